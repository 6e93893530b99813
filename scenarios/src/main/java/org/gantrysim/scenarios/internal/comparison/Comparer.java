package org.gantrysim.scenarios.internal.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary.PolicyRow;
import org.gantrysim.scenarios.internal.experiments.Bracket;
import org.gantrysim.scenarios.internal.experiments.Breakdowns;
import org.gantrysim.scenarios.internal.experiments.Drift;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.SlurmCaveats;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/** Runs policies on the trace as it is and on the same histories, and pairs their figures. */
public final class Comparer {
  public static final int MOST_BATCHES = 10_000;

  private final Runs runs;
  private final Machine machine;
  private final List<NamedPolicy> policies;
  private final int batches;
  private final Breakdown.Request request;
  private final Runnable afterRun;
  private final List<GroupSamples> groups;
  private final List<Estimates.Samples> metrics;
  private final List<Estimates.Samples> differences;

  /** The figures so far of the replication that is being added, by policy. */
  private final List<Measured> replication = new ArrayList<>();

  private final Map<String, Drift> drifts = new LinkedHashMap<>();

  private record Measured(RunOutcome outcome, Breakdown breakdown) {}

  /** A policy's run on the trace as it is. */
  private record Original(
      RunOutcome outcome,
      Breakdown breakdown,
      Waits waits,
      Estimates inBatches,
      @Nullable Trust trust) {}

  /**
   * Prepares a comparison.
   *
   * @param batches for one replication, the number of batches that give its intervals; or 0
   * @param afterRun is called after each run, from any thread
   */
  public Comparer(
      Runs runs,
      Machine machine,
      List<NamedPolicy> policies,
      int batches,
      Breakdown.Request request,
      Runnable afterRun) {
    this.request = request;
    this.groups = Stream.generate(GroupSamples::new).limit(policies.size()).toList();
    this.runs = runs;
    this.machine = machine;
    this.policies = policies;
    this.batches = batches;
    this.afterRun = afterRun;
    this.metrics = Estimates.Samples.empty(policies.size());
    this.differences = Estimates.Samples.empty(policies.size());
  }

  /** Runs the comparison, whose notes begin with the caller's. */
  public ComparisonSummary compare(List<Figure> figures, List<String> firstNotes) {
    Trace trace = runs.histories().original().orElse(runs.trace());
    Site site = machine.on(trace);
    Trace fitted = trace.fit(site);
    int warmupJobs = runs.warmup().jobsOf(fitted.workload());
    if (batches > fitted.workload().size() - warmupJobs) {
      throw new InputException(
          "there are fewer jobs to measure than the " + batches + " batches; lower --batches");
    }
    List<Original> originals = new ArrayList<>();
    runs.inOrder(
        policies.size(),
        policy -> original(fitted, site, policy, warmupJobs),
        (original, policy) -> originals.add(original));
    if (runs.replications() == 1) {
      originals.forEach(original -> add(new Measured(original.outcome(), Breakdown.NONE)));
    } else {
      replicate();
    }
    List<PolicyRow> rows =
        IntStream.range(0, policies.size()).mapToObj(policy -> row(policy, originals)).toList();
    Recorded ownMachine = machine.fidelity(trace);
    List<String> warnings = new ArrayList<>();
    Drift.warning(drifts).ifPresent(warnings::add);
    Optional.ofNullable(ownMachine).flatMap(Recorded::doubt).ifPresent(warnings::add);
    List<String> notes = new ArrayList<>(firstNotes);
    notes.addAll(runs.notes());
    Waits recorded = recordedWaits(fitted.workload(), warmupJobs, notes);
    return new ComparisonSummary(
        runs.basis(fitted, metrics.get(0).count()),
        machine,
        batches,
        figures,
        rows,
        recorded,
        ownMachine,
        List.copyOf(warnings),
        List.copyOf(notes));
  }

