package org.gantrysim.scenarios.internal.slurmconf;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.gantrysim.engine.internal.SafeText;

/** Gathers what changes start times and is not modelled: a sentence a kind, naming its cases. */
final class Omissions {
  private static final int MOST_NAMED = 12;

  private final Map<String, Set<String>> cases = new LinkedHashMap<>();

  /** Adds a case to a sentence, which is given without its full stop. */
  void add(String sentence, String name) {
    cases.computeIfAbsent(sentence, key -> new LinkedHashSet<>()).add(name);
  }

  List<String> sentences() {
    return cases.entrySet().stream()
        .map(kind -> kind.getKey() + " (" + some(kind.getValue()) + ").")
        .toList();
  }

  /** The first few names, safe to print. */
  static String some(Collection<String> names) {
    String first =
        names.stream()
            .limit(MOST_NAMED)
            .map(name -> name.length() > 80 ? name.substring(0, 80) + "..." : name)
            .collect(Collectors.joining(", "));
    int rest = names.size() - MOST_NAMED;
    return SafeText.forTerminal(first) + (rest > 0 ? " and " + rest + " more" : "");
  }
}
