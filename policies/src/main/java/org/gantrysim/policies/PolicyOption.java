package org.gantrysim.policies;

import java.util.List;

/**
 * An option that a policy takes, as in {@code easy:order=shortest}.
 *
 * @param choices the values allowed, or none if the policy checks the value itself
 */
public record PolicyOption(
    String name, String defaultValue, List<String> choices, String description) {

  /** Among the choices, it stands for the qualified name of any class. */
  public static final String ANY_CLASS = "CLASS";

  public PolicyOption {
    choices = List.copyOf(choices);
  }

  /** An option with any value. */
  public static PolicyOption of(String name, String defaultValue, String description) {
    return new PolicyOption(name, defaultValue, List.of(), description);
  }

  /** An option with one of some values, of which the first is the default. */
  public static PolicyOption choice(String name, String description, String... choices) {
    return new PolicyOption(name, choices[0], List.of(choices), description);
  }

  /** An option that is false unless it is set to true. */
  public static PolicyOption flag(String name, String description) {
    return choice(name, description, "false", "true");
  }
}
