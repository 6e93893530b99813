package org.gantrysim.scenarios.internal.comparison;

import java.util.List;
import java.util.Map;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.Contender;
import org.gantrysim.scenarios.internal.experiments.Contents;
import org.gantrysim.scenarios.internal.experiments.Judgement;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.jspecify.annotations.Nullable;

/**
 * Alternatives on the same draws of one trace. The first is the baseline.
 *
 * @param verdict the question, the answer, and how far the model can be trusted
 * @param machine the baseline's
 * @param batches the number of batches behind the intervals of a single run, or 0
 * @param figures the figures that the user asked to see
 * @param recorded the waits on the real machine, where the trace has them
 * @param ownMachine those waits against a replay on the trace's own machine
 * @param warnings sentences that say why not to trust the level of waits
 * @param notes sentences that qualify the result
 */
public record ComparisonSummary(
    Judgement verdict,
    Basis basis,
    Machine machine,
    int batches,
    List<Figure> figures,
    List<PolicyRow> rows,
    @Nullable Waits recorded,
    @Nullable Recorded ownMachine,
    List<String> warnings,
    List<String> notes) {

  /**
   * One alternative.
   *
   * @param label what tables call it; the policy, where only policies differ
   * @param account what became of the records of its trace
   * @param loss the work of the trace as it is that it can never run
   * @param difference from the baseline, paired by replication; zero for the baseline itself
   * @param waits on the trace as it is, which is what the recorded waits can be held against
   * @param asTraced every figure on the trace as it is
   * @param drift whether its histories wait far longer, or less, than the trace as it is
   * @param breakdown its wait causes and groups on the trace as it is; empty unless they were asked
   *     for
   * @param trust null unless the site is calibrated
   * @param groups each of those groups against the baseline's
   * @param methods what made a planner's plans, in all replications together
   */
  public record PolicyRow(
      String label,
      String policy,
      Contents contents,
      Account account,
      Contender.Loss loss,
      Estimates metrics,
      Estimates difference,
      Waits waits,
      Estimates asTraced,
      boolean drift,
      Breakdown breakdown,
      Map<GroupKey, List<GroupChange>> groups,
      @Nullable Trust trust,
      Methods methods) {
    Contender beside(PolicyRow baseline) {
      return new Contender(
          label, contents, metrics, difference, asTraced.less(baseline.asTraced), loss);
    }
  }

  public PolicyRow baseline() {
    return rows.get(0);
  }

  /** Whether nothing but the policy differs between the alternatives. */
  public boolean ofPolicies() {
    return rows.stream().allMatch(row -> row.label.equals(row.policy));
  }

  /** The heading of a column of labels. */
  public String kind() {
    return ofPolicies() ? "policy" : "alternative";
  }

  /** What a difference from the baseline amounts to, with the work that was lost for it. */
  public String verdict(PolicyRow row, Figure figure) {
    return row.loss.qualify(row.difference.verdict(figure, baseline().metrics));
  }

  /** An alternative less the baseline, on the trace as it is. */
  public Estimates differenceAsTraced(PolicyRow row) {
    return row.asTraced.less(baseline().asTraced);
  }

  /** What the recorded waits are called, which tells if only some jobs have one. */
  public String recordedName() {
    return recorded == null || rows.stream().allMatch(row -> row.waits.jobs() == recorded.jobs())
        ? "recorded"
        : "recorded (different jobs)";
  }

  /**
   * What ± stands for, to follow the basis; or else the other words, where there is no interval.
   */
  String intervals(String otherwise) {
    if (batches > 0) {
      return "; ± is a 95% interval from " + batches + " batches.";
    }
    return basis.resampled() ? "; ± is a 95% interval." : otherwise;
  }
}
