package org.gantrysim.reports;

/**
 * An estimate with its 95% confidence interval.
 *
 * @param mean the estimate
 * @param halfWidth the distance to either end, or NaN where one observation gives no interval
 */
public record Interval(double mean, double halfWidth) {
  /** An estimate about whose error nothing is known. */
  public static Interval point(double value) {
    return new Interval(value, Double.NaN);
  }

  /** Whether the interval has ends. */
  public boolean hasEnds() {
    return !Double.isNaN(halfWidth);
  }

  /** The lower end, or NaN. */
  public double low() {
    return mean - halfWidth;
  }

  /** The upper end, or NaN. */
  public double high() {
    return mean + halfWidth;
  }

  /** Whether the value lies between the ends; false if there are none. */
  public boolean covers(double value) {
    return low() <= value && value <= high();
  }
}
