package org.gantrysim.scenarios.internal.calibration;

import java.util.Objects;
import org.gantrysim.engine.Holds;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.Policies;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.workloads.Trace;

/**
 * A site, and how its replay compares with the log.
 *
 * @param heldShare the part of the replayed wait that is holds
 * @param jobError the sum over jobs of |replayed - recorded| wait, over the recorded total
 */
public record TrialRun(SiteDescription site, Recorded waits, double heldShare, double jobError) {
  private static final double PRICE_OF_HOLDS = 0.35;

  static TrialRun of(Trace trace, SiteDescription description, String name) {
    Site site = description.on(trace);
    Workload jobs = trace.fit(site).workload();
    Schedule schedule = Simulation.run(jobs, site, Policies.create(description.policy()));
    Holds holds = site.holds();
    double held = 0;
    double waited = 0;
    double error = 0;
    double recorded = 0;
    for (int job = 0; job < jobs.size(); job++) {
      long wait = schedule.start(job) - jobs.release(job);
      held += holds == null ? 0 : (double) holds.delay(jobs, job);
      waited += (double) wait;
      if (jobs.recordedWait(job) >= 0) {
        error += (double) Math.abs(wait - jobs.recordedWait(job));
        recorded += (double) jobs.recordedWait(job);
      }
    }
    return new TrialRun(
        description,
        Objects.requireNonNull(
            Recorded.of(schedule, 0, description.policy() + " on " + name, true)),
        held == 0 ? 0 : held / waited,
        error == 0 ? 0 : error / recorded);
  }

  /** The weekly error, which is 0 where hardly anybody waited in the log or in the replay. */
  double error() {
    return isTrivial() ? 0 : waits.weeklyError();
  }

  /** Whether the mean wait is within a factor of the recorded one. */
  boolean isWithin(double factor) {
    return isTrivial() || Math.abs(Math.log(waits.meanRatio())) <= Math.log(factor);
  }

  /** Whether the waits are of the right size, week by week, and mostly not holds. */
  boolean isRough() {
    return isWithin(1.25) && error() <= 0.3 && heldShare <= 0.5;
  }

  /** What a search keeps low. Holds always improve the fit, so they have a price. */
  double cost() {
    return error() + PRICE_OF_HOLDS * heldShare;
  }

  private boolean isTrivial() {
    return Math.max(waits.waiting().mean(), waits.replayed().mean()) <= Recorded.LATENCY;
  }
}
