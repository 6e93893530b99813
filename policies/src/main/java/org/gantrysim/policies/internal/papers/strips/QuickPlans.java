package org.gantrysim.policies.internal.papers.strips;

import org.gantrysim.policies.internal.papers.strips.BestFit.Rule;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.MakespanSearch;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Layers;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;
import org.jspecify.annotations.Nullable;

/** What the two schemes do around their constructions, unless they are pure. */
final class QuickPlans {
  private static final double CEILING_GAP = 0.002;

  private QuickPlans() {}

  /** The shortest of list schedules, first-fit shelves, and best fit under ever lower ceilings. */
  static Plan best(Instance batch, PlannerSettings settings, long lowerBound) {
    Plan best = CheapPlans.best(batch, settings.contiguous());
    if (best.makespan() <= lowerBound) {
      return best;
    }
    Strips strips = Strips.of(batch);
    Layers shelves = Shelves.firstFit(strips.items(), strips.width());
    best = shorter(best, BalancedShelves.balance(shelves, strips.count()), settings);
    if (best.makespan() <= (1 + CEILING_GAP) * (double) lowerBound) {
      return best;
    }
    Packing packed =
        MakespanSearch.bisect(
                lowerBound,
                best.makespan(),
                CEILING_GAP,
                ceiling -> settings.budget().isSpent() ? null : packAll(strips, ceiling))
            .answer();
    return packed == null ? best : shorter(best, packed, settings);
  }

  /** Shortens the plan by a search of bounded length. */
  static Outcome improve(Outcome outcome, PlannerSettings settings) {
    return outcome.withPlan(PlanSearch.improve(outcome.plan(), outcome.lowerBound(), settings));
  }

  private static Plan shorter(Plan best, Packing packing, PlannerSettings settings) {
    Plan plan = packing.toPlan(best.instance(), true);
    return Plan.shorter(best, Compaction.compact(plan, settings.contiguous()));
  }

  private static @Nullable Packing packAll(Strips strips, long ceiling) {
    Packing packing = BestFit.fill(strips, ceiling, Rule.WIDEST);
    return strips.items().where(packing::isPlaced).length == strips.items().count()
        ? packing
        : null;
  }
}
