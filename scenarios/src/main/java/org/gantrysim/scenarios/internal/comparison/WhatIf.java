package org.gantrysim.scenarios.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.sites.SiteKeys;
import org.gantrysim.scenarios.internal.yaml.YamlField;
import org.gantrysim.workloads.TraceOptions;
import org.jspecify.annotations.Nullable;

/**
 * One {@code --try}: changes of the baseline's site, policy and demand.
 *
 * @param changes each {@code KEY=VALUE}, as it was typed
 * @param ofSite those that are for {@link SiteFile#set}
 * @param policy null to keep the baseline's
 * @param demand the options that change the trace
 */
public record WhatIf(
    List<String> changes, List<String> ofSite, @Nullable NamedPolicy policy, TraceOptions demand) {
  private static final List<String> DEMAND = List.of("load", "only", "without", "scale");
  private static final List<String> KEYS =
      Stream.concat(DEMAND.stream(), SiteKeys.sections().stream()).toList();

  /** Reads {@code KEY=VALUE[,KEY=VALUE]}, and checks all that needs no site or trace. */
  public static WhatIf parse(String text) {
    List<String> changes = split(text);
    List<String> ofSite = new ArrayList<>();
    NamedPolicy policy = null;
    TraceOptions demand = TraceOptions.DEFAULTS;
    for (String change : changes) {
      int equals = change.indexOf('=');
      if (equals <= 0) {
        throw new InputException(
            SafeText.quote(change)
                + " is not KEY=VALUE, such as platforms.cpu.nodes=+16 or load=1.2");
      }
      String key = YamlField.spelled(change.substring(0, equals).strip(), KEYS);
      String value = change.substring(equals + 1).strip();
      if (!KEYS.contains(section(key))) {
        throw new InputException(
            SafeText.quote(section(key)) + " " + YamlField.notAKey(section(key), KEYS));
      }
      String earlier = demand.values().get(key);
      if (key.equals("policy") ? policy != null : key.equals("load") && earlier != null) {
        throw new InputException(
            key + " stands twice in " + SafeText.quote(text) + "; give each a try of its own");
      }
      if (key.equals("policy")) {
        policy = NamedPolicy.of(value);
      } else if (DEMAND.contains(key)) {
        demand = demand.with(key, earlier == null ? value : earlier + "," + value);
      } else {
        ofSite.add(change);
      }
    }
    return new WhatIf(changes, List.copyOf(ofSite), policy, demand);
  }

  String label() {
    return String.join(",", changes);
  }

  /** Cuts at the commas that begin a change, and not at those within a value. */
  private static List<String> split(String text) {
    List<String> changes = new ArrayList<>();
    int open = 0;
    for (String piece : text.split(",", -1)) {
      int last = changes.size() - 1;
      if (last >= 0 && (open > 0 || continues(changes.get(last), piece.strip()))) {
        changes.set(last, changes.get(last) + "," + piece);
      } else {
        changes.add(piece);
      }
      open +=
          piece.chars().map(c -> c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0).sum();
    }
    return changes.stream().map(String::strip).toList();
  }

  /**
   * A bare word goes on a list. NAME=VALUE goes on a value that has such options itself, as a
   * policy or a choice of jobs has; anywhere else it is a change, so that a mistyped key is
   * refused.
   */
  private static boolean continues(String change, String piece) {
    String key = piece.split("=", 2)[0].strip();
    boolean known = KEYS.contains(section(key));
    if (!piece.contains("=")) {
      return !piece.isEmpty() && !(known && key.contains("."));
    }
    String[] before = change.split("=", 3);
    return !known && !key.contains(".") && before.length == 3;
  }

  private static String section(String key) {
    return YamlField.spelled(key.split("\\.", 2)[0], KEYS);
  }
}
