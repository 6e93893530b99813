package org.gantrysim.scenarios.internal.slurmconf;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;

/**
 * One value from Slurm's files, which knows where it stands. One that is not given has no text.
 *
 * @param place the file and line
 */
record ConfValue(String key, String text, String place) {
  /** The largest of Slurm's 32-bit settings. */
  static final long MOST = (1L << 32) - 1;

  private static final Pattern TIME =
      Pattern.compile("(?:(\\d{1,6})-)?(\\d{1,9})(?::(\\d{1,9}))?(?::(\\d{1,9}))?");

  boolean isGiven() {
    return !text.isEmpty();
  }

  /** Whether it is one of these words, in any case. */
  boolean is(String... words) {
    return Stream.of(words).anyMatch(text::equalsIgnoreCase);
  }

  boolean isUnlimited() {
    return is("", "INFINITE", "UNLIMITED", "-1");
  }

  boolean isYes() {
    if (!is("", "YES", "UP", "TRUE", "1", "NO", "DOWN", "FALSE", "0")) {
      throw refusal("is neither YES nor NO");
    }
    return is("YES", "UP", "TRUE", "1");
  }

  /** The items between its commas. */
  List<String> items() {
    return Stream.of(text.split(",")).map(String::strip).filter(item -> !item.isEmpty()).toList();
  }

  /** Whether one of the items is one of these words, in any case. */
  boolean has(String... words) {
    return items().stream().anyMatch(item -> part(key, item).is(words));
  }

  /**
   * The items as values of their own, as in {@code cpu=4,mem=8G}. One that stands alone is true.
   */
  List<ConfValue> pairs() {
    return items().stream()
        .map(item -> item.split("=", 2))
        .map(pair -> part(pair[0].strip(), pair.length == 1 ? "true" : pair[1].strip()))
        .toList();
  }

  ConfValue part(String name, String value) {
    return new ConfValue(name, value, place);
  }

  /** A whole number, in which Slurm lets k stand for 1024. */
  long number(long least, long most) {
    if (text.matches("-?\\d{1,15}[kK]?")) {
      String digits = text.replaceFirst("[kK]", "");
      long number = Long.parseLong(digits) * (digits.equals(text) ? 1 : 1024);
      if (number >= least && number <= most) {
        return number;
      }
    }
    throw refusal("is not a whole number from " + least + " to " + most);
  }

  long numberOr(long absent, long least, long most) {
    return isGiven() ? number(least, most) : absent;
  }

  /**
   * An amount with an optional K, M, G, T or P, in units of which a bare number is {@code bare}.
   */
  long scaled(char bare) {
    Matcher amount = Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d{1,9})?)([KMGTP]?)").matcher(text);
    if (amount.matches()) {
      String unit = amount.group(2).toUpperCase(Locale.ROOT);
      int steps = unit.isEmpty() ? 0 : " KMGTP".indexOf(unit) - " KMGTP".indexOf(bare);
      double value = Double.parseDouble(amount.group(1)) * Math.pow(1024, steps);
      if (value < 1e15) {
        return Math.round(value);
      }
    }
    throw refusal("is not an amount such as 64 or 2G");
  }

  /** A time in seconds, or 0 for none. A bare number is minutes. */
  long seconds() {
    Matcher time = TIME.matcher(text);
    if (isUnlimited()) {
      return 0;
    } else if (!time.matches()) {
      throw refusal("is not a time such as 90 (minutes), 12:00:00, 2-00:00:00 or INFINITE");
    }
    long unit = time.group(1) != null || time.group(4) != null ? 3600 : 60;
    long seconds = time.group(1) == null ? 0 : Long.parseLong(time.group(1)) * 86_400;
    for (int group = 2; group <= 4 && time.group(group) != null; group++, unit /= 60) {
      seconds += Long.parseLong(time.group(group)) * unit;
    }
    return seconds;
  }

  List<String> hosts() {
    try {
      return HostList.expand(text);
    } catch (InputException e) {
      throw new InputException(place + ": " + SafeText.forTerminal(key) + ": " + e.getMessage(), e);
    }
  }

  /** The value as the site file holds it: a number if it is plainly one. */
  Object scalar() {
    return text.matches("0|-?[1-9]\\d{0,14}") ? (Object) Long.valueOf(text) : text;
  }

  InputException refusal(String problem) {
    return new InputException(says(problem));
  }

  String says(String problem) {
    return place + ": " + SafeText.forTerminal(key) + " " + SafeText.quote(text) + " " + problem;
  }
}
