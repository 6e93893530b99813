package org.gantrysim.workloads.internal;

import org.gantrysim.engine.Site;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;

/** The details of a trace that has been fitted to a site. */
public final class FittedDetails {
  private FittedDetails() {}

  /** The options are those with which the trace was read. */
  public static TraceDetails of(Trace trace, Site site, TraceOptions options) {
    return new TraceDetails(TraceDetails.access().open(trace).fit(site), options.values());
  }
}
