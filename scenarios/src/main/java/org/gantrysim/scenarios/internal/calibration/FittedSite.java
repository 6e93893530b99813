package org.gantrysim.scenarios.internal.calibration;

import java.io.File;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.scenarios.internal.sites.SiteFit;
import org.gantrysim.scenarios.internal.sites.SiteHolds;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.TraceDetails;

/**
 * What came of a calibration.
 *
 * @param before the site as it was described
 * @param rulesOnly the same with the rules that were learnt
 * @param after the same with the holds too
 * @param explained for each kind of rule that was learnt, the faults that there would be without it
 * @param unexplained the share of jobs that were passed over, or started, against the rules
 * @param doubts why the fit is not good
 */
public record FittedSite(
    TrialRun before,
    TrialRun rulesOnly,
    TrialRun after,
    Map<RuleKind, Integer> explained,
    double unexplained,
    List<String> doubts) {
  public String verdict() {
    return doubts.isEmpty() ? "good" : after.isRough() ? "rough" : "poor";
  }

  /** The calibrated site, with its fit to a trace. */
  public SiteDescription site(Trace trace) {
    ZonedDateTime zero = TraceDetails.timeZero(trace);
    SiteFit fit =
        new SiteFit(
            verdict(),
            new File(trace.name()).getName(),
            zero == null ? null : zero.getZone().getId(),
            after.waits().meanRatio(),
            rulesOnly.waits().meanRatio(),
            after.waits().weeklyError(),
            after.heldShare(),
            unexplained);
    SiteHolds holds = after.site().holds();
    return after.site().with(Map.of("fit", fit.tree()), holds == null ? null : holds.table());
  }
}
