package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Json;

/**
 * What a page needs to show dates. It holds the zone's offsets, so that no browser's own idea of
 * the zone counts.
 */
final class WallCalendar {
  /** No real trace is longer, or later; and the zone's changes would fill the page. */
  private static final long LONGEST = 200 * 365 * Time.DAY;

  private WallCalendar() {}

  /**
   * The field {@code calendar}, if there are dates, for a time axis that has its zero at {@code
   * origin} on the trace's clock.
   */
  static void write(JsonGenerator json, Account.Dates dates, long origin, long length)
      throws IOException {
    ZonedDateTime timeZero = dates.timeZero().get();
    if (timeZero == null || origin + length > LONGEST) {
      return;
    }
    ZoneId zone = timeZero.getZone();
    Instant first = timeZero.toInstant().plus(origin, ChronoUnit.MICROS);
    // An axis goes on a little beyond the last event.
    Instant last = first.plus(length + length / 10, ChronoUnit.MICROS);
    json.writeObjectFieldStart("calendar");
    json.writeStringField("zone", name(zone));
    json.writeArrayFieldStart("changes");
    for (Instant from = first; from.isBefore(last); ) {
      json.writeStartObject();
      Json.number(json, "at", seconds(from) - seconds(first));
      Json.number(
          json, "shift", seconds(first) + zone.getRules().getOffset(from).getTotalSeconds());
      json.writeEndObject();
      ZoneOffsetTransition next = zone.getRules().nextTransition(from);
      from = next == null ? last : next.getInstant();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** A trace without a zone is read as UTC, but its dates may be anybody's wall clock. */
  private static String name(ZoneId zone) {
    return zone.equals(ZoneOffset.UTC)
        ? ""
        : (zone instanceof ZoneOffset ? "UTC" : "") + zone.getId();
  }

  private static double seconds(Instant instant) {
    return instant.getEpochSecond() + instant.getNano() / 1e9;
  }
}
