package org.gantrysim.scenarios.internal.study;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.scenarios.internal.experiments.Drift;
import org.gantrysim.scenarios.internal.experiments.PolicyNotes;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.SlurmCaveats;
import org.gantrysim.scenarios.internal.study.StudySummary.Scenario;
import org.gantrysim.scenarios.internal.study.StudySummary.ScenarioRow;
import org.jspecify.annotations.Nullable;

/**
 * Turns the stored runs into runs.csv and a summary. It reads them in the order of their numbers,
 * so the result does not depend on who ran them, and holds one replication at a time.
 */
final class Merge {
  private static final String LOST = "lost: it left neither a result nor an error";

  private final Grid study;
  private final RunStore store;
  private final List<Tally> tallies = new ArrayList<>();
  private final PolicyNotes policyNotes = new PolicyNotes();
  private @Nullable StudySummary summary;

  Merge(Grid study, RunStore store) {
    this.study = study;
    this.store = store;
    Map<Scenario, Integer> numbers = new HashMap<>();
    Map<String, Scenario> firsts = new HashMap<>();
    for (Grid.Setup cell : study.cells()) {
      Scenario own = cell.scenario();
      numbers.put(own, tallies.size());
      Scenario first = firsts.computeIfAbsent(own.workload(), workload -> own);
      int[] baselines =
          Stream.of(
                  first,
                  own.mixed(first, own, own),
                  own.mixed(own, first, own),
                  own.mixed(own, own, first),
                  own.mixed(first, first, own))
              .distinct()
              // Where each site has its own policy, some of these scenarios do not exist.
              .filter(other -> !other.equals(own) && numbers.containsKey(other))
              .mapToInt(other -> Objects.requireNonNull(numbers.get(other)))
              .toArray();
      tallies.add(new Tally(cell, baselines));
    }
  }

  /** Writes a row for each run and platform, and sums them up on the way. */
  void writeRuns(Writer out) throws IOException {
    out.write(RunRows.header());
    for (int first = 0; first < study.runs(); first += tallies.size()) {
      addReplication(first, out);
    }
    summary = summarize();
  }

  /** Of the runs that have been written. */
  StudySummary summary() {
    return Objects.requireNonNull(summary);
  }

  private StudySummary summarize() {
    List<ScenarioRow> rows = tallies.stream().map(Tally::row).toList();
    List<String> notes = policyNotes.sentences();
    tallies.stream()
        .filter(tally -> tally.narrowed > 0)
        .map(Tally::narrowing)
        .distinct()
        .forEach(notes::add);
    if (rows.stream().anyMatch(ScenarioRow::differentJobs)) {
      notes.add(
          "Rows marked \"different jobs\" set aside wide jobs that other rows ran, which flatters them; set max-width on the workload to compare like with like.");
    }

    Map<String, Drift> drifts = new LinkedHashMap<>();
    tallies.forEach(tally -> drifts.put(tally.cell.scenario().describe(), tally.drift()));
    return study.summary(rows, Drift.warning(drifts).stream().toList(), List.copyOf(notes));
  }

  private void addReplication(int first, Writer out) throws IOException {
    List<Optional<RunOutcome>> outcomes =
        IntStream.range(first, first + tallies.size()).mapToObj(store::outcome).toList();
    // Jobs are set aside by width alone, so two runs of one draw that set aside as many ran the
    // same.
    Map<String, Long> fewestTooWide = new HashMap<>();
    for (int cell = 0; cell < tallies.size(); cell++) {
      String workload = study.cell(cell).scenario().workload();
      outcomes
          .get(cell)
          .ifPresent(outcome -> fewestTooWide.merge(workload, outcome.tooWide(), Math::min));
    }
    for (int cell = 0; cell < tallies.size(); cell++) {
      Tally tally = tallies.get(cell);
      int replication = study.replication(first);
      RunOutcome outcome = outcomes.get(cell).orElse(null);
      if (outcome == null) {
        String error = store.failure(first + cell).orElse(LOST);
        tally.fail("replication " + replication + ": " + error);
        RunRows.writeFailure(tally.cell, replication, error, out);
      } else {
        tally.add(
            outcome, outcomes, fewestTooWide.getOrDefault(tally.cell.scenario().workload(), 0L));
        RunRows.write(tally.cell, replication, outcome, store.jobsFiles(first + cell), out);
        policyNotes.add(tally.cell.scenario().policyLabel(), outcome);
      }
    }
  }

