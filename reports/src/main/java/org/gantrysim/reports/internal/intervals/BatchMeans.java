package org.gantrysim.reports.internal.intervals;

import org.gantrysim.reports.Interval;

/**
 * Intervals from one long run, cut into consecutive batches.
 *
 * <p>The batches stand in for replications, which is sound only if each is much longer than the
 * queue's memory. {@link #correlated} tests that.
 */
final class BatchMeans {
  /** The normal quantile of a one-sided test at 5%. */
  private static final double CRITICAL = 1.645;

  private BatchMeans() {}

  /**
   * The interval around the whole run's figure. Centring it there, and not on the mean of the
   * batches, keeps a percentile free of the bias of small batches.
   */
  static Interval interval(double whole, double[] batches) {
    Sample sample = new Sample();
    for (double batch : batches) {
      sample.add(batch);
    }
    return new Interval(whole, sample.interval().halfWidth());
  }

  /**
   * Whether neighbouring batches resemble each other more than chance explains, by von Neumann's
   * ratio of successive differences. The interval is then too narrow.
   */
  static boolean correlated(double[] batches) {
    int count = batches.length;
    double mean = 0;
    for (double batch : batches) {
      mean += batch / count;
    }
    double deviations = 0;
    double steps = 0;
    for (int i = 0; i < count; i++) {
      deviations += (batches[i] - mean) * (batches[i] - mean);
      if (i > 0) {
        steps += (batches[i] - batches[i - 1]) * (batches[i] - batches[i - 1]);
      }
    }
    if (count < 3 || steps == 0) {
      return false;
    }
    double correlation = 1 - steps / (2 * deviations);
    return correlation > CRITICAL * Math.sqrt((count - 2.0) / ((double) count * count - 1));
  }
}
