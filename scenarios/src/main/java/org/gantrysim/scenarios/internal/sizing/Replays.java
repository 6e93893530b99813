package org.gantrysim.scenarios.internal.sizing;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Caveats;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.answers.Estimates;
import org.gantrysim.reports.internal.answers.Sizing;
import org.gantrysim.reports.internal.answers.Target;
import org.gantrysim.reports.internal.intervals.FigureSamples;
import org.gantrysim.reports.internal.intervals.Interval;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.internal.experiments.Experiment;
import org.gantrysim.scenarios.internal.experiments.PolicyNotes;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;
import org.jspecify.annotations.Nullable;

/** Holds machines against the targets, on the trace as it is and on its histories. */
final class Replays {
  private static final int CHECK_REPLICATIONS = 20;

  private final Experiment experiment;
  private final String policy;
  private final List<Target> targets;
  private final IntConsumer beforeSize;
  private final Histories histories;
  private final Workload covered;
  private final Set<String> notes = new LinkedHashSet<>();
  private final PolicyNotes policyNotes = new PolicyNotes();

  Replays(Experiment experiment, String policy, List<Target> targets, IntConsumer beforeSize) {
    this.experiment = experiment;
    this.policy = policy;
    this.targets = targets;
    this.beforeSize = beforeSize;
    this.histories = experiment.histories(experiment.replications());
    this.covered = experiment.trace().covered().workload();
    notes.addAll(histories.notes());
    if (hasStrays()) {
      notes.add(
          "The utilization of the trace as it is counts only the period that it really covers.");
    }
  }

  Histories histories() {
    return histories;
  }

  /** What qualifies the runs so far. */
  List<String> notes() {
    return Stream.concat(notes.stream(), policyNotes.sentences().stream()).toList();
  }

  /** A point for each size, whose machine must be able to run every job. */
  List<Sizing.Point> measure(int[] sizes, IntFunction<List<Platform>> machine) {
    // A size's first run is of the trace as it is; that is its only one, unless there are
    // histories.
    int runs = experiment.replications() == 1 ? 1 : experiment.replications() + 1;
    List<FigureSamples> originals = samples(sizes.length);
    List<FigureSamples> resampled = samples(sizes.length);
    double[] utilizations = new double[sizes.length];
    experiment
        .workers()
        .inOrder(
            Math.multiplyExact(sizes.length, runs),
            run -> {
              beforeSize.accept(sizes[run / runs]);
              List<Platform> platforms = machine.apply(sizes[run / runs]);
              if (run % runs > 0) {
                return run(histories.draw(run % runs), platforms);
              }
              if (hasStrays()) {
                utilizations[run / runs] = coveredUtilization(platforms);
              }
              return run(experiment.trace(), platforms);
            },
            (outcome, run) ->
                add(outcome, (run % runs > 0 ? resampled : originals).get(run / runs)));
    List<Sizing.Point> points = new ArrayList<>();
    for (int at = 0; at < sizes.length; at++) {
      Map<Figure, Interval> figures = new EnumMap<>(originals.get(at).intervals());
      if (hasStrays()) {
        figures.put(Figure.UTILIZATION, Interval.point(utilizations[at]));
      }
      Estimates original = new Estimates(figures);
      Estimates metrics = runs == 1 ? original : new Estimates(resampled.get(at).intervals());
      boolean met = targets.stream().allMatch(target -> target.surelyMetBy(metrics));
      points.add(new Sizing.Point(sizes[at], metrics, original, met));
    }
    return points;
  }

  /** How a machine that was sized for one history fares on others; null if none can be drawn. */
  Sizing.@Nullable Check check(List<Platform> platforms) {
    FigureSamples samples = new FigureSamples();
    List<Statistics> runs = new ArrayList<>();
    Histories others = experiment.histories(CHECK_REPLICATIONS);
    try {
      experiment
          .workers()
          .inOrder(
              CHECK_REPLICATIONS,
              run -> run(others.draw(run + 1), platforms),
              (outcome, run) -> {
                runs.add(outcome.total());
                add(outcome, samples);
              });
    } catch (InputException e) {
      notes.add("The answer could not be checked on resampled histories: " + e.getMessage());
      return null;
    }
    notes.addAll(others.notes());
    long met =
        runs.stream()
            .filter(
                run -> targets.stream().allMatch(target -> target.metBy(target.figure().of(run))))
            .count();
    return new Sizing.Check(
        others.method(), CHECK_REPLICATIONS, (int) met, new Estimates(samples.intervals()));
  }

  private boolean hasStrays() {
    return covered.size() < experiment.trace().workload().size();
  }

  /** One job from long before the others would make any machine look idle. */
  private double coveredUtilization(List<Platform> platforms) {
    Schedule schedule = Gantry.replay(experiment.trace(), platforms, policy).schedule();
    Workload jobs = schedule.workload();
    long from = Math.max(covered.release(0), jobs.release(experiment.warmup().jobsOf(jobs)));
    long lastRelease = Math.max(from, covered.release(covered.size() - 1));
    return Caveats.Covered.of(schedule, from, lastRelease).utilization();
  }

  private RunOutcome run(Trace history, List<Platform> platforms) {
    return RunOutcome.of(history, platforms, policy, experiment.warmup());
  }

  private void add(RunOutcome outcome, FigureSamples samples) {
    samples.add(outcome.total());
    policyNotes.add(policy, outcome);
  }

  private static List<FigureSamples> samples(int count) {
    return Stream.generate(FigureSamples::new).limit(count).toList();
  }
}
