package org.gantrysim.scenarios.internal.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;

/**
 * A ratio of two means over the same replications, or the geometric mean of several.
 *
 * <p>The interval is the delta method's, for the logarithm: a replication adds {@code a / mean(a) -
 * b / mean(b)} to it, so what a draw does to both policies cancels. The terms have Student's
 * interval, which is a factor on either side of the ratio.
 *
 * @param value NaN where there is no ratio
 * @param terms what each replication adds to the error of the logarithm
 */
record Ratio(double value, NavigableMap<Integer, Double> terms) {
  private static final Ratio NONE = new Ratio(Double.NaN, Collections.emptyNavigableMap());

  static Ratio of(NavigableMap<Integer, Double> own, NavigableMap<Integer, Double> baseline) {
    List<Integer> pairs = own.keySet().stream().filter(baseline::containsKey).toList();
    double[] above = pairs.stream().mapToDouble(own::get).toArray();
    double[] below = pairs.stream().mapToDouble(baseline::get).toArray();
    double numerator = Arrays.stream(above).average().orElse(0);
    double denominator = Arrays.stream(below).average().orElse(0);
    if (denominator <= 0 || numerator < 0) {
      return NONE;
    }
    NavigableMap<Integer, Double> terms = new TreeMap<>();
    for (int at = 0; at < pairs.size() && numerator > 0; at++) {
      terms.put(pairs.get(at), above[at] / numerator - below[at] / denominator);
    }
    return new Ratio(numerator / denominator, terms);
  }

  /**
   * None unless every ratio is positive, since a mean over fewer workloads would not compare with
   * the others. The workloads share a seed, so their terms are joined by replication, and are not
   * taken to be independent.
   */
  static Ratio geometricMean(List<Ratio> ratios) {
    if (!ratios.stream().allMatch(ratio -> ratio.value > 0)) {
      return NONE;
    }
    NavigableMap<Integer, Double> terms = new TreeMap<>();
    ratios.forEach(
        ratio ->
            ratio.terms.forEach(
                (run, term) -> terms.merge(run, term / ratios.size(), Double::sum)));
    ratios.forEach(ratio -> terms.keySet().retainAll(ratio.terms.keySet()));
    double logarithm =
        ratios.stream().mapToDouble(ratio -> StrictMath.log(ratio.value)).sum() / ratios.size();
    return new Ratio(StrictMath.exp(logarithm), terms);
  }

  /**
   * The interval runs from the value divided by this to the value times this. NaN if there is none.
   */
  double factor() {
    return StrictMath.exp(mean(terms).halfWidth());
  }

  /** The mean of some values by replication, with its interval. */
  static Interval mean(NavigableMap<Integer, Double> values) {
    double[] all = values.values().stream().mapToDouble(Double::doubleValue).toArray();
    return Estimates.ofValues(Figure.SLOWDOWN_MEAN, all).of(Figure.SLOWDOWN_MEAN);
  }
}
