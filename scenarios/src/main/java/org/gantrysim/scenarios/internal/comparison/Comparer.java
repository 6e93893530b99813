package org.gantrysim.scenarios.internal.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary.PolicyRow;
import org.gantrysim.scenarios.internal.experiments.Bracket;
import org.gantrysim.scenarios.internal.experiments.Contender;
import org.gantrysim.scenarios.internal.experiments.Contents;
import org.gantrysim.scenarios.internal.experiments.Drift;
import org.gantrysim.scenarios.internal.experiments.Judgement;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.SlurmCaveats;
import org.gantrysim.scenarios.internal.experiments.TraceFacts;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/** Runs alternatives on the trace as it is and on the same histories, and pairs their figures. */
public final class Comparer {
  public static final int MOST_BATCHES = 10_000;

  private final Lineup lineup;
  private final List<Entrant> entrants;

  /** The baseline's, which also keep the notes of all. */
  private final Runs runs;

  private final List<Figure> figures;
  private final int batches;
  private final Breakdown.Request request;
  private final Runnable afterRun;
  private final List<GroupSamples> groups;
  private final List<Estimates.Samples> metrics;
  private final List<Estimates.Samples> differences;
  private final List<Methods> methods;
  private final List<Original> originals = new ArrayList<>();

  /** The wait that ranks, by alternative and replication, so that any two can be paired. */
  private final double[][] ranked;

  /** The baseline's run in the replication that is being added. */
  private Optional<Measured> baselineRun = Optional.empty();

  private final Map<String, Drift> drifts = new LinkedHashMap<>();

  private record Measured(RunOutcome outcome, Breakdown breakdown) {}

  /** An alternative's run on the trace as it is. */
  private record Original(
      RunOutcome outcome,
      Breakdown breakdown,
      Waits waits,
      Estimates inBatches,
      @Nullable Trust trust,
      Account account,
      Contender.Loss loss) {}

  /**
   * Prepares a comparison.
   *
   * @param figures those that the tables show
   * @param batches for one replication, the number of batches that give its intervals; or 0
   * @param afterRun is called after each run, from any thread
   */
  public Comparer(
      Lineup lineup,
      List<Figure> figures,
      int batches,
      Breakdown.Request request,
      Runnable afterRun) {
    this.lineup = lineup;
    this.entrants = lineup.entrants();
    this.runs = entrants.get(0).runs();
    this.figures = figures;
    this.request = request;
    this.groups = Stream.generate(GroupSamples::new).limit(entrants.size()).toList();
    this.batches = batches;
    this.methods = new ArrayList<>(Collections.nCopies(entrants.size(), Methods.NONE));
    this.afterRun = afterRun;
    this.metrics = Estimates.Samples.empty(entrants.size());
    this.differences = Estimates.Samples.empty(entrants.size());
    this.ranked = new double[entrants.size()][runs.replications()];
  }

  /** Runs the comparison, whose notes begin with the caller's. */
  public ComparisonSummary compare(List<String> firstNotes) {
    runs.inOrder(entrants.size(), this::original, (original, at) -> originals.add(original));
    if (runs.replications() == 1) {
      for (int at = 0; at < entrants.size(); at++) {
        add(Optional.of(new Measured(originals.get(at).outcome(), Breakdown.NONE)), at);
      }
    } else {
      replicate();
    }
    List<PolicyRow> rows = IntStream.range(0, entrants.size()).mapToObj(this::row).toList();
    Machine machine = entrants.get(0).machine();
    Trace trace = entrants.get(0).trace();
    Trace fitted = machine.fit(trace);
    Recorded ownMachine = machine.fidelity(trace);
    List<String> warnings = new ArrayList<>();
    Drift.warning(drifts).ifPresent(warnings::add);
    Optional.ofNullable(ownMachine).flatMap(Recorded::doubt).ifPresent(warnings::add);
    List<String> notes = new ArrayList<>(firstNotes);
    notes.addAll(runs.notes());
    Waits recorded =
        recordedWaits(fitted.workload(), runs.warmup().jobsOf(fitted.workload()), notes);
    List<Contender> contenders = rows.stream().map(row -> row.beside(rows.get(0))).toList();
    return new ComparisonSummary(
        Judgement.of(
            lineup.question(),
            contenders,
            figures,
            this::between,
            Judgement.trust(machine, ownMachine)),
        runs.basis(fitted, metrics.get(0).count()),
        machine,
        batches,
        figures,
        rows,
        recorded,
        ownMachine,
        List.copyOf(warnings),
        notes.stream().distinct().toList());
  }

  private Original original(int at) {
    Entrant entrant = entrants.get(at);
    return entrant.label().equals(entrant.policy().label())
        ? original(entrant)
        : Lineup.about(entrant.label(), () -> original(entrant));
  }

