package org.gantrysim.workloads.internal.cleaning;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.gantrysim.engine.Time;
import org.jspecify.annotations.Nullable;

/**
 * The time zone of a trace's dates. It is looked up only when a date is read or shown, because
 * loading the zones would slow the start of every run.
 *
 * @param name as in Europe/Stockholm, or null
 * @param offset the seconds east of UTC, for when there is no name that Java knows; or null
 */
public record Zone(@Nullable String name, @Nullable Integer offset) {
  public static final Zone NOT_GIVEN = new Zone(null, null);

  /** The zone, or null if none is given or known. */
  public @Nullable ZoneId known() {
    ZoneId named = name == null ? null : named(name);
    return named != null || offset == null ? named : ZoneOffset.ofTotalSeconds(offset);
  }

  /** The zone of a name or an offset, in any letter case, or null if there is no such zone. */
  public static @Nullable ZoneId named(String name) {
    String spelling = name;
    for (String id : ZoneId.getAvailableZoneIds()) {
      spelling = id.equalsIgnoreCase(name) ? id : spelling;
    }
    try {
      return ZoneId.of(spelling);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** What the zone's clocks showed, to the second, so many microseconds from 1970. */
  public String date(long time) {
    ZoneId zone = known();
    Instant instant = Instant.ofEpochSecond(time / Time.SECOND);
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
        LocalDateTime.ofInstant(instant, zone == null ? ZoneOffset.UTC : zone));
  }

  /** The same with its offset, so that it has one reading. */
  String dateWithOffset(long time) {
    ZoneId zone = known();
    Instant instant = Instant.ofEpochSecond(time / Time.SECOND);
    return date(time) + (zone == null ? ZoneOffset.UTC : zone.getRules().getOffset(instant));
  }
}
