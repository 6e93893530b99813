package org.gantrysim.policies.internal.planning;

import org.jspecify.annotations.Nullable;

/**
 * What a planner supplies to the {@link Driver}: its model, its guarantee and its construction, and
 * perhaps the cheap plans that make the construction needless.
 */
public interface Algorithm {
  /**
   * Sees the whole run once, first. It throws {@code InputException} for input outside the model,
   * naming the option or the policy that would work.
   */
  default void check(Instance run) {}

  /** The bound that the algorithm gives on such a batch, if it gives one. */
  @Nullable Guarantee guarantee(Instance batch, PlannerSettings settings);

  /** Offers cheap plans and lower bounds, the same at any eps. A pure run leaves this out. */
  default void quick(Incumbent best) {}

  /** The cheap steps whose effort follows eps. A pure run leaves this out. */
  default void refine(Incumbent best) {}

  /** Whether to construct although cheap plans have been offered. */
  default boolean needsConstruction(Incumbent best) {
    return !best.isProven();
  }

  /** The paper's own steps. It offers at least one plan, unless there is one already. */
  void construct(Incumbent best);

  /** Shortens the best plan, whoever made it. A pure run leaves this out. */
  default void polish(Incumbent best) {}

  /** Sharpens the bound, last of all, and changes no plan. A pure run leaves this out. */
  default void conclude(Incumbent best) {}
}
