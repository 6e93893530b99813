package org.gantrysim.scenarios.internal.calibration;

import java.util.List;

/** The kinds of rule that calibration looks for, in the order in which it does. */
public enum RuleKind {
  LIMITS("limits"),
  HOURS("closed hours"),
  STOPS("stops"),
  ORDER("the order of the queue"),
  LOSSES("lost capacity");

  private final String words;

  RuleKind(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }

  /** The rules without those of this kind; {@code none} is what the site states. */
  Hypothesis without(Hypothesis rules, Hypothesis none) {
    return switch (this) {
      case LIMITS -> rules.withLimits(List.of());
      case HOURS -> rules.withHours(List.of());
      case STOPS -> rules.withStops(List.of());
      case ORDER -> rules.withOrder(none.order());
      case LOSSES -> rules.withLosses(List.of());
    };
  }
}
