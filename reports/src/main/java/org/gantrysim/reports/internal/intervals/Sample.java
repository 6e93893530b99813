package org.gantrysim.reports.internal.intervals;

import org.apache.commons.statistics.distribution.TDistribution;
import org.gantrysim.reports.Interval;

/**
 * Independent observations of one quantity, held in constant memory (Welford's update).
 *
 * <p>The interval is Student's, so it assumes that the mean of the observations is about normal.
 * The last digits depend on the order of the observations: add them in a fixed order.
 */
public final class Sample {
  private static final double UPPER_QUANTILE = 0.975;

  private int count;
  private double mean;
  private double squaredDeviations;

  /** Adds one observation. */
  public void add(double value) {
    double deviation = value - mean;
    mean += deviation / ++count;
    squaredDeviations += deviation * (value - mean);
  }

  /** The mean, with its 95% interval if there are two observations or more. */
  public Interval interval() {
    if (count == 0) {
      throw new IllegalStateException("no observation");
    }
    if (count == 1) {
      return Interval.point(mean);
    }
    double standardError = Math.sqrt(squaredDeviations / (count - 1) / count);
    double quantile = TDistribution.of(count - 1).inverseCumulativeProbability(UPPER_QUANTILE);
    return new Interval(mean, quantile * standardError);
  }
}
