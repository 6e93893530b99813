package org.gantrysim.policies.internal.papers.platforms;

import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;

/**
 * Plans rigid and moldable jobs on platforms of different sizes and speeds within (1 + eps) OPT +
 * O(1/eps log 1/eps) pmax, and with release times within a further factor 1/eps in the last term. A
 * job need only fit one platform, and its curve may be anything. Bougeret, Dutot, Jansen, Robenek
 * and Trystram, "Multiple strip packing and scheduling parallel jobs in platforms", Algorithm 10
 * and Theorems 8.1 and 9.1; {@link Accuracy} has the constants.
 *
 * <p>The relaxation is solved by column generation, not by resource sharing, so the paper's running
 * time does not hold. Apart from the linear programs, whose size does not grow with the number of
 * jobs, it takes O(n log n). A plan counts as proven only if a lower bound certifies it, which by
 * Lemma 7.2 the program's bound does whenever the construction runs to its end, unless rounding
 * durations up to microseconds matters.
 */
record PlatformsPlanner(Grouping grouping) implements Algorithm {
  private static final int FIRST_RUNGS = 256;

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return accuracy(batch, settings).guarantee();
  }

  @Override
  public void quick(Incumbent best) {
    GuidedPlans.offer(best);
  }

  @Override
  public void construct(Incumbent best) {
    Instance batch = best.batch();
    Budget budget = best.settings().budget();
    Accuracy accuracy = accuracy(batch, best.settings());

    PreemptiveRelaxation relaxed = relax(batch, accuracy, budget);
    PieceGroups groups = PieceGroups.of(relaxed.schedule(), accuracy);
    IntegralAssignment assignment = new IntegralAssignment(batch, groups);
    Repacking.Repacked repacked = Repacking.of(batch, assignment, accuracy.repacker(), budget);

    best.raise(relaxed.lowerBound());
    String source = relaxed.solved() ? "the LP" : "a preemptive list schedule";
    best.offer(
        Incumbent.CONSTRUCTION + source + ", rounded, and repacked by " + repacked.branches(),
        repacked.plan());
  }

  private Accuracy accuracy(Instance batch, PlannerSettings settings) {
    return new Accuracy(settings.eps(), batch.hasReleases(), grouping);
  }

  /** Step 1. Any plan's makespan rules out the widths on which a moldable job is too slow. */
  static PreemptiveRelaxation relax(Instance instance, Accuracy accuracy, Budget budget) {
    long bound = Bounds.linear(instance);
    long horizon =
        instance.hasMoldableJobs()
            ? CappedListPlans.best(instance, bound, false, budget).makespan()
            : Long.MAX_VALUE;
    Periods periods = new Periods(instance, bound / accuracy.mostPeriods() + 1);
    return PreemptiveRelaxation.solve(
        new AllowedWidths(instance, horizon), periods, FIRST_RUNGS, accuracy.gap(), budget);
  }
}
