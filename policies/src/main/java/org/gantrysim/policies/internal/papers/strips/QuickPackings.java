package org.gantrysim.policies.internal.papers.strips;

import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.MakespanSearch;
import org.gantrysim.policies.internal.toolkit.packing.Layers;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;
import org.jspecify.annotations.Nullable;

/**
 * The cheap plans of the two schemes: list schedules, shelves, and best fit under ever lower
 * ceilings.
 */
final class QuickPackings {
  private static final double CEILING_GAP = 0.002;

  private QuickPackings() {}

  static void offer(Incumbent best) {
    CheapPlans.offer(best);
    if (best.makespan() <= best.lowerBound()) {
      return;
    }
    Strips strips = Strips.of(best.batch());
    Layers shelves = Shelves.firstFit(strips.items(), strips.width());
    offer(best, "first-fit shelves", BalancedShelves.balance(shelves, strips.count()));
    if (best.makespan() <= (1 + CEILING_GAP) * (double) best.lowerBound()) {
      return;
    }
    Budget budget = best.settings().budget();
    Packing packed =
        MakespanSearch.bisect(
                best.lowerBound(),
                best.makespan(),
                CEILING_GAP,
                ceiling -> budget.isSpent() ? null : packAll(strips, ceiling))
            .answer();
    if (packed != null) {
      offer(best, "best fit", packed);
    }
  }

  private static void offer(Incumbent best, String method, Packing packing) {
    best.offer(
        method,
        Compaction.compact(packing.toPlan(best.batch(), true), best.settings().contiguous()));
  }

  private static @Nullable Packing packAll(Strips strips, long ceiling) {
    Packing packing = BestFit.fill(strips, ceiling, BestFit.Rule.WIDEST);
    return strips.items().where(packing::isPlaced).length == strips.items().count()
        ? packing
        : null;
  }
}
