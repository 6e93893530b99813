package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.SafeText;

/** The kinds of amount in a site file, as they are read, written and changed. */
enum Dimension {
  COUNT,
  DECIMAL,
  /** In MiB. */
  MEMORY,
  /** In microseconds. */
  DURATION,
  /** A number of Slurm's, whose unit, if it has one, only the policy knows. */
  SETTING;

  private static final Pattern WITH_UNIT =
      Pattern.compile("(\\d{1,18}(?:\\.\\d{0,18})?|\\.\\d{1,18}) ?([a-zA-Z]*)");
  private static final String MEMORY_UNITS = "KMGTP";
  private static final int KILO = 1024;
  private static final long MOST_MEMORY = 1L << 50;
  private static final int MOST_DECIMALS = 9;

  BigDecimal read(String text) {
    return switch (this) {
      case COUNT -> BigDecimal.valueOf(Quantities.whole(text, 0, Integer.MAX_VALUE));
      case DECIMAL -> text.matches("0+(\\.0*)?") ? BigDecimal.ZERO : Quantities.positive(text);
      case MEMORY -> mebibytes(text);
      case DURATION -> BigDecimal.valueOf(Time.parse(text));
      case SETTING -> new BigDecimal(withUnit(text).group(1));
    };
  }

  /** The text that reads back as this amount, or as the nearest that there can be. */
  String write(BigDecimal amount) {
    BigDecimal whole = amount.setScale(0, RoundingMode.HALF_UP);
    return switch (this) {
      case COUNT, SETTING -> whole.toPlainString();
      case DECIMAL ->
          amount.setScale(MOST_DECIMALS, RoundingMode.HALF_UP).stripTrailingZeros().toPlainString();
      case MEMORY -> inLargestUnit(whole, "TGM", KILO * KILO, KILO, 1);
      case DURATION -> inLargestUnit(whole, "dhms", Time.DAY, Time.HOUR, Time.MINUTE, Time.SECOND);
    };
  }

  /** A value after a change such as {@code +16}, {@code -64G} or {@code +25%}. */
  String change(String value, String change) {
    BigDecimal before = read(value);
    String size = change.substring(1).strip();
    boolean isShare = size.endsWith("%");
    BigDecimal step =
        isShare
            ? before.multiply(DECIMAL.read(size.replaceFirst(" *%$", ""))).movePointLeft(2)
            : read(size);
    BigDecimal after = change.startsWith("-") ? before.subtract(step) : before.add(step);
    if (after.signum() < 0) {
      throw new InputException("that takes away more than the " + value + " that there are");
    }
    if (this != SETTING) {
      return write(after);
    }
    String unit = withUnit(value).group(2);
    if (!isShare && !withUnit(size).group(2).equalsIgnoreCase(unit)) {
      throw new InputException("the value is " + value + "; give the change in the same unit");
    }
    return unit.isEmpty() && before.scale() == 0 && (isShare || step.scale() == 0)
        ? write(after)
        : DECIMAL.write(after) + unit;
  }

  private static Matcher withUnit(String text) {
    Matcher amount = WITH_UNIT.matcher(text);
    if (!amount.matches()) {
      throw new InputException(SafeText.quote(text) + " is not a number; give the whole new value");
    }
    return amount;
  }

  private static BigDecimal mebibytes(String text) {
    Matcher amount = WITH_UNIT.matcher(text);
    String unit = amount.matches() ? amount.group(2).toUpperCase(Locale.ROOT) : "?";
    if (unit.matches("([" + MEMORY_UNITS + "](I?B)?)?")) {
      int power = unit.isEmpty() ? 1 : MEMORY_UNITS.indexOf(unit.charAt(0));
      BigDecimal kilo = BigDecimal.valueOf(KILO);
      BigDecimal size =
          new BigDecimal(amount.group(1))
              .multiply(kilo.pow(power))
              .divide(kilo, 0, RoundingMode.UP);
      if (size.compareTo(BigDecimal.valueOf(MOST_MEMORY)) <= 0) {
        return size;
      }
    }
    throw new InputException(
        SafeText.quote(text) + " is not an amount of memory such as 192G, 1.5T or 4000 (MiB)");
  }

  private static String inLargestUnit(BigDecimal amount, String letters, long... sizes) {
    int unit = 0;
    while (unit < sizes.length - 1
        && amount.remainder(BigDecimal.valueOf(sizes[unit])).signum() != 0) {
      unit++;
    }
    BigDecimal size = BigDecimal.valueOf(sizes[unit]);
    return DECIMAL.write(amount.divide(size, MOST_DECIMALS, RoundingMode.HALF_UP))
        + letters.charAt(unit);
  }
}
