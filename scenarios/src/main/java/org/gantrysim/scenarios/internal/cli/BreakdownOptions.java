package org.gantrysim.scenarios.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.reports.internal.GroupKey;
import picocli.CommandLine.Option;

/** The options that take apart the answer of {@code run} or {@code compare}, as a mixin. */
final class BreakdownOptions {
  @Option(
      names = "--explain",
      description =
          "Split all waiting by cause: limits, outages, processors, GPUs, memory, the policy and more.")
  private boolean explain;

  @Option(
      names = "--by",
      paramLabel = "KEY",
      description =
          "Figures for each user, account, partition, qos, width, runtime or month. Repeat it, or list several; --out adds groups.csv.")
  private List<String> keys = new ArrayList<>();

  boolean explain() {
    return explain;
  }

  /** The keys as they were typed, once they have been checked. */
  String[] keys() {
    for (String list : keys) {
      for (String key : list.split(",", -1)) {
        OptionValues.parse("--by", key, GroupKey::named);
      }
    }
    return keys.toArray(new String[0]);
  }
}
