package org.gantrysim.reports;

import org.gantrysim.engine.Time;

/**
 * The execution time that a shorter job counts as in its bounded slowdown, so that a few jobs of
 * seconds do not decide the mean. At 0 the slowdown is not bounded.
 *
 * @param time in microseconds
 */
public record SlowdownThreshold(long time) {
  public static final SlowdownThreshold DEFAULT = new SlowdownThreshold(10 * Time.SECOND);

  public SlowdownThreshold {
    if (time < 0 || time > Time.MAX) {
      throw new IllegalArgumentException("a slowdown threshold must be from 0 to Time.MAX");
    }
  }

  /** Reads a duration, such as {@code 60}, {@code 60s} or {@code 1m}. */
  public static SlowdownThreshold parse(String duration) {
    return new SlowdownThreshold(Time.parse(duration));
  }

  public boolean isDefault() {
    return time == DEFAULT.time;
  }

  /** Such as {@code 60 s}. */
  public String text() {
    return Time.seconds(time) + " s";
  }
}
