package org.gantrysim.policies.internal.papers.clusters;

import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;

/** Lays rectangles out on one cluster without a solver. Every start is a sum of heights. */
final class WarmStart {
  private WarmStart() {}

  /** The best of the list schedules. */
  static Packing byLists(Rectangles rectangles, ClusterPair target) {
    if (rectangles.count() == 0) {
      return new Packing(rectangles);
    }
    return packingOf(CheapPlans.best(asJobs(rectangles, target), target.contiguous()), rectangles);
  }

  /**
   * Searches for a lower layout, until one is within the horizon.
   *
   * @param share the part of the run's effort that this batch may have
   */
  static Packing improve(
      Packing layout, ClusterPair target, long horizon, double share, Budget budget) {
    Rectangles rectangles = layout.rectangles();
    Plan plan = layout.toPlan(asJobs(rectangles, target), target.contiguous());
    return packingOf(
        PlanSearch.improve(plan, target.contiguous(), horizon, share, budget, 1), rectangles);
  }

  private static Instance asJobs(Rectangles rectangles, ClusterPair target) {
    Workload.Builder jobs = Workload.builder(rectangles.count());
    for (int item = 0; item < rectangles.count(); item++) {
      jobs.add(0, rectangles.height(item), rectangles.width(item));
    }
    return Instance.of(jobs.build(), List.of(new Platform("cluster", target.width())));
  }

  private static Packing packingOf(Plan plan, Rectangles rectangles) {
    Packing packing = new Packing(rectangles);
    for (int item = 0; item < rectangles.count(); item++) {
      packing.place(item, 0, Math.max(0, plan.firstProcessor(item)), plan.start(item));
    }
    return packing;
  }
}
