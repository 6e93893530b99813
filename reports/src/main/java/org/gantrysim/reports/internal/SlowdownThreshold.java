package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.RunStatistics;

/**
 * The execution time that a shorter job counts as in its bounded slowdown, so that a few jobs of
 * seconds do not decide the mean. At 0 the slowdown is not bounded.
 *
 * @param time in microseconds
 */
public record SlowdownThreshold(long time) {
  public static final SlowdownThreshold DEFAULT = new SlowdownThreshold(10 * Time.SECOND);

  /** Its key in JSON, where it is in seconds. */
  public static final String KEY = "slowdown_threshold";

  public SlowdownThreshold {
    if (time < 0 || time > Time.MAX) {
      throw new IllegalArgumentException("a slowdown threshold must be from 0 to Time.MAX");
    }
  }

  /** Reads a duration, such as {@code 60}, {@code 60s} or {@code 1m}. */
  public static SlowdownThreshold parse(String duration) {
    return new SlowdownThreshold(Time.parse(duration));
  }

  public static SlowdownThreshold of(RunStatistics statistics) {
    return new SlowdownThreshold(statistics.slowdownThreshold());
  }

  public boolean isDefault() {
    return time == DEFAULT.time;
  }

  /** A job's bounded slowdown, in the form that {@link Spreads#ofRatios} takes. */
  public long slowdownBits(long response, long execution) {
    long bounded = Math.max(execution, time);
    return Double.doubleToRawLongBits(Math.max(response, bounded) / (double) bounded);
  }

  /** Such as {@code 60 s}. */
  public String text() {
    return Time.seconds(time) + " s";
  }

  /** What to add to a sentence on how runs were measured; nothing for the default. */
  public String clause() {
    return isDefault() ? "" : ", with a slowdown threshold of " + text();
  }

  public void write(JsonGenerator json) throws IOException {
    Json.decimal(json, KEY, Time.seconds(time));
  }
}
