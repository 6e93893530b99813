package org.gantrysim.policies.internal.papers.moldable;

import com.google.auto.service.AutoService;
import org.gantrysim.policies.PolicyProvider;

/**
 * Plans monotone moldable jobs on one platform within (3/2 + eps) OPT, in time O(n (log m + n log
 * m)) a guess, by a knapsack in which wide jobs may give up a few processors. Jansen and Land,
 * "Scheduling monotone moldable jobs in linear time", Section 4.2, Algorithms 1 and 2.
 */
@AutoService(PolicyProvider.class)
public final class MoldableCompressed extends ShelfProvider {
  public MoldableCompressed() {
    super(
        "moldable-compressed",
        "Three shelves, by a knapsack that compresses wide jobs: time polynomial in log m.",
        PAPER + ", Section 4.2, Algorithms 1 and 2");
  }

  @Override
  ShelfKnapsack knapsack(double excess) {
    return ShelfKnapsack.Compressed.within(excess);
  }
}
