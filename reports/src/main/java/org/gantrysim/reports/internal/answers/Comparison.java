package org.gantrysim.reports.internal.answers;

import java.util.List;
import java.util.Optional;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Caveats;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Recorded;
import org.jspecify.annotations.Nullable;

/**
 * Policies on the same draws of one trace. The first is the baseline.
 *
 * @param batches the number of batches behind the intervals of a single run, or 0
 * @param figures the figures that the user asked to see
 * @param recorded the waits on the real machine, where the trace has them
 * @param ownMachine those waits against a replay on the trace's own machine
 * @param workLost the share of the work that fits on no platform
 * @param warnings sentences that say why not to trust the level of waits
 * @param notes sentences that qualify the result
 */
public record Comparison(
    Basis basis,
    List<Platform> platforms,
    int batches,
    List<Figure> figures,
    List<Row> rows,
    @Nullable Waits recorded,
    @Nullable Recorded ownMachine,
    double workLost,
    List<String> warnings,
    List<String> notes) {

  /**
   * One policy.
   *
   * @param difference from the baseline, paired by replication; zero for the baseline itself
   * @param waits on the trace as it is, which is what the recorded waits can be held against
   * @param asTraced every figure on the trace as it is
   * @param drift whether its histories wait far longer, or less, than the trace as it is
   */
  public record Row(
      String policy,
      Estimates metrics,
      Estimates difference,
      Waits waits,
      Estimates asTraced,
      boolean drift) {}

  public Row baseline() {
    return rows.get(0);
  }

  /** Whether the figures are over histories, so that the trace as it is belongs beside them. */
  public boolean resampled() {
    return basis.replications() > 1;
  }

  /** A policy less the baseline, on the trace as it is. */
  public Estimates differenceAsTraced(Row row) {
    return row.asTraced.less(baseline().asTraced);
  }

  /** How much work is missing from the figures, if any is. */
  public Optional<String> loss() {
    return new Caveats(workLost, null, null, null).loss();
  }

  /** What the recorded waits are called, which tells if only some jobs have one. */
  public String recordedName() {
    return recorded == null || recorded.jobs() == baseline().waits().jobs()
        ? "recorded"
        : "recorded (different jobs)";
  }
}
