package org.gantrysim.scenarios.internal.validation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.Placement;

/** Pairs the rows of a schedule with jobs by id. A requeued id stands for several jobs. */
final class Matching {
  static final int UNKNOWN = -1;
  static final int REPEATED = -2;

  private static final int MOST_COMPARED = 1000;

  private Matching() {}

  /** Each row's job, or why it has none. Of jobs with one id, a row takes the least distant. */
  static int[] of(
      Workload jobs, List<Placement> rows, ToIntBiFunction<Placement, Integer> distance) {
    Map<String, Deque<Integer>> unmatched = new HashMap<>();
    for (int job = 0; job < jobs.size(); job++) {
      unmatched.computeIfAbsent(asWritten(jobs.id(job)), id -> new ArrayDeque<>(1)).add(job);
    }
    int[] matches = new int[rows.size()];
    for (int i = 0; i < matches.length; i++) {
      Placement row = rows.get(i);
      String id = asWritten(row.id());
      // Batsim puts the workload's name before an id: w0!12.
      Deque<Integer> candidates =
          unmatched.get(unmatched.containsKey(id) ? id : id.substring(id.indexOf('!') + 1));
      matches[i] =
          candidates == null
              ? UNKNOWN
              : candidates.isEmpty() ? REPEATED : take(candidates, row, distance);
    }
    return matches;
  }

  private static String asWritten(String id) {
    return SafeText.forTerminal(id).strip();
  }

  private static int take(
      Deque<Integer> candidates, Placement row, ToIntBiFunction<Placement, Integer> distance) {
    Integer best = candidates.getFirst();
    int least = candidates.size() == 1 ? 0 : Integer.MAX_VALUE;
    int compared = 0;
    for (Integer job : candidates) {
      if (least == 0 || compared++ == MOST_COMPARED) {
        break;
      }
      int found = distance.applyAsInt(row, job);
      if (found < least) {
        best = job;
        least = found;
      }
    }
    candidates.remove(best);
    return best;
  }
}
