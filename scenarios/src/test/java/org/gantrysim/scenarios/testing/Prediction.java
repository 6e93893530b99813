package org.gantrysim.scenarios.testing;

import org.gantrysim.engine.Platform;
import org.gantrysim.scenarios.CalibrationResult;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.workloads.Trace;

/**
 * A made site calibrated from its log alone, and its answers over the true ones.
 *
 * @param plain what {@code easy} without calibration gives for a quarter more processors
 * @param doubled for the first limit doubled; NaN if the site has none
 */
public record Prediction(CalibrationResult fit, double plain, double larger, double doubled) {
  private static final int PROCESSORS = 128;

  public static Prediction of(HiddenRules rules, long seed, int jobs) {
    MadeSite truth = rules.on(MadeJobs.draw(seed, jobs, PROCESSORS, 0.68), PROCESSORS, seed);
    Trace log = Trace.of(truth.log(PROCESSORS, rules != HiddenRules.LIMIT_WITHOUT_USERS), "log");
    SiteFile pool = SiteFile.of(Platform.parse(Integer.toString(PROCESSORS)));
    CalibrationResult fit = Gantry.calibrate().site(pool).run(log);
    double larger = truth.meanWait(PROCESSORS * 5 / 4);
    double doubled = Double.NaN;
    if (rules == HiddenRules.JOB_LIMIT || rules == HiddenRules.MOST_AT_ONCE) {
      truth.jobsOfAUser *= 2;
      doubled =
          meanWait(log, fit.site().set("limits.0.running-jobs=+100%")) / truth.meanWait(PROCESSORS);
    } else if (rules == HiddenRules.PROCESSOR_LIMIT) {
      truth.processorsOfAUser *= 2;
      doubled = meanWait(log, fit.site().set("limits.0.cpus=+100%")) / truth.meanWait(PROCESSORS);
    }
    String more = "platforms.p0.processors=+25%";
    return new Prediction(
        fit,
        meanWait(log, pool.set(more)) / larger,
        meanWait(log, fit.site().set(more)) / larger,
        doubled);
  }

  public static double meanWait(Trace trace, SiteFile site) {
    return Gantry.replay(trace, site).statistics().total().waiting().mean();
  }
}
