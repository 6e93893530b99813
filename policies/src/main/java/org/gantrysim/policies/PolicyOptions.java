package org.gantrysim.policies;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Suggestions;

/** The values of a policy's declared options: those that the user gave, or else the defaults. */
public final class PolicyOptions {
  private static final int MOST_DIGITS = 18;

  private final String policy;
  private final Map<String, PolicyOption> declared = new LinkedHashMap<>();
  private final Map<String, String> given = new HashMap<>();

  /** Reads and checks {@code name=value,name=value}, which may be empty. */
  public PolicyOptions(PolicyProvider provider, String settings) {
    policy = provider.name();
    for (PolicyOption option : provider.options()) {
      declared.put(option.name(), option);
    }
    if (!settings.isBlank()) {
      for (String setting : settings.split(",", -1)) {
        accept(setting);
      }
    }
  }

  public boolean isGiven(String name) {
    return given.containsKey(name);
  }

  public String text(String name) {
    PolicyOption option = declared.get(name);
    if (option == null) {
      throw new IllegalArgumentException(policy + " does not declare the option " + name);
    }
    return given.getOrDefault(name, option.defaultValue());
  }

  public boolean flag(String name) {
    return text(name).equals("true");
  }

  public BigDecimal number(String name) {
    BigDecimal number;
    try {
      number = new BigDecimal(text(name));
    } catch (NumberFormatException e) {
      throw refusal(name, "is not a number");
    }
    if (Math.abs(number.scale()) > MOST_DIGITS) {
      throw refusal(name, "is out of range");
    }
    return number;
  }

  public long wholeNumber(String name) {
    try {
      return number(name).longValueExact();
    } catch (ArithmeticException e) {
      throw refusal(name, "is not a whole number");
    }
  }

  /** A duration such as {@code 90s} or {@code 1.5h}, in microseconds. */
  public long duration(String name) {
    try {
      return Time.parse(text(name));
    } catch (InputException e) {
      throw new InputException("policy " + policy + ": " + name + " " + e.getMessage(), e);
    }
  }

  /** The error for a bad value; {@code fault} goes on from the value, as in "must be positive". */
  public InputException refusal(String name, String fault) {
    return new InputException(
        "policy " + policy + ": " + name + " \"" + text(name) + "\" " + fault);
  }

  private void accept(String setting) {
    int equals = setting.indexOf('=');
    String name = (equals < 0 ? setting : setting.substring(0, equals)).strip();
    PolicyOption option = declared.get(name);
    if (option == null) {
      String known =
          declared.isEmpty()
              ? " It has none."
              : " It has " + String.join(", ", declared.keySet()) + ".";
      throw new InputException(
          "policy "
              + policy
              + " has no option \""
              + name
              + "\"."
              + Suggestions.hint(name, declared.keySet())
              + known);
    }
    if (equals < 0) {
      throw new InputException(
          "policy " + policy + ": give the option a value, as " + name + "=VALUE");
    }
    String value = setting.substring(equals + 1).strip();
    if (given.put(name, value) != null) {
      throw new InputException("policy " + policy + ": the option " + name + " is given twice");
    }
    boolean isClass = value.indexOf('.') > 0 && option.choices().contains(PolicyOption.ANY_CLASS);
    if (!option.choices().isEmpty() && !isClass && !option.choices().contains(value)) {
      throw refusal(
          name,
          "is not one of "
              + String.join(", ", option.choices())
              + "."
              + Suggestions.hint(value, option.choices()));
    }
  }
}
