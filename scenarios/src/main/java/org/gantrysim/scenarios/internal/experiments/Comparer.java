package org.gantrysim.scenarios.internal.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.answers.Comparison;
import org.gantrysim.reports.internal.answers.Estimates;
import org.gantrysim.reports.internal.answers.Waits;
import org.gantrysim.reports.internal.intervals.Batches;
import org.gantrysim.reports.internal.intervals.FigureSamples;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.Result;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;
import org.jspecify.annotations.Nullable;

/** Runs policies on the trace as it is and on the same histories, and pairs their figures. */
public final class Comparer {
  private final Experiment experiment;
  private final List<Platform> platforms;
  private final List<String> policies;
  private final int batches;
  private final Runnable afterRun;
  private final Set<String> notes = new LinkedHashSet<>();
  private final PolicyNotes policyNotes = new PolicyNotes();
  private final Map<String, Drift> drifts = new LinkedHashMap<>();

  /** A policy's run on the trace as it is. */
  private record Original(RunOutcome outcome, Waits waits, @Nullable Batches batches) {}

  /**
   * Prepares a comparison.
   *
   * @param batches for one replication, the number of batches that give its intervals; or 0
   * @param afterRun is called after each of the {@link #runs}, from any thread
   */
  public Comparer(
      Experiment experiment,
      List<Platform> platforms,
      List<String> policies,
      int batches,
      Runnable afterRun) {
    this.experiment = experiment;
    this.platforms = platforms;
    this.policies = policies;
    this.batches = batches;
    this.afterRun = afterRun;
  }

  /** The number of runs that a comparison takes. */
  public static long runs(int policies, int replications) {
    return policies * (replications == 1 ? 1 : replications + 1L);
  }

  /** Runs the comparison, whose notes begin with the caller's. */
  public Comparison compare(List<Figure> figures, List<String> firstNotes) {
    Histories histories = experiment.histories(experiment.replications());
    notes.addAll(firstNotes);
    notes.addAll(histories.notes());
    Trace trace = histories.original().orElse(experiment.trace());
    Trace fitted = trace.fit(platforms);
    int warmupJobs = experiment.warmup().jobsOf(fitted.workload());
    if (batches > fitted.workload().size() - warmupJobs) {
      throw new InputException(
          "there are fewer jobs to measure than the " + batches + " batches; lower --batches");
    }
    List<Original> originals = new ArrayList<>();
    experiment
        .workers()
        .inOrder(
            policies.size(),
            policy -> original(fitted, policy, warmupJobs),
            (original, policy) -> originals.add(original));
    Samples samples = new Samples();
    if (experiment.replications() == 1) {
      originals.forEach(original -> samples.add(original.outcome()));
    } else {
      replicate(histories, samples);
    }
    List<Comparison.Row> rows = new ArrayList<>();
    for (int policy = 0; policy < policies.size(); policy++) {
      rows.add(row(policy, originals, samples));
    }
    notes.addAll(policyNotes.sentences());
    Recorded ownMachine = Fidelity.of(trace, platforms);
    List<String> warnings = new ArrayList<>();
    Drift.warning(drifts).ifPresent(warnings::add);
    Optional.ofNullable(ownMachine).flatMap(Recorded::doubt).ifPresent(warnings::add);
    Waits recorded = recordedWaits(fitted.workload(), warmupJobs);
    int runs = samples.metrics.get(0).count();
    return new Comparison(
        experiment.basis(fitted, histories, runs),
        platforms,
        batches,
        figures,
        rows,
        recorded,
        ownMachine,
        fitted.lostWork(),
        List.copyOf(warnings),
        List.copyOf(notes));
  }

