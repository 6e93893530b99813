package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Instance;

/**
 * An order in which to place jobs, the most awkward first. A job is awkward if it takes much of its
 * platform's width, or much of the time from its release to the target; no one mix of the two suits
 * all workloads. They are listed with the most often useful first.
 */
enum Priority {
  WIDE_OR_LONG(0, 1, false),
  /** As the configurations follow each other, for widths that fit together in few ways. */
  AS_CONFIGURED(0, 0, false) {
    @Override
    int[] order(Allotment allotment, long target) {
      return allotment.inSequence();
    }
  },
  FAIRLY_LARGE_OR_LONG(0.3, 3, false),
  LARGE(1, 0, false),
  WIDE(0, 0, false),
  LONG_OR_WIDE(0, 4, false),
  WIDE_BY_PERIOD(0, 0, true),
  LARGE_BY_PERIOD(1, 0, true);

  private final double durationExponent;
  private final double urgencyWeight;
  private final boolean byPeriod;

  Priority(double durationExponent, double urgencyWeight, boolean byPeriod) {
    this.durationExponent = durationExponent;
    this.urgencyWeight = urgencyWeight;
    this.byPeriod = byPeriod;
  }

  /** Without release times, an order by period would repeat another. */
  boolean suits(Instance instance) {
    return !byPeriod || instance.hasReleases();
  }

  int[] order(Allotment allotment, long target) {
    Instance instance = allotment.instance();
    int[] order = CheapPlans.longestFirst(instance, allotment.widths());
    double mean = Arrays.stream(order).mapToDouble(allotment::duration).sum() / order.length;
    order =
        Orders.descending(
            order,
            job -> {
              double duration = (double) allotment.duration(job);
              double share =
                  allotment.width(job) / (double) instance.processors(allotment.platform(job));
              double urgency = duration / (double) Math.max(1, target - instance.release(job));
              return Orders.key(
                  share * StrictMath.pow(duration / mean, durationExponent)
                      + urgencyWeight * urgency);
            });
    return byPeriod ? Orders.ascending(order, allotment::period) : order;
  }
}
