package org.gantrysim.scenarios.internal.validation;

import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;

/** What is wrong with a schedule: the number of faults, and the first of them in words. */
final class Faults {
  private static final int KEPT = 20;

  private final StringBuilder first = new StringBuilder();
  private long count;

  void add(String fault) {
    if (count++ < KEPT) {
      first.append(SafeText.forTerminal(fault)).append('\n');
    }
  }

  long count() {
    return count;
  }

  String toText() {
    return first
        + "Not valid: "
        + Phrases.count(count, "fault")
        + ". If the run had workload options, such as --first or --load, give them here too.\n";
  }
}
