package org.gantrysim.policies.internal.papers.moldable;

import com.google.auto.service.AutoService;
import org.gantrysim.policies.PolicyProvider;

/**
 * Plans monotone moldable jobs on one platform within (3/2 + eps) OPT, in time linear in n and
 * polynomial in log m and 1/eps, by rounding the jobs to the types of a bounded knapsack. Jansen
 * and Land, "Scheduling monotone moldable jobs in linear time", Algorithm 3 and Section 4.3.3.
 */
@AutoService(PolicyProvider.class)
public final class MoldableLinear extends ShelfProvider {
  public MoldableLinear() {
    super(
        "moldable-linear",
        "Chooses widths in time linear in the number of jobs. The one to try first.",
        PAPER + ", Section 4.3, Algorithm 3");
  }

  @Override
  ShelfKnapsack knapsack(double excess) {
    return ShelfKnapsack.Bounded.within(excess);
  }
}
