package org.gantrysim.policies.internal.papers.moldable;

import com.google.auto.service.AutoService;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Curves;

/**
 * Plans monotone moldable jobs on one platform within (3/2 + eps) OPT, in time O(nm log 1/eps), by
 * an exact knapsack and three shelves. Mounié, Rapine and Trystram's algorithm, as given by Jansen
 * and Land, "Scheduling monotone moldable jobs in linear time", Section 4.1.
 */
@AutoService(PolicyProvider.class)
public final class MoldableShelves extends ShelfProvider {
  /** The knapsack's table has an entry a processor, so it is avoided on larger platforms. */
  static final int SMALL_TABLE = 1 << 16;

  public MoldableShelves() {
    super(
        "moldable-shelves",
        "Chooses widths by an exact knapsack and three shelves. Best on few processors.",
        PAPER + ", Section 4.1, after Mounié, Rapine and Trystram");
  }

  @Override
  ShelfKnapsack knapsack(double excess) {
    return new ShelfKnapsack.Exact();
  }

  @Override
  boolean startsAllAtOnce(Curves jobs) {
    return jobs.processors() > SMALL_TABLE && super.startsAllAtOnce(jobs);
  }
}