  private Original original(Trace fitted, int policy, int warmupJobs) {
    Result result = Gantry.replay(fitted, platforms, policies.get(policy));
    Schedule schedule = result.schedule();
    long[] waits = new long[schedule.workload().size() - warmupJobs];
    Arrays.setAll(
        waits,
        at -> schedule.start(warmupJobs + at) - schedule.workload().release(warmupJobs + at));
    afterRun.run();
    return new Original(
        RunOutcome.of(result, experiment.warmup()),
        Waits.of(waits),
        batches == 0 ? null : new Batches(schedule, warmupJobs, batches));
  }

  private void replicate(Histories histories, Samples samples) {
    experiment
        .workers()
        .inOrder(
            Math.multiplyExact(experiment.replications(), policies.size()),
            run -> replicate(histories.draw(run / policies.size() + 1), run % policies.size()),
            (outcome, run) -> outcome.ifPresent(samples::add));
    int empty = experiment.replications() - samples.metrics.get(0).count();
    if (empty > 0) {
      notes.add(empty + " of the resampled histories held no job that fits, and are left out.");
    }
  }

  private Optional<RunOutcome> replicate(Trace history, int policy) {
    Workload jobs = history.workload();
    int widest = platforms.stream().mapToInt(Platform::processors).max().orElseThrow();
    Optional<RunOutcome> outcome = Optional.empty();
    if (IntStream.range(0, jobs.size())
        .anyMatch(job -> jobs.width(job) <= widest || jobs.speedUp(job) != null)) {
      outcome =
          Optional.of(RunOutcome.of(history, platforms, policies.get(policy), experiment.warmup()));
    }
    afterRun.run();
    return outcome;
  }

  private Comparison.Row row(int policy, List<Original> originals, Samples samples) {
    String name = policies.get(policy);
    Original original = originals.get(policy);
    policyNotes.add(name, original.outcome());
    Estimates asTraced = Estimates.ofRun(original.outcome().total());
    Batches own = original.batches();
    Batches baseline = originals.get(0).batches();
    if (own == null || baseline == null) {
      Estimates metrics = new Estimates(samples.metrics.get(policy).intervals());
      Drift drift = Drift.of(original.outcome().total(), metrics);
      drifts.put(name, drift);
      return new Comparison.Row(
          name,
          metrics,
          new Estimates(samples.differences.get(policy).intervals()),
          original.waits(),
          asTraced,
          drift.isFar());
    }
    if (own.correlated()) {
      notes.add(
          name
              + ": neighbouring batches have similar waits, so its intervals may be too narrow; use fewer batches or a longer trace.");
    }
    return new Comparison.Row(
        name,
        new Estimates(own.intervals()),
        new Estimates(own.differencesFrom(baseline)),
        original.waits(),
        asTraced,
        false);
  }

  private @Nullable Waits recordedWaits(Workload jobs, int warmupJobs) {
    long[] waits =
        IntStream.range(warmupJobs, jobs.size())
            .mapToLong(jobs::recordedWait)
            .filter(wait -> wait >= 0)
            .toArray();
    if (waits.length == 0) {
      return null;
    }
    notes.add(
        "The recorded waits are for reference: the real machine had its own size, load and scheduler.");
    if (waits.length < jobs.size() - warmupJobs) {
      notes.add(
          "The trace records a wait for only " + Phrases.count(waits.length) + " of those jobs.");
    }
    return Waits.of(waits);
  }

  /** Takes outcomes by replication, and within one by policy. */
  private final class Samples {
    private final List<FigureSamples> metrics =
        Stream.generate(FigureSamples::new).limit(policies.size()).toList();
    private final List<FigureSamples> differences =
        Stream.generate(FigureSamples::new).limit(policies.size()).toList();
    private final List<Statistics> replication = new ArrayList<>();

    void add(RunOutcome outcome) {
      int policy = replication.size();
      replication.add(outcome.total());
      metrics.get(policy).add(outcome.total());

      differences.get(policy).addDifference(outcome.total(), replication.get(0));
      policyNotes.add(policies.get(policy), outcome);
      if (replication.size() == policies.size()) {
        replication.clear();
      }
    }
  }
}
