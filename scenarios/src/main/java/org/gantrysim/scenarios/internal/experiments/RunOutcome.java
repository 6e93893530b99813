package org.gantrysim.scenarios.internal.experiments;

import java.util.List;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of one run.
 *
 * @param tooWide the jobs of the history that fit on no platform, or are unfit for the site
 * @param workLost their share of its work
 * @param narrowed the moldable jobs that are wider than every platform, and ran narrower
 * @param limitReached whether a solver's time limit cut the run short, so that another may differ
 * @param notes what the policy had to say
 * @param methods what made a planner's plans
 * @param asTraced the same run on the trace as it is, where that was made with this one
 */
public record RunOutcome(
    RunStatistics statistics,
    long tooWide,
    double workLost,
    long narrowed,
    boolean limitReached,
    List<String> notes,
    Methods methods,
    @Nullable Statistics asTraced) {
  /** Replays the history of a replication, and measures it after the warm-up. */
  public static RunOutcome of(
      Trace history, int replication, Machine machine, NamedPolicy policy, Warmup warmup) {
    return of(history, replication, machine, policy, warmup, SlowdownThreshold.DEFAULT);
  }

  /** The same with any slowdown threshold. */
  public static RunOutcome of(
      Trace history,
      int replication,
      Machine machine,
      NamedPolicy policy,
      Warmup warmup,
      SlowdownThreshold threshold) {
    Site site = machine.on(history, replication);
    Trace fitted = history.fit(site);
    return of(fitted, policy.replay(fitted, site), warmup, threshold);
  }

  /** Measures the replay of a trace that was fitted to its platforms. */
  public static RunOutcome of(
      Trace fitted, Schedule schedule, Warmup warmup, SlowdownThreshold threshold) {
    return new RunOutcome(
        RunStatistics.of(schedule, warmup.jobsOf(schedule.workload()), threshold),
        fitted.setAside().getOrDefault("too_wide", 0L)
            + fitted.setAside().getOrDefault("unfit", 0L),
        fitted.lostWork(),
        narrowedIn(fitted),
        schedule.findings().limitReached(),
        schedule.findings().notes(),
        Methods.ofRun(schedule.findings().methods()),
        null);
  }

  /** This outcome, with that of the trace as it is beside it. */
  public RunOutcome beside(RunOutcome original) {
    return new RunOutcome(
        statistics,
        tooWide,
        workLost,
        narrowed,
        limitReached || original.limitReached,
        notes,
        methods,
        original.total());
  }

  /** How many moldable jobs were narrowed when a trace was fitted to its platforms. */
  public static long narrowedIn(Trace fitted) {
    return fitted.adjusted().getOrDefault("narrowed", 0L);
  }

  public Statistics total() {
    return statistics.total();
  }
}
