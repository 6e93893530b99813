package org.gantrysim.scenarios.internal.experiments;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.gantrysim.workloads.internal.TraceDetails;
import org.jspecify.annotations.Nullable;

/** Where a trace's clock stands in the calendar. */
public final class TraceDates {
  private TraceDates() {}

  /** The date of time 0 in the trace's zone, or null if its times are not dates. */
  public static @Nullable ZonedDateTime timeZero(Trace trace) {
    Site any = Site.of(List.of(new Platform("any", Integer.MAX_VALUE)));
    TraceDetails details = TraceDetails.fitted(trace, any, TraceOptions.DEFAULTS);
    String date = details.date(0);
    return date == null
        ? null
        : LocalDateTime.parse(date)
            .atZone(Objects.requireNonNullElse(details.zone(), ZoneOffset.UTC));
  }
}
