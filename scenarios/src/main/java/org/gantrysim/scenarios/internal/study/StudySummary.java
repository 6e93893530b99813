package org.gantrysim.scenarios.internal.study;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.experiments.Contents;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sites.SiteDifferences;

/**
 * A study's grid, with each scenario summed up over its replications.
 *
 * @param name the study file's name
 * @param methods for each workload, where its histories come from, such as {@code resampled in
 *     blocks of 7 weeks}
 * @param accounts for each workload that is a trace, what became of its records
 * @param recorded for each workload that records waits, those against a replay on its own machine
 * @param warmup the warm-up as it was typed, or empty
 * @param figures the figures that the user asked to see; the first is the main one
 * @param rows by workload, platforms, policy and load, each in the order of the file
 * @param warnings sentences that say why not to trust the level of waits
 * @param notes sentences that qualify the result
 * @param machines what each scenario runs on
 * @param trust the fit of a scenario's site and the range of its figures, if the site is calibrated
 */
public record StudySummary(
    String name,
    Map<String, String> methods,
    Map<String, Account> accounts,
    Map<String, Recorded> recorded,
    int replications,
    long seed,
    String warmup,
    SlowdownThreshold threshold,
    List<Figure> figures,
    List<Target> targets,
    List<ScenarioRow> rows,
    List<String> warnings,
    List<String> notes,
    Map<Scenario, Machine> machines,
    Function<ScenarioRow, Optional<Trust>> trust) {

  /** One cell of the grid, by the names in the study file. People see the policy's label. */
  public record Scenario(
      String workload, String platforms, String policy, String policyLabel, BigDecimal load) {
    /**
     * This workload with the platforms of one scenario, the policy of another and the load of a
     * third.
     */
    Scenario mixed(Scenario platformsOf, Scenario policyOf, Scenario loadOf) {
      return new Scenario(
          workload, platformsOf.platforms, policyOf.policy, policyOf.policyLabel, loadOf.load);
    }

    /** Such as {@code kth, today, easy, load 1.2}. */
    public String describe() {
      return String.join(", ", workload, platforms, policyLabel, "load " + load.toPlainString());
    }

    /** The cells under {@link StudyFormats#SCENARIO_HEADINGS}. */
    public List<Cell> cells() {
      return cells(policyLabel);
    }

    /** The same for a CSV file, where a script looks for the specification. */
    List<Cell> csvCells() {
      return cells(policy);
    }

    private List<Cell> cells(String policyName) {
      return List.of(
          Cell.text(workload),
          Cell.text(platforms),
          Cell.text(policyName),
          Cell.number(load.toPlainString(), load.toPlainString()));
    }
  }

  /**
   * One scenario.
   *
   * @param processors of all its platforms
   * @param runs the replications that finished, which the figures rest on
   * @param failed the replications that failed or were lost
   * @param error why the first of those did, or empty
   * @param tooWide the jobs set aside as wider than every platform, or as unfit, in all runs
   *     together
   * @param workLost their share of a run's work, as a mean over the runs
   * @param differentJobs whether it set aside jobs that another scenario ran on the same draw
   * @param limited the runs in which a solver reached its time limit
   * @param methods what made a planner's plans, in all runs together
   * @param asTraced the figures on the trace as it is, if the replications are resampled from it
   * @param drift whether those wait far longer, or less, than the trace as it is
   * @param differences from the workload's first scenario, and from each that differs only by
   *     having the first platforms, the first policy, the first load, or the first platforms and
   *     policy; in that order, and never from itself
   */
  public record ScenarioRow(
      Scenario scenario,
      long processors,
      int runs,
      int failed,
      String error,
      long tooWide,
      boolean onSite,
      double workLost,
      boolean differentJobs,
      int limited,
      Methods methods,
      Estimates metrics,
      Estimates asTraced,
      boolean drift,
      List<Difference> differences) {
    /** From the workload's first scenario; zero for that one itself. */
    public Estimates difference() {
      return differences.isEmpty() ? metrics.less(metrics) : differences.get(0).estimates();
    }
  }

  /**
   * A scenario less a baseline, paired by replication.
   *
   * @param differentJobs whether the two ran different sets of jobs
   * @param level the baseline's own figures
   * @param asTraced the difference on the trace as it is, if the replications are resampled from it
   */
  public record Difference(
      Scenario baseline,
      int pairs,
      boolean differentJobs,
      Estimates estimates,
      Estimates level,
      Estimates asTraced) {
    String verdict(Figure figure) {
      return estimates.verdict(figure, level);
    }
  }

  Machine machine(ScenarioRow row) {
    return Objects.requireNonNull(machines.get(row.scenario()));
  }

  Contents contents(ScenarioRow row) {
    return new Contents(machine(row).platforms(), List.of());
  }

  /**
   * What each machine holds, by name, with how a site differs from the first. Where each workload
   * runs on its own, the name ends with the workload's.
   */
  Map<String, Contents> contents() {
    ScenarioRow first = rows.get(0);
    SiteFile baseline = machine(first).site();
    boolean own =
        rows.stream()
            .filter(row -> row.scenario().platforms().equals(first.scenario().platforms()))
            .anyMatch(row -> !machine(row).platforms().equals(machine(first).platforms()));
    Map<String, Contents> contents = new LinkedHashMap<>();
    for (ScenarioRow row : rows) {
      SiteFile site = machine(row).site();
      contents.computeIfAbsent(
          row.scenario().platforms() + (own ? " for " + row.scenario().workload() : ""),
          name ->
              new Contents(
                  machine(row).platforms(),
                  baseline == null || site == null
                      ? List.of()
                      : SiteDifferences.between(baseline, site)));
    }
    return contents;
  }

  /** The number of runs that failed or were lost. */
  public long failed() {
    return rows.stream().mapToLong(ScenarioRow::failed).sum();
  }
}
