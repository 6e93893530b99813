package org.gantrysim.policies.internal.toolkit.outline;

import java.util.Arrays;
import java.util.Optional;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * Shortens a plan of rigid jobs on one platform, by packing them under ever lower ceilings. Its
 * plans keep each job on consecutive processors. It is bounded by steps, and by the budget.
 */
public final class OutlineSearch {
  public static final String METHOD = "outline search";

  /** A step takes quadratic time in the jobs. */
  private static final int MOST_JOBS = 600;

  private static final int MOST_JOBS_WITHOUT_WASTE = 40;

  /** Each is about a second's work. */
  private static final double WORK = 4e8;

  private static final double STEPS_WITHOUT_WASTE = 3e6;

  /** A ceiling is at least this share below the last. */
  private static final double LEAST_GAIN = 0.0005;

  private final Items items;
  private final SequenceSearch search;

  public OutlineSearch(Instance instance) {
    items = new Items(instance);
    search = new SequenceSearch(items, 1);
  }

  /** Jobs of one processor have no shape to fit. */
  public static boolean suits(Instance instance) {
    return instance.platformCount() == 1
        && instance.size() <= MOST_JOBS
        && !instance.hasReleases()
        && !instance.hasMoldableJobs()
        && Arrays.stream(instance.widths()).anyMatch(width -> width > 1);
  }

  /**
   * A plan that is shorter than a makespan, if it finds one. A later call goes on from this one.
   */
  public Optional<Plan> below(long makespan, long floor, double effort, Budget budget) {
    long lowest =
        Math.max(
            (floor + items.grain - 1) / items.grain,
            Arrays.stream(items.height).max().orElseThrow());
    if (items.count <= MOST_JOBS_WITHOUT_WASTE
        && lowest * items.grain < makespan
        && PerfectPacking.find(items, lowest, (long) (effort * STEPS_WITHOUT_WASTE), budget)) {
      return Optional.of(items.toPlan());
    }
    Optional<Plan> best = Optional.empty();
    long until = search.work() + (long) (effort * WORK);
    for (long ceiling = lower(makespan);
        ceiling >= lowest && search.packUnder(ceiling, until, budget); ) {
      best = Optional.of(items.toPlan());
      ceiling = lower(best.orElseThrow().makespan());
    }
    return best;
  }

  private long lower(long makespan) {
    return (makespan - 1 - (long) (LEAST_GAIN * makespan)) / items.grain;
  }
}
