package org.gantrysim.engine.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.StringTokenizer;

/**
 * Evaluates a job's constraint on a node's features: names joined by {@code &} or a comma (and) or
 * by {@code |} (or), from left to right as Slurm does, with brackets. A count, as in {@code a*2},
 * asks for the feature on every node.
 */
final class Features {
  private static final String GPU_TYPE = "gpu:";
  private static final String SIGNS = "&,|()[]";

  private Features() {}

  static boolean satisfy(String constraint, List<String> features) {
    // For each open bracket, the value before it and whether it is joined by "or".
    Deque<boolean[]> open = new ArrayDeque<>();
    boolean value = true;
    boolean or = false;
    for (StringTokenizer words = new StringTokenizer(constraint, SIGNS, true);
        words.hasMoreTokens(); ) {
      String word = words.nextToken().strip();
      switch (word) {
        case "" -> {}
        case "&", "," -> or = false;
        case "|" -> or = true;
        case "(", "[" -> {
          open.push(new boolean[] {value, or});
          value = true;
          or = false;
        }
        case ")", "]" -> {
          boolean[] before = open.isEmpty() ? new boolean[] {true, false} : open.pop();
          value = before[1] ? before[0] || value : before[0] && value;
        }
        default -> {
          boolean has =
              has(features, word.contains("*") ? word.substring(0, word.indexOf('*')) : word);
          value = or ? value || has : value && has;
        }
      }
    }
    return value;
  }

  /** Nodes that name no type of GPU serve a request for any. */
  private static boolean has(List<String> features, String name) {
    return features.contains(name)
        || (name.startsWith(GPU_TYPE)
            && features.stream().noneMatch(feature -> feature.startsWith(GPU_TYPE)));
  }
}
