package org.gantrysim.policies.internal.papers.moldable;

import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;

/** A plan, and a makespan that no plan beats. */
record BoundedPlan(Plan plan, long lowerBound) {
  /** Proven only if the bound shows it, since the constructions reason about unrounded times. */
  Outcome under(Guarantee guarantee) {
    return Outcome.of(plan, guarantee, guarantee.certifies(plan, lowerBound))
        .withLowerBound(lowerBound);
  }
}