  private Original original(Entrant entrant) {
    Site site = entrant.machine().on(entrant.trace());
    Trace fitted = entrant.trace().fit(site);
    int warmupJobs = runs.warmup().jobsOf(fitted.workload());
    if (batches > fitted.workload().size() - warmupJobs) {
      throw new InputException(
          "there are fewer jobs to measure than the " + batches + " batches; lower --batches");
    }
    Schedule schedule = entrant.policy().replay(fitted, site);
    long[] waits = new long[schedule.workload().size() - warmupJobs];
    Arrays.setAll(
        waits,
        at -> schedule.start(warmupJobs + at) - schedule.workload().release(warmupJobs + at));
    afterRun.run();
    RunOutcome outcome = runs.outcome(fitted, schedule);
    return new Original(
        outcome,
        runs.breakdown(fitted, schedule, request),
        Waits.of(waits),
        batches == 0
            ? Estimates.NONE
            : Estimates.ofBatches(schedule, warmupJobs, runs.threshold(), batches),
        Bracket.of(
            entrant.machine().site(),
            fitted,
            entrant.policy(),
            runs.warmup(),
            runs.threshold(),
            figure -> figure.of(outcome.total()),
            List.of()),
        TraceFacts.account(fitted),
        new Contender.Loss(
            outcome.workLost(),
            outcome.tooWide(),
            outcome.tooWide() > 0 && entrant.losesBeside(entrants.get(0).machine())));
  }

  private void replicate() {
    runs.inOrder(
        Math.multiplyExact(runs.replications(), entrants.size()),
        run -> replicate(run / entrants.size() + 1, entrants.get(run % entrants.size())),
        this::add);
    for (int at = 0; at < entrants.size(); at++) {
      int empty = runs.replications() - metrics.get(at).count();
      if (empty > 0) {
        runs.note(
            (metrics.get(at).count() == metrics.get(0).count()
                    ? ""
                    : entrants.get(at).label() + ": ")
                + empty
                + " of the resampled histories held no job that fits, and are left out.");
      }
    }
  }

  private Optional<Measured> replicate(int number, Entrant entrant) {
    Trace history = entrant.runs().histories().draw(number);
    Optional<Measured> outcome = Optional.empty();
    if (entrant.machine().unfit(history) < history.workload().size()) {
      Site site = entrant.machine().on(history, number);
      Trace fitted = history.fit(site);
      Schedule schedule = entrant.policy().replay(fitted, site);
      outcome =
          Optional.of(
              new Measured(
                  runs.outcome(fitted, schedule),
                  runs.breakdown(fitted, schedule, request.ofHistories())));
    }
    afterRun.run();
    return outcome;
  }

  /** Takes runs by replication, and within one by alternative. */
  private void add(Optional<Measured> measured, int number) {
    int at = number % entrants.size();
    if (at == 0) {
      baselineRun = measured;
    }
    ranked[at][number / entrants.size()] =
        measured.map(run -> Judgement.rankedBy(figures).of(run.outcome.total())).orElse(Double.NaN);
    measured.ifPresent(
        run -> {
          groups
              .get(at)
              .add(run.breakdown, baselineRun.map(Measured::breakdown).orElse(Breakdown.NONE));
          metrics.get(at).add(run.outcome.total());
          methods.set(at, methods.get(at).plus(run.outcome.methods()));
          baselineRun.ifPresent(
              base -> differences.get(at).addDifference(run.outcome.total(), base.outcome.total()));
          runs.note(entrants.get(at).label(), entrants.get(at).policy(), run.outcome);
        });
  }

  private Estimates between(int one, int other) {
    double[] gaps = new double[runs.replications()];
    Arrays.setAll(gaps, number -> ranked[one][number] - ranked[other][number]);
    Estimates difference =
        batches == 0
            ? Estimates.ofValues(Judgement.rankedBy(figures), gaps)
            : originals.get(one).inBatches().less(originals.get(other).inBatches());
    return isChaotic(one) || isChaotic(other) ? difference.ofChaoticRuns() : difference;
  }

  private boolean isChaotic(int at) {
    return SlurmCaveats.concern(entrants.get(at).policy().name());
  }

  private PolicyRow row(int at) {
    Entrant entrant = entrants.get(at);
    String name = entrant.label();
    Original original = originals.get(at);
    runs.note(name, entrant.policy(), original.outcome());
    Estimates asTraced = Estimates.ofRun(original.outcome().total());
    Estimates own = batches == 0 ? metrics.get(at).estimates() : original.inBatches();
    Estimates difference =
        batches == 0 ? differences.get(at).estimates() : own.less(originals.get(0).inBatches());
    boolean chaotic = isChaotic(at) || isChaotic(0);
    if (own.correlated()) {
      runs.note(
          name
              + ": neighbouring batches have similar waits, so its intervals may be too narrow; use fewer batches or a longer trace.");
    }
    if (original.outcome().total().predictions() == null
        && figures.stream().anyMatch(Figure::needsPredictions)) {
      runs.note(name + " predicts no run times, so it has no figures of predictions or estimates.");
    }
    Drift drift = Drift.of(asTraced, own);
    drifts.put(name, drift);
    Optional.ofNullable(original.trust)
        .flatMap(Trust::range)
        .ifPresent(range -> runs.note(name + ", on the trace as it is: expect " + range + "."));
    Contents contents = new Contents(entrant.machine().platforms(), entrant.changes());
    if (!contents.unmetered().isEmpty()) {
      runs.note(
          "Energy leaves out the platforms without watts: "
              + String.join(", ", contents.unmetered())
              + ".");
    }
    return new PolicyRow(
        name,
        entrant.policy().name(),
        contents,
        original.account,
        original.loss,
        own,
        chaotic ? difference.ofChaoticRuns() : difference,
        original.waits(),
        asTraced,
        drift.isFar(),
        original.breakdown,
        groups.get(at).changes(original.breakdown, originals.get(0).breakdown, chaotic),
        original.trust,
        methods.get(at));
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
