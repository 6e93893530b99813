package org.gantrysim.policies.internal.planning;

import java.util.List;
import org.gantrysim.engine.Findings;
import org.jspecify.annotations.Nullable;

/**
 * A planner's answer.
 *
 * @param method what made the plan
 * @param proven whether the construction ran to its end, or a bound certifies the plan
 * @param lowerBound a makespan that no plan beats, on consecutive processors or not; or 0
 * @param objective what was optimized in place of the makespan; the guarantee is then about that
 * @param notes sentences for the user; equal ones from several batches are shown once
 */
public record Outcome(
    Plan plan,
    String method,
    @Nullable Guarantee guarantee,
    boolean proven,
    long lowerBound,
    Findings.@Nullable Objective objective,
    List<String> notes) {

  /** Another plan for the same jobs. The proof carries over only to a plan that is no longer. */
  public Outcome withPlan(Plan other) {
    boolean kept = proven && other.makespan() <= plan.makespan();
    return new Outcome(other, method, guarantee, kept, lowerBound, objective, notes);
  }

  /** The same, proven if the best lower bound certifies it. */
  public Outcome certified() {
    if (proven || guarantee == null || objective != null) {
      return this;
    }
    long bound = Math.max(lowerBound, Bounds.best(plan.instance()));
    return new Outcome(
        plan, method, guarantee, guarantee.certifies(plan, bound), bound, null, notes);
  }
}
