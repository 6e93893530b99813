package org.gantrysim.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a policy knows about its run beyond the schedule.
 *
 * @param guarantee the bound that the algorithm gives on this input, if any
 * @param lowerBound a makespan that no schedule can beat, or 0
 * @param objective the value that the policy optimized, where that is not the makespan
 * @param limitReached whether a time limit cut a search short, so that another run may differ
 * @param notes sentences for the user, such as what the policy knew in advance
 * @param methods for a planner, what made its plans, each with the number of batches that it
 *     planned; in order of first use
 * @param additiveTerm the time that the guarantee allows beyond its multiple of the optimum, or 0
 */
public record Findings(
    @Nullable Guarantee guarantee,
    long lowerBound,
    @Nullable Objective objective,
    boolean limitReached,
    List<String> notes,
    Map<String, Integer> methods,
    long additiveTerm) {

  public static final Findings NONE = new Findings(null, 0, null, false, List.of());

  public Findings {
    notes = List.copyOf(notes);
    methods = Collections.unmodifiableMap(new LinkedHashMap<>(methods));
  }

  /** The findings of a policy that names no methods. */
  public Findings(
      @Nullable Guarantee guarantee,
      long lowerBound,
      @Nullable Objective objective,
      boolean limitReached,
      List<String> notes) {
    this(guarantee, lowerBound, objective, limitReached, notes, Map.of(), 0);
  }

  Findings withForesight() {
    List<String> more =
        new ArrayList<>(
            List.of(
                "The policy called foresight(), so it could see real run times and future jobs, which no real scheduler can."));
    more.addAll(notes);
    return new Findings(
        guarantee, lowerBound, objective, limitReached, more, methods, additiveTerm);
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
