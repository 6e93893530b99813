package org.gantrysim.policies.internal.planning;

import java.util.List;
import org.gantrysim.engine.Findings;
import org.jspecify.annotations.Nullable;

/**
 * A planner's answer.
 *
 * @param method what made the plan
 * @param aside what became of the construction, if another method made the plan; or empty
 * @param proven whether the construction ran to its end, or a bound certifies the plan
 * @param lowerBound a makespan that no plan beats, on consecutive processors or not; or 0
 * @param objective what was optimized in place of the makespan; the guarantee is then about that
 * @param notes sentences for the user; equal ones from several batches are shown once
 */
public record Outcome(
    Plan plan,
    String method,
    String aside,
    @Nullable Guarantee guarantee,
    boolean proven,
    long lowerBound,
    Findings.@Nullable Objective objective,
    List<String> notes) {

  /** An answer that says nothing of a construction. */
  public Outcome(
      Plan plan,
      String method,
      @Nullable Guarantee guarantee,
      boolean proven,
      long lowerBound,
      Findings.@Nullable Objective objective,
      List<String> notes) {
    this(plan, method, "", guarantee, proven, lowerBound, objective, notes);
  }

  /** The method, and what became of the construction. */
  public String account() {
    return aside.isEmpty() ? method : method + "; " + aside;
  }

  /** Another plan for the same jobs. The proof carries over only to a plan that is no longer. */
  public Outcome withPlan(Plan other) {
    boolean kept = proven && other.makespan() <= plan.makespan();
    return new Outcome(other, method, aside, guarantee, kept, lowerBound, objective, notes);
  }

  /** The same, proven if the best lower bound certifies it. */
  public Outcome certified() {
    if (proven || guarantee == null || objective != null) {
      return this;
    }
    long bound = Math.max(lowerBound, Bounds.best(plan.instance()));
    return new Outcome(
        plan, method, aside, guarantee, guarantee.certifies(plan, bound), bound, null, notes);
  }
}
