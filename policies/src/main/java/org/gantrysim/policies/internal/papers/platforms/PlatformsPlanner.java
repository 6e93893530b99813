package org.gantrysim.policies.internal.papers.platforms;

import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Planner;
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
final class PlatformsPlanner implements Planner {
  private static final int FIRST_RUNGS = 256;

  private final PlannerSettings settings;
  private final Grouping grouping;

  PlatformsPlanner(PlannerSettings settings, Grouping grouping) {
    this.settings = settings;
    this.grouping = grouping;
  }

  @Override
  public Outcome plan(Instance instance) {
    Accuracy accuracy = new Accuracy(settings.eps(), instance.hasReleases(), grouping);
    if (settings.pure()) {
      return construct(instance, accuracy);
    }
    GuidedPlans shortcut = new GuidedPlans(instance, settings);
    Outcome quick = outcome(shortcut.plan(), shortcut.lowerBound(), accuracy);
    if (quick.proven()) {
      return quick;
    }
    Outcome constructed = construct(instance, accuracy).withLowerBound(quick.lowerBound());
    return constructed.withPlan(Plan.shorter(quick.plan(), constructed.plan()));
  }

  private Outcome construct(Instance instance, Accuracy accuracy) {
    PreemptiveRelaxation relaxed = relax(instance, accuracy, settings.budget());
    AllowedWidths allowed = relaxed.schedule().model().allowed();
    PieceGroups groups = new PieceGroups(Pouring.pieces(relaxed.schedule()), allowed, accuracy);
    IntegralAssignment assignment = new IntegralAssignment(instance, groups);
    Plan plan = Repacking.plan(instance, assignment, accuracy.repacker(), settings.budget());
    return outcome(plan, relaxed.lowerBound(), accuracy);
  }

  private static Outcome outcome(Plan plan, long lowerBound, Accuracy accuracy) {
    Guarantee guarantee = accuracy.guarantee();
    return Outcome.of(plan, guarantee, guarantee.certifies(plan, lowerBound))
        .withLowerBound(lowerBound);
  }

  /** Step 1. Any plan's makespan rules out the widths on which a moldable job is too slow. */
  static PreemptiveRelaxation relax(Instance instance, Accuracy accuracy, Budget budget) {
    long bound = Bounds.linear(instance);
    long horizon =
        instance.hasMoldableJobs()
            ? CappedListPlans.best(instance, bound, false).makespan()
            : Long.MAX_VALUE;
    Periods periods = new Periods(instance, bound / accuracy.mostPeriods() + 1);
    return PreemptiveRelaxation.solve(
        new AllowedWidths(instance, horizon), periods, FIRST_RUNGS, accuracy.gap(), budget);
  }
}
