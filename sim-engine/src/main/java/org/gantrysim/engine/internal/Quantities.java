package org.gantrysim.engine.internal;

import java.math.BigDecimal;
import org.gantrysim.engine.InputException;

/** Numbers as people type them in an option or a study file. */
public final class Quantities {
  private static final int LONGEST = 40;

  private Quantities() {}

  /** Reads {@code 10000}, {@code 10_000} or {@code 1e4}, but not the ambiguous {@code 10.000}. */
  public static long whole(String text, long least, long most) {
    String digits = text.strip().replace("_", "");
    if (digits.length() <= LONGEST
        && digits.matches("[-+]?\\d+(\\.00?|(\\.\\d+)?[eE]\\+?\\d\\d?)?")) {
      BigDecimal number = new BigDecimal(digits).stripTrailingZeros();
      if (number.scale() <= 0
          && number.compareTo(BigDecimal.valueOf(least)) >= 0
          && number.compareTo(BigDecimal.valueOf(most)) <= 0) {
        return number.longValueExact();
      }
    }
    String range = least == Long.MIN_VALUE ? "" : " from " + least + " to " + most;
    String hint =
        digits.matches("\\d+([., ']\\d{3})+") ? "; write it without thousands separators" : "";
    throw new InputException(SafeText.quote(text) + " is not a whole number" + range + hint);
  }

  /** A whole number from 1 to {@code most}. */
  public static int count(String text, int most) {
    return (int) whole(text, 1, most);
  }

  /** Reads {@code 1.2} or {@code 120%}. */
  public static BigDecimal positive(String text) {
    boolean percent = text.strip().endsWith("%");
    String digits = text.strip().replaceFirst("\\s*%$", "");
    if (digits.length() <= LONGEST && digits.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d)?")) {
      BigDecimal number = new BigDecimal(digits).movePointLeft(percent ? 2 : 0);
      if (number.signum() > 0) {
        return number;
      }
    }
    String hint = digits.contains(",") ? "; the decimal mark is a point" : "";
    throw new InputException(SafeText.quote(text) + " is not a positive number such as 1.2" + hint);
  }
}
