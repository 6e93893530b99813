package org.gantrysim.policies.internal.papers.moldable;

import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * Trades the length of a batch for idle processors, within the guarantee. The shortest plan gives a
 * lone job the whole platform however little it gains, and jobs that arrive meanwhile find no gap.
 * Narrower widths are taken where they lower the work by a greater factor than they raise the
 * makespan, so jobs that scale well, and batches that fill the platform anyway, stay as they are.
 */
final class Narrowing {
  private static final int DEADLINES = 8;

  /** Keeps the rounding of times from passing for a saving. */
  private static final double LEAST_GAIN = 1.01;

  private Narrowing() {}

  /** Keeps the plan of least makespan x work, among the best and some that its bound certifies. */
  static void apply(Curves jobs, Incumbent best, Guarantee guarantee) {
    boolean contiguous = best.settings().contiguous();
    Budget budget = best.settings().budget();
    long bound = best.lowerBound();
    long allowed = guarantee.allowed(bound, jobs.instance());
    // The bound allows for floating-point error, so the longest job may just miss it.
    double longest =
        IntStream.range(0, jobs.count()).mapToDouble(jobs::shortestTime).max().orElseThrow();
    double least = best.makespan() * jobs.work(best.plan().widths()) / LEAST_GAIN;
    for (int step = DEADLINES; step > 0 && !budget.isSpent(); step--) {
      int[] widths =
          jobs.narrowest(Math.max(longest, bound + (double) (allowed - bound) * step / DEADLINES));
      double work = jobs.work(widths);
      if (bound * work < least) {
        Plan plan = CheapPlans.best(jobs.instance(), widths, contiguous, budget);
        if (plan.makespan() <= allowed && plan.makespan() * work < least) {
          best.replace(CheapPlans.METHOD + " on narrower widths", plan);
          BestFitSearch.shortenWaits(best);
          least = plan.makespan() * work;
        }
      }
    }
  }
}
