package org.gantrysim.policies.internal.planning;

/** A function from jobs and platforms to a plan. One adaptor turns any planner into a policy. */
@FunctionalInterface
public interface Planner {
  /**
   * Sees the whole run once, first. It throws {@code InputException} for input outside the model,
   * naming the option or the policy that would work.
   */
  default void check(Instance run) {}

  /** Plans at least one job. All releases are 0 unless the planner was asked to plan ahead. */
  Outcome plan(Instance batch);
}