  private Original original(Trace fitted, Site site, int policy, int warmupJobs) {
    Schedule schedule = policies.get(policy).replay(fitted, site);
    long[] waits = new long[schedule.workload().size() - warmupJobs];
    Arrays.setAll(
        waits,
        at -> schedule.start(warmupJobs + at) - schedule.workload().release(warmupJobs + at));
    afterRun.run();
    RunOutcome outcome = RunOutcome.of(fitted, schedule, runs.warmup());
    return new Original(
        outcome,
        Breakdowns.of(fitted, schedule, runs.warmup(), request),
        Waits.of(waits),
        batches == 0 ? Estimates.NONE : Estimates.ofBatches(schedule, warmupJobs, batches),
        Bracket.of(
            machine.site(),
            fitted,
            policies.get(policy),
            runs.warmup(),
            figure -> figure.of(outcome.total()),
            List.of()));
  }

  private void replicate() {
    runs.inOrder(
        Math.multiplyExact(runs.replications(), policies.size()),
        run -> replicate(run / policies.size() + 1, run % policies.size()),
        (outcome, run) -> outcome.ifPresent(this::add));
    int empty = runs.replications() - metrics.get(0).count();
    if (empty > 0) {
      runs.note(empty + " of the resampled histories held no job that fits, and are left out.");
    }
  }

  private Optional<Measured> replicate(int number, int policy) {
    Trace history = runs.histories().draw(number);
    Optional<Measured> outcome = Optional.empty();
    if (machine.unfit(history) < history.workload().size()) {
      Site site = machine.on(history, number);
      Trace fitted = history.fit(site);
      Schedule schedule = policies.get(policy).replay(fitted, site);
      outcome =
          Optional.of(
              new Measured(
                  RunOutcome.of(fitted, schedule, runs.warmup()),
                  Breakdowns.of(fitted, schedule, runs.warmup(), request.ofHistories())));
    }
    afterRun.run();
    return outcome;
  }

  /** Takes outcomes by replication, and within one by policy. */
  private void add(Measured run) {
    RunOutcome outcome = run.outcome;
    int policy = replication.size();
    replication.add(run);
    groups.get(policy).add(run.breakdown, replication.get(0).breakdown);
    metrics.get(policy).add(outcome.total());
    differences.get(policy).addDifference(outcome.total(), replication.get(0).outcome.total());
    runs.note(policies.get(policy), outcome);
    if (replication.size() == policies.size()) {
      replication.clear();
    }
  }

  private PolicyRow row(int policy, List<Original> originals) {
    String name = policies.get(policy).name();
    Original original = originals.get(policy);
    runs.note(policies.get(policy), original.outcome());
    Estimates asTraced = Estimates.ofRun(original.outcome().total());
    Estimates own = batches == 0 ? metrics.get(policy).estimates() : original.inBatches();
    Estimates difference =
        batches == 0 ? differences.get(policy).estimates() : own.less(originals.get(0).inBatches());
    boolean chaotic = SlurmCaveats.concern(name) || SlurmCaveats.concern(policies.get(0).name());
    if (chaotic) {
      difference = difference.ofChaoticRuns();
    }
    if (own.correlated()) {
      runs.note(
          name
              + ": neighbouring batches have similar waits, so its intervals may be too narrow; use fewer batches or a longer trace.");
    }
    Drift drift = Drift.of(asTraced, own);
    drifts.put(name, drift);
    Optional.ofNullable(original.trust)
        .flatMap(Trust::range)
        .ifPresent(range -> runs.note(name + ", on the trace as it is: expect " + range + "."));
    return new PolicyRow(
        name,
        own,
        difference,
        original.waits(),
        asTraced,
        drift.isFar(),
        original.breakdown,
        groups.get(policy).changes(original.breakdown, originals.get(0).breakdown, chaotic),
        original.trust);
  }

  private static @Nullable Waits recordedWaits(Workload jobs, int warmupJobs, List<String> notes) {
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
}
