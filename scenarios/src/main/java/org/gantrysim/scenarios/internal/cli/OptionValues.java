package org.gantrysim.scenarios.internal.cli;

import java.util.function.Function;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.Quantities;

/** Puts an option's name before what is wrong with its value. */
final class OptionValues {
  private OptionValues() {}

  static <T> T parse(String option, String value, Function<String, T> parser) {
    try {
      return parser.apply(value);
    } catch (InputException e) {
      throw new InputException(option + ": " + e.getMessage(), e);
    }
  }

  static int count(String option, String value, int most) {
    return parse(option, value, text -> Quantities.count(text, most));
  }

  static long seed(String value) {
    return parse("--seed", value, text -> Quantities.whole(text, Long.MIN_VALUE, Long.MAX_VALUE));
  }
}
