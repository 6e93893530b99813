package org.gantrysim.workloads.internal.cleaning;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.gantrysim.engine.Time;

/**
 * Turns what a zone's clocks showed into the time that it was. Both are microseconds from 1970.
 * When the clocks go back, an hour is shown twice, and so has an earliest and a latest reading.
 */
public final class WallClock {
  private final ZoneRules rules;

  // Dates come in runs, so the last stretch without a change of the clocks is remembered.
  private long steadyFrom;
  private long steadyTo;
  private long steadyOffset;

  public WallClock(ZoneId zone) {
    this.rules = zone.getRules();
  }

  public long earliest(long shown) {
    return shown - offset(shown, false);
  }

  public long latest(long shown) {
    return shown - offset(shown, true);
  }

  private long offset(long shown, boolean latest) {
    if (shown >= steadyFrom && shown < steadyTo) {
      return steadyOffset;
    }
    LocalDateTime local = LocalDateTime.ofEpochSecond(shown / Time.SECOND, 0, ZoneOffset.UTC);
    ZoneOffsetTransition change = rules.getTransition(local);
    if (change != null) {
      boolean after = latest && change.isOverlap();
      return micros(after ? change.getOffsetAfter() : change.getOffsetBefore());
    }
    ZoneOffset offset = rules.getOffset(local);
    ZoneOffsetTransition last = rules.previousTransition(local.toInstant(offset).plusSeconds(1));
    ZoneOffsetTransition next = rules.nextTransition(local.toInstant(offset));
    steadyFrom = last == null ? Long.MIN_VALUE : Math.max(before(last), after(last));
    steadyTo = next == null ? Long.MAX_VALUE : Math.min(before(next), after(next));
    steadyOffset = micros(offset);
    return steadyOffset;
  }

  private static long before(ZoneOffsetTransition change) {
    return change.toEpochSecond() * Time.SECOND + micros(change.getOffsetBefore());
  }

  private static long after(ZoneOffsetTransition change) {
    return change.toEpochSecond() * Time.SECOND + micros(change.getOffsetAfter());
  }

  private static long micros(ZoneOffset offset) {
    return offset.getTotalSeconds() * Time.SECOND;
  }
}
