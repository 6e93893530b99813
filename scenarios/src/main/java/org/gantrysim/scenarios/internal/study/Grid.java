package org.gantrysim.scenarios.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.internal.experiments.Bracket;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.SlurmCaveats;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.experiments.TraceFacts;
import org.gantrysim.scenarios.internal.experiments.Warmup;
import org.gantrysim.scenarios.internal.study.StudySummary.ScenarioRow;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;

/**
 * A checked study: its scenarios, each to be run on every replication. The runs are numbered by
 * replication first, so that any stretch of them is a fair sample of the work.
 */
public final class Grid {
  private final Path file;
  private final String text;
  private final List<Path> inputs;
  private final List<Setup> cells;
  private final int replications;
  private final long seed;
  private final Warmup warmup;
  private final SlowdownThreshold threshold;
  private final List<Figure> figures;
  private final List<Target> targets;
  private final boolean keepsJobs;

  /** A scenario, with what its names stand for. */
  record Setup(
      StudySummary.Scenario scenario,
      StudyWorkload workload,
      StudyMachine machine,
      NamedPolicy policy) {
    List<Platform> platforms() {
      return machine.machine().platforms();
    }
  }

  Grid(
      Path file,
      String text,
      List<Path> inputs,
      List<Setup> cells,
      int replications,
      long seed,
      Warmup warmup,
      SlowdownThreshold threshold,
      List<Figure> figures,
      List<Target> targets,
      boolean keepsJobs) {
    this.file = file;
    this.text = text;
    this.inputs = inputs;
    this.cells = cells;
    this.replications = replications;
    this.seed = seed;
    this.warmup = warmup;
    this.threshold = threshold;
    this.figures = figures;
    this.targets = targets;
    this.keepsJobs = keepsJobs;
  }

  /** The files that the study reads, and that no output may replace. */
  public List<Path> inputs() {
    return inputs;
  }

  public int runs() {
    return cells.size() * replications;
  }

  Path file() {
    return file;
  }

  String text() {
    return text;
  }

  List<Setup> cells() {
    return cells;
  }

  Setup cell(int run) {
    return cells.get(run % cells.size());
  }

  /** How many schedules of a run are kept: none, its own, or also that of the trace as it is. */
  int schedulesKept(int run) {
    if (!keepsJobs) {
      return 0;
    }
    return replication(run) == 1 && cell(run).workload().histories().original().isPresent() ? 2 : 1;
  }

  /** A run's replication, counted from 1. */
  int replication(int run) {
    return run / cells.size() + 1;
  }

  /** Everything in the study that a run's outcome depends on, and nothing else. */
  String inputsOf(int run) {
    Setup cell = cell(run);
    return String.join(
        "\n",
        cell.workload().identity(),
        "replication " + replication(run),
        "load " + cell.scenario().load().stripTrailingZeros().toPlainString(),
        cell.machine().identity(),
        (cell.policy().registered() ? "policy " : "policy object ") + cell.scenario().policy(),
        // The default threshold adds nothing, so that runs stored without one stay the same runs.
        "warmup "
            + warmup.text()
            + (threshold.isDefault() ? "" : "\nslowdown threshold " + threshold.time()));
  }

  /**
   * A scenario's first replication of a resampled trace also runs the trace as it is, which is thus
   * stored, resumed and spread over a cluster with it. The schedules are handed on as they are
   * made, numbered from 0.
   */
  RunOutcome execute(int run, ObjIntConsumer<Schedule> schedules) {
    Setup cell = cell(run);
    Histories histories = cell.workload().histories();
    boolean asItIs = cell.workload().trace().isPresent() && histories.original().isEmpty();
    RunOutcome outcome =
        execute(
            cell,
            histories.draw(replication(run)),
            asItIs ? 0 : replication(run),
            made -> schedules.accept(made, 0));
    return histories
        .original()
        .filter(original -> replication(run) == 1)
        .map(
            original ->
                outcome.beside(execute(cell, original, 0, made -> schedules.accept(made, 1))))
        .orElse(outcome);
  }

  private RunOutcome execute(Setup cell, Trace history, int replication, Consumer<Schedule> keep) {
    Trace loaded = history.atLoad(cell.scenario().load());
    Site site = cell.machine().machine().on(loaded, replication);
    Trace fitted = loaded.fit(site);
    Schedule schedule = cell.policy().replay(fitted, site);
    RunOutcome outcome = RunOutcome.of(fitted, schedule, warmup, threshold);
    keep.accept(schedule);
    return outcome;
  }

  StudySummary summary(List<ScenarioRow> rows, List<String> drift, List<String> notes) {
    Map<String, String> methods = new LinkedHashMap<>();
    Map<String, Account> accounts = new LinkedHashMap<>();
    Map<String, Recorded> recorded = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>(drift);
    List<String> all = new ArrayList<>(notes);
    Map<StudySummary.Scenario, Machine> machines = new LinkedHashMap<>();
    for (Setup cell : cells) {
      machines.put(cell.scenario(), cell.machine().machine());
      StudyWorkload workload = cell.workload();
      String name = workload.name();
      if (methods.putIfAbsent(name, workload.histories().method()) == null) {
        workload.asTraced().ifPresent(trace -> accounts.put(name, TraceFacts.account(trace)));
        workload.histories().notes().forEach(note -> all.add(name + ": " + note));
        // Where a trace does not give its machine, the first platforms stand for it.
        workload
            .asTraced()
            .map(cell.machine().machine()::fidelity)
            .ifPresent(waits -> recorded.put(name, waits));
      }
    }
    cells.stream()
        .flatMap(
            cell ->
                cell.machine().machine().notes().stream()
                    .map(note -> cell.scenario().platforms() + ": " + note))
        .distinct()
        .forEach(all::add);
    cells.stream()
        .flatMap(
            cell ->
                SlurmCaveats.notes(
                    cell.scenario().policy(), cell.workload().trace().orElse(null), replications)
                    .stream())
        .distinct()
        .forEach(all::add);
    recorded.forEach(
        (name, waits) -> waits.doubt().ifPresent(doubt -> warnings.add(name + ": " + doubt)));
    return new StudySummary(
        String.valueOf(file.getFileName()),
        methods,
        accounts,
        recorded,
        replications,
        seed,
        warmup.text(),
        threshold,
        figures,
        targets,
        rows,
        List.copyOf(warnings),
        List.copyOf(all),
        machines,
        row -> trust(cells.get(rows.indexOf(row)), row));
  }

  /** A study runs nothing twice, so the range comes from the ratios of the fit alone. */
  private Optional<Trust> trust(Setup cell, ScenarioRow row) {
    return cell.workload()
        .asTraced()
        .filter(trace -> !row.metrics().isEmpty())
        .map(
            trace ->
                Bracket.of(
                    cell.machine().machine().site(),
                    trace,
                    null,
                    warmup,
                    threshold,
                    figure -> row.metrics().of(figure).mean(),
                    List.of()));
  }
}
