package org.gantrysim.scenarios.internal.sites;

import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Outage;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.TraceDetails;
import org.jspecify.annotations.Nullable;

/**
 * An outage with its times as they were written, which mean something only beside a trace.
 *
 * @param place where it was written, for messages
 * @param to null for the trace's last release
 * @param takes what it takes; its own times mean nothing
 */
public record DatedOutage(
    String place, String from, @Nullable String to, Outage takes, @Nullable String reason) {

  /** The outage on a trace's clock. A resampled history may hold it several times, or never. */
  public List<Outage> on(Trace trace) {
    try {
      return TraceDetails.spans(trace, from, to).stream()
          .map(span -> takes.during(span[0], span[1]))
          .toList();
    } catch (InputException e) {
      throw new InputException(place + ": " + e.getMessage(), e);
    }
  }
}
