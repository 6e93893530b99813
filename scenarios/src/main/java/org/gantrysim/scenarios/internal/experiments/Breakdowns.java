package org.gantrysim.scenarios.internal.experiments;

import org.gantrysim.engine.Schedule;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.TraceDetails;

/** Takes apart the replay of a trace, with what the trace knows of its dates. */
public final class Breakdowns {
  private Breakdowns() {}

  /** The causes and groups of the replay of a trace that was fitted to its site. */
  public static Breakdown of(
      Trace fitted,
      Schedule schedule,
      Warmup warmup,
      SlowdownThreshold threshold,
      Breakdown.Request request) {
    boolean months = request.by().contains(GroupKey.MONTH);
    Trace recorded =
        months && fitted.isMoved() ? TraceDetails.unmoved(fitted).fit(schedule.site()) : fitted;
    // A program may have dropped jobs after it moved the releases.
    Trace dated = recorded.workload().size() == fitted.workload().size() ? recorded : fitted;
    return Breakdown.of(
        schedule,
        warmup.jobsOf(fitted.workload()),
        threshold,
        request,
        dated.workload(),
        months ? TraceDetails.timeZero(dated) : null);
  }
}
