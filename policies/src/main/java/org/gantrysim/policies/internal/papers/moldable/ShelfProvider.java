package org.gantrysim.policies.internal.papers.moldable;

import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.PlannerSettings;

/** The three (3/2 + eps)-approximations of Section 4, which differ in their knapsack. */
abstract class ShelfProvider extends MoldableProvider {
  /** From this many processors a job, Section 3 is a 3/2-dual step too (Section 4.2.5). */
  private static final int PROCESSORS_PER_JOB = 16;

  /** The search leaves a part of its share of eps for the rounding to microseconds. */
  private static final double SEARCH_SHARE = 0.9;

  ShelfProvider(String name, String summary, String source) {
    super(new Listing(name, summary, "(3/2 + eps) OPT", source));
  }

  /** A knapsack whose ratio is at most {@code 3/2 + excess}. */
  abstract ShelfKnapsack knapsack(double excess);

  /** Whether the step of Section 3 takes the place of the shelves. */
  boolean startsAllAtOnce(Curves jobs) {
    return jobs.processors() >= (long) PROCESSORS_PER_JOB * jobs.count();
  }

  @Override
  final Guarantee guarantee(PlannerSettings settings) {
    return Guarantee.ratio(settings.eps().add(BigFraction.of(3, 2)));
  }

  @Override
  final void construct(Curves jobs, Incumbent best) {
    double eps = best.settings().eps().doubleValue();
    // Past the limit, the knapsack of linear time earns the same guarantee.
    boolean late = !best.settings().pure() && best.settings().budget().isSpent();
    ShelfKnapsack knapsack = late ? ShelfKnapsack.Bounded.within(eps / 2) : knapsack(eps / 2);
    DualStep step =
        startsAllAtOnce(jobs) ? new DualStep.AllAtOnce(0.5) : new DualStep.Shelves(knapsack);
    double gap = SEARCH_SHARE * ((1.5 + eps) / step.ratio() - 1);
    offerConstructed(best, step.name(), step.search(jobs, gap, best));
  }
}
