package org.gantrysim.workloads.internal.cleaning;

import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.function.IntFunction;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Reason;
import org.gantrysim.engine.internal.SafeText;
import org.jspecify.annotations.Nullable;

/**
 * The options that apply to the sorted trace, in the order of the fields: the period, the width,
 * the count, the demand, and then the releases of what remains.
 */
public record Selection(
    @Nullable Moment from,
    @Nullable Moment to,
    int maxWidth,
    int first,
    @Nullable DemandChange demand,
    BigDecimal load,
    boolean releaseAtZero) {

  /** Times from here on (1985) count from 1970, since no trace lasts so long. */
  public static final long CALENDAR = 500_000_000 * Time.SECOND;

  /**
   * A bound of the period, typed as a date or as a duration.
   *
   * @param isLocal whether it is a date without an offset, and so in the trace's zone
   */
  public record Moment(long time, boolean isDate, boolean isLocal) {
    /** The moment on the trace's clock. Where that is the calendar, a duration starts with it. */
    long on(TraceClock trace, String what) {
      if (isLocal) {
        return new Moment(inZone(trace.origin()), true, false).on(trace, what);
      }
      long firstRelease = trace.first();
      if (firstRelease >= CALENDAR) {
        return isDate || time >= CALENDAR ? time : firstRelease + time;
      }
      long offset = trace.origin().epochOffset();
      boolean epochSeconds = offset >= CALENDAR && time >= CALENDAR && time > trace.last();
      if (!isDate && !epochSeconds) {
        return time;
      }
      if (offset < 0) {
        throw new InputException(
            trace.origin().name()
                + ": the trace has no dates, so give "
                + what
                + " as durations, such as 30d");
      }
      return time - offset;
    }

    private long inZone(Origin origin) {
      ZoneId zone = origin.zone().known();
      String name = origin.zone().name();
      if (zone == null && name != null) {
        throw new InputException(
            origin.name()
                + ": the header's time zone "
                + SafeText.quote(name)
                + " is not known; pass one, as in --timezone Europe/Berlin");
      }
      return zone == null ? time : new WallClock(zone).earliest(time);
    }
  }

  public CleanTrace apply(CleanTrace trace) {
    boolean keepsAll =
        from == null
            && to == null
            && maxWidth == Integer.MAX_VALUE
            && first >= trace.workload().size();
    CleanTrace selected = keepsAll ? trace : new Sieve(trace, this).sift(trace);
    return finish(selected, load, releaseAtZero);
  }

  /** Changes the demand of a trace that is already read; a new load takes the place of its own. */
  public CleanTrace applyLater(CleanTrace trace, boolean hasLoad) {
    return finish(trace.unmoved(), hasLoad ? load : trace.load(), trace.isAtZero());
  }

  private CleanTrace finish(CleanTrace selected, BigDecimal factor, boolean atZero) {
    CleanTrace changed = demand == null ? selected : demand.apply(selected);
    return atZero
        ? changed.withWithdrawn(null).withReleases(release -> 0, BigDecimal.ONE)
        : changed.atLoad(factor);
  }

  private static long lastRelease(CleanTrace trace) {
    return trace.workload().release(trace.workload().size() - 1);
  }

  /** A release as it could be typed after --from. */
  static String show(long release, CleanTrace trace) {
    long offset = trace.epochOffset();
    return offset < 0
        ? Time.seconds(release) + "s"
        : trace.origin().zone().dateWithOffset(offset + release);
  }

  private static final class Sieve implements IntFunction<@Nullable Reason> {
    private static final String BOUNDS = "--from and --to";

    private final Workload jobs;
    private final long from;
    private final long to;
    private final int maxWidth;
    private int places;

    Sieve(CleanTrace trace, Selection selection) {
      jobs = trace.workload();
      from = selection.from == null ? Long.MIN_VALUE : selection.from.on(trace.clock(), BOUNDS);
      to = selection.to == null ? Long.MAX_VALUE : selection.to.on(trace.clock(), BOUNDS);
      maxWidth = selection.maxWidth;
      places = selection.first;
      if (from >= to) {
        throw new InputException("--from must be earlier than --to");
      }
      if (from > lastRelease(trace) || to <= jobs.release(0)) {
        throw new InputException(
            trace.origin().name()
                + ": no job is left to run, as --from and --to miss the releases, which go from "
                + show(jobs.release(0), trace)
                + " to "
                + show(lastRelease(trace), trace));
      }
    }

    CleanTrace sift(CleanTrace trace) {
      CleanTrace selected = trace.select(this);
      long last = places < 0 ? lastRelease(selected) : to - 1;
      return selected.withWithdrawn(Withdrawn.within(jobs, from, last, maxWidth));
    }

    @Override
    public @Nullable Reason apply(int job) {
      if (jobs.release(job) < from || jobs.release(job) >= to) {
        return Reason.OUTSIDE_PERIOD;
      }
      if (jobs.width(job) > maxWidth) {
        return Reason.OVER_MAX_WIDTH;
      }
      return places-- > 0 ? null : Reason.AFTER_FIRST;
    }
  }
}
