package org.gantrysim.scenarios.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.gantrysim.scenarios.internal.experiments.Workers;

/** Does a search's audits on every core. Their results do not depend on the number of cores. */
record Trials(Workers workers) {
  <T, R> List<R> of(List<T> candidates, Function<T, R> trial) {
    List<R> results = new ArrayList<>();
    workers.inOrder(
        candidates.size(),
        at -> trial.apply(candidates.get(at)),
        (result, at) -> results.add(result));
    return results;
  }

  /** A candidate, and its faults. */
  record Tried<T>(T candidate, int faults) {}

  /** The first candidate with the fewest faults, if it has fewer than the incumbent. */
  <T> Tried<T> best(Tried<T> incumbent, List<T> candidates, Function<T, Integer> faults) {
    Tried<T> best = incumbent;
    for (Tried<T> tried :
        of(candidates, candidate -> new Tried<>(candidate, faults.apply(candidate)))) {
      best = tried.faults < best.faults ? tried : best;
    }
    return best;
  }
}
