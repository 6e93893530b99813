package org.gantrysim.scenarios.internal.comparison;

import java.util.List;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;

/**
 * One group of jobs under one alternative, against the group of that name under the baseline. The
 * estimates hold {@link #FIGURES}, and are empty where no run has the group.
 *
 * @param group on the trace as it is
 * @param histories how many histories have the group under both; 0 where the estimates are those of
 *     the trace as it is
 * @param metrics over the histories that have the group
 * @param difference from the baseline, paired by history
 * @param asTraced the figures on the trace as it is
 * @param differenceAsTraced the difference there
 */
public record GroupChange(
    JobGroup group,
    int histories,
    Estimates metrics,
    Estimates difference,
    Estimates asTraced,
    Estimates differenceAsTraced) {
  public static final List<Figure> FIGURES =
      List.of(Figure.WAIT_MEAN, Figure.WAIT_P95, Figure.SLOWDOWN_MEAN);
}
