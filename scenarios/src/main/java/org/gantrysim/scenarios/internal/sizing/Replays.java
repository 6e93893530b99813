package org.gantrysim.scenarios.internal.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Check;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Point;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;
import org.jspecify.annotations.Nullable;

/** Holds machines against the targets, on the trace as it is and on its histories. */
final class Replays {
  private static final int CHECK_REPLICATIONS = 20;

  private final Runs runs;
  private final NamedPolicy policy;
  private final List<Target> targets;
  private final IntConsumer beforeSize;
  private final Workload covered;

  /** A run, and its utilization over the period that its trace really covers. */
  private record Replayed(RunOutcome outcome, double utilization) {}

  Replays(Runs runs, NamedPolicy policy, List<Target> targets, IntConsumer beforeSize) {
    this.runs = runs;
    this.policy = policy;
    this.targets = targets;
    this.beforeSize = beforeSize;
    this.covered = runs.trace().covered().workload();
    if (hasStrays()) {
      runs.note(
          "The utilization of the trace as it is counts only the period that it really covers.");
    }
  }

  /** A point for each size, whose machine must be able to run every job. */
  List<Point> measure(int[] sizes, IntFunction<Machine> machine) {
    int each = runs.perAlternative();
    List<Estimates> originals = new ArrayList<>();
    List<Estimates.Samples> resampled = Estimates.Samples.empty(sizes.length);
    runs.inOrder(
        Math.multiplyExact(sizes.length, each),
        run -> {
          beforeSize.accept(sizes[run / each]);
          return measure(run % each, machine.apply(sizes[run / each]));
        },
        (measured, run) -> {
          Statistics total = measured.outcome().total();
          runs.note(policy, measured.outcome());
          if (run % each == 0) {
            originals.add(Estimates.ofRun(total).with(Figure.UTILIZATION, measured.utilization()));
          } else {
            resampled.get(run / each).add(total);
          }
        });
    List<Point> points = new ArrayList<>();
    for (int at = 0; at < sizes.length; at++) {
      Estimates metrics = each == 1 ? originals.get(at) : resampled.get(at).estimates();
      boolean met = targets.stream().allMatch(target -> target.surelyMetBy(metrics));
      points.add(new Point(sizes[at], metrics, originals.get(at), met));
    }
    return points;
  }

  /** Replication 0 is the trace as it is. */
  private Replayed measure(int replication, Machine machine) {
    Trace history = replication == 0 ? runs.trace() : runs.histories().draw(replication);
    Site site = machine.on(history, replication);
    Trace fitted = history.fit(site);
    Schedule schedule = policy.replay(fitted, site);
    RunOutcome outcome = RunOutcome.of(fitted, schedule, runs.warmup());
    return new Replayed(
        outcome,
        replication == 0 && hasStrays()
            ? coveredUtilization(schedule)
            : outcome.total().utilization());
  }

  /** How a machine that was sized for one history fares on others; null if none can be drawn. */
  @Nullable Check check(Machine machine) {
    Estimates.Samples samples = new Estimates.Samples();
    List<Statistics> totals = new ArrayList<>();
    Histories others = runs.histories(CHECK_REPLICATIONS);
    try {
      runs.inOrder(
          CHECK_REPLICATIONS,
          run -> RunOutcome.of(others.draw(run + 1), run + 1, machine, policy, runs.warmup()),
          (outcome, run) -> {
            totals.add(outcome.total());
            samples.add(outcome.total());
            runs.note(policy, outcome);
          });
    } catch (InputException e) {
      runs.note("The answer could not be checked on resampled histories: " + e.getMessage());
      return null;
    }
    others.notes().forEach(runs::note);
    long met =
        totals.stream()
            .filter(
                run -> targets.stream().allMatch(target -> target.metBy(target.figure().of(run))))
            .count();
    return new Check(others.method(), CHECK_REPLICATIONS, (int) met, samples.estimates());
  }

  private boolean hasStrays() {
    return covered.size() < runs.trace().workload().size();
  }

  /** One job from long before the others would make any machine look idle. */
  private double coveredUtilization(Schedule schedule) {
    Workload jobs = schedule.workload();
    long from = Math.max(covered.release(0), jobs.release(runs.warmup().jobsOf(jobs)));
    long lastRelease = Math.max(from, covered.release(covered.size() - 1));
    return RunReport.Covered.of(schedule, from, lastRelease).utilization();
  }
}
