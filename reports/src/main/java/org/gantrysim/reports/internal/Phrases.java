package org.gantrysim.reports.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.gantrysim.reports.SlowdownThreshold;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Phrases {
  private static final int MINUTE = 60;
  private static final int HOUR = 60 * MINUTE;
  private static final int DAY = 24 * HOUR;

  private Phrases() {}

  /** A decimal without an exponent that reads back as the same {@code double}. */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
      return Long.toString((long) value);
    }
    BigDecimal full = new BigDecimal(value);
    for (int digits = 15; ; digits++) {
      BigDecimal rounded = full.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (rounded.doubleValue() == value) {
        return rounded.stripTrailingZeros().toPlainString();
      }
    }
  }

  /** To some significant digits, without an exponent or trailing zeros. */
  public static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return new BigDecimal(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Such as {@code 12.50}. */
  public static String fixed(double value, int decimals) {
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }

  /** Such as {@code 28,481}. */
  public static String count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Such as {@code 1 job} or {@code 28,481 jobs}. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Such as {@code 68.9%} for 0.689. */
  public static String percent(double fraction) {
    return fixed(100 * fraction, 1) + "%";
  }

  /** Such as {@code 0.25s}, {@code 3m 20s}, {@code 2h 05m} or {@code 339d 20h}. */
  public static String duration(double seconds) {
    if (seconds < 0) {
      return "-" + duration(-seconds);
    }
    if (seconds < MINUTE - 0.05) {
      return rounded(seconds, 3) + "s";
    }
    if (seconds < HOUR - 0.5) {
      return twoUnits(Math.round(seconds), 60, "m ", "s");
    }
    return seconds < DAY - MINUTE / 2.0
        ? twoUnits(Math.round(seconds / MINUTE), 60, "h ", "m")
        : twoUnits(Math.round(seconds / HOUR), 24, "d ", "h");
  }

  /** What to add to a sentence on how runs were measured; nothing for the default. */
  public static String clause(SlowdownThreshold threshold) {
    return threshold.isDefault() ? "" : ", with a slowdown threshold of " + threshold.text();
  }

  private static String twoUnits(long amount, int perLarge, String large, String small) {
    long rest = amount % perLarge;
    return count(amount / perLarge) + large + (rest < 10 ? "0" : "") + rest + small;
  }
}
