package org.gantrysim.scenarios;

import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;

/**
 * One alternative of a comparison, or one scenario of a study. A statistic has its name in
 * summary.json, such as {@code wait.p95}. Times are in seconds, and what was not measured is NaN.
 */
public final class Alternative {
  private final String label;
  private final Estimates metrics;
  private final Estimates difference;
  private final Estimates asTraced;

  Alternative(String label, Estimates metrics, Estimates difference, Estimates asTraced) {
    this.label = label;
    this.metrics = metrics;
    this.difference = difference;
    this.asTraced = asTraced;
  }

  static Alternative among(List<Alternative> all, String label) {
    List<String> labels = all.stream().map(Alternative::label).toList();
    if (!labels.contains(label)) {
      throw new InputException(
          "there is no alternative "
              + SafeText.quote(label)
              + "; the first is "
              + SafeText.quote(labels.get(0))
              + "."
              + Suggestions.hint(label, labels));
    }
    return all.get(labels.indexOf(label));
  }

  /** The policy, site or changes; in a study, such as {@code kth, today, easy, load 1.2}. */
  public String label() {
    return label;
  }

  public Interval interval(String statistic) {
    return metrics.of(Figure.named(statistic));
  }

  /** Less the baseline, on the same jobs. In a study, that is the workload's first scenario. */
  public Interval difference(String statistic) {
    return difference.of(Figure.named(statistic));
  }

  /** The value on the trace as it is. A study has it only for a trace that it resamples. */
  public double asTraced(String statistic) {
    return asTraced.of(Figure.named(statistic)).mean();
  }
}
