package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Park;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * List schedules of moldable jobs, on many more choices of width than {@link CheapPlans} tries.
 * With its few instead, and at a tenth of the usual effort, final plans of 200 jobs on four unequal
 * platforms were 0.3 to 0.8% longer on average, and up to 5.4% above a planted optimum in place of
 * 3.1%.
 */
final class CappedListPlans {
  private static final double SHRINK = 0.75;
  private static final int MOST_CAPS = 24;

  /** So many jobs are scheduled in all, unless that would leave fewer than a few caps. */
  private static final int MOST_JOBS = 200_000;

  private static final int FEWEST_CAPS = 4;

  private CappedListPlans() {}

  /**
   * Caps the run times lower and lower, giving each job the least work that meets the cap, until
   * the work alone rules out a better plan.
   */
  static Plan best(Instance instance, long lowerBound, boolean contiguous, Budget budget) {

    Park park = instance.park();
    AllowedWidths allowed = new AllowedWidths(instance, lowerBound);
    double capacity =
        park.platforms().stream()
            .mapToDouble(platform -> platform.processors() * platform.speed().doubleValue())
            .sum();
    int caps = Math.max(FEWEST_CAPS, Math.min(MOST_CAPS, MOST_JOBS / instance.size()));
    double share = 1;
    int[] widths = widths(allowed, share);
    while (allowed.curves().work(widths) > 2 * share * capacity * (double) lowerBound) {
      share *= 2;
      widths = widths(allowed, share);
    }
    Plan best = CheapPlans.best(instance, widths(allowed, 2 * share), contiguous, budget);
    for (int cap = 0; cap < caps && best.makespan() > lowerBound && !budget.isSpent(); cap++) {
      if (allowed.curves().work(widths) >= capacity * (double) best.makespan()) {
        break;
      }
      best = Plan.shorter(best, CheapPlans.best(instance, widths, contiguous, budget));
      share *= caps < MOST_CAPS ? SHRINK * SHRINK * SHRINK : SHRINK;
      widths = widths(allowed, share);
    }
    return best;
  }

  /** The widths on which jobs take at most this share of what the lower bound would allow. */
  private static int[] widths(AllowedWidths allowed, double share) {
    Park park = allowed.instance().park();
    int[] widths = new int[allowed.instance().size()];
    Arrays.setAll(
        widths, job -> allowed.curves().leanest(job, share * allowed.longest(job), park.widest()));
    return widths;
  }
}