  /** One scenario's replications so far. */
  private final class Tally {
    private final Grid.Setup cell;
    private final int[] baselines;
    private final Estimates.Samples metrics = new Estimates.Samples();
    private final List<Estimates.Samples> differences;
    private final BitSet differsFromBaseline = new BitSet();
    private int failed;
    private String error = "";
    private long tooWide;
    private double workLost;
    private Estimates asTraced = Estimates.NONE;
    private long narrowed;
    private boolean differentJobs;
    private int limited;
    private Methods methods = Methods.NONE;

    Tally(Grid.Setup cell, int[] baselines) {
      this.cell = cell;
      this.baselines = baselines;
      this.differences = Estimates.Samples.empty(baselines.length);
    }

    void fail(String reason) {
      error = failed++ == 0 ? reason : error;
    }

    void add(RunOutcome outcome, List<Optional<RunOutcome>> replication, long fewestTooWide) {
      metrics.add(outcome.total());
      tooWide += outcome.tooWide();
      workLost += outcome.workLost();
      if (outcome.asTraced() != null) {
        asTraced = Estimates.ofRun(outcome.asTraced());
      }
      narrowed += outcome.narrowed();
      methods = methods.plus(outcome.methods());
      differentJobs |= outcome.tooWide() > fewestTooWide;
      limited += outcome.limitReached() ? 1 : 0;
      for (int at = 0; at < baselines.length; at++) {
        RunOutcome baseline = replication.get(baselines[at]).orElse(null);
        if (baseline != null) {
          differences.get(at).addDifference(outcome.total(), baseline.total());
          if (baseline.tooWide() != outcome.tooWide()) {
            differsFromBaseline.set(at);
          }
        }
      }
    }

    /** The same sentence for every policy and load, since those change no job's width. */
    String narrowing() {
      return cell.scenario().workload()
          + ", "
          + cell.scenario().platforms()
          + ": moldable jobs that are wider than every platform ran narrower, "
          + Figure.JOBS.show((double) narrowed / metrics.count())
          + " in a run.";
    }

    Drift drift() {
      return Drift.of(asTraced, metrics.estimates());
    }

    ScenarioRow row() {
      List<StudySummary.Difference> paired = new ArrayList<>();
      for (int at = 0; at < baselines.length; at++) {
        Estimates.Samples samples = differences.get(at);
        Tally baseline = tallies.get(baselines[at]);
        boolean chaotic =
            SlurmCaveats.concern(cell.scenario().policy())
                || SlurmCaveats.concern(baseline.cell.scenario().policy());
        paired.add(
            new StudySummary.Difference(
                baseline.cell.scenario(),
                samples.count(),
                differsFromBaseline.get(at),
                chaotic ? samples.estimates().ofChaoticRuns() : samples.estimates(),
                baseline.metrics.estimates(),
                asTraced.less(baseline.asTraced)));
      }
      long processors = cell.platforms().stream().mapToLong(Platform::processors).sum();
      return new ScenarioRow(
          cell.scenario(),
          processors,
          metrics.count(),
          failed,
          error,
          tooWide,
          cell.machine().machine().site() != null,
          workLost / Math.max(metrics.count(), 1),
          differentJobs,
          limited,
          methods,
          metrics.estimates(),
          asTraced,
          drift().isFar(),
          paired);
    }
  }
}
