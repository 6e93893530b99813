package org.gantrysim.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a policy knows about its run beyond the schedule.
 *
 * @param guarantee the bound that the algorithm gives on this input, if any
 * @param lowerBound a makespan that no schedule can beat, or 0
 * @param objective the value that the policy optimized, where that is not the makespan
 * @param limitReached whether a time limit cut a search short, so that another run may differ
 * @param notes sentences for the user, such as what the policy knew in advance
 */
public record Findings(
    @Nullable Guarantee guarantee,
    long lowerBound,
    @Nullable Objective objective,
    boolean limitReached,
    List<String> notes) {

  public static final Findings NONE = new Findings(null, 0, null, false, List.of());

  public Findings {
    notes = List.copyOf(notes);
  }

  Findings withForesight() {
    List<String> more =
        new ArrayList<>(
            List.of(
                "The policy called foresight(), so it could see real run times and future jobs, which no real scheduler can."));
    more.addAll(notes);
    return new Findings(guarantee, lowerBound, objective, limitReached, more);
  }

  /**
   * A bound on the result in terms of the optimum.
   *
   * @param statement such as {@code 2 OPT + pmax}
   * @param proven whether this run has earned it
   */
  public record Guarantee(String statement, boolean proven) {}

  /**
   * An objective other than the makespan, in seconds.
   *
   * @param bound a value that no schedule can beat
   */
  public record Objective(String name, double value, double bound) {}
}
