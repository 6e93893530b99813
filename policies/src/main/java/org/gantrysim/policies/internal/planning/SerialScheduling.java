package org.gantrysim.policies.internal.planning;

import java.util.function.IntUnaryOperator;
import org.gantrysim.engine.internal.Orders;

/**
 * Gives each job of a list in turn the earliest hole that moves none before it, in quadratic time.
 * Unlike list scheduling, it keeps processors idle for a job that is released later. It names no
 * processors.
 */
public final class SerialScheduling {
  public static final String METHOD = "serial scheduling";

  private SerialScheduling() {}

  /** Puts every job, on the given widths (by job), wherever it ends first. */
  static Plan plan(Instance instance, int[] list, int[] widths) {
    return plan(instance, list, widths, job -> 0, 0);
  }

  /**
   * Puts every job on its preferred platform. One that would end there after the target goes
   * wherever it ends first, which rebalances the platforms.
   */
  public static Plan plan(
      Instance instance, int[] list, int[] widths, IntUnaryOperator preferred, long target) {
    Plan plan = new Plan(instance);
    FlatProfile[] profiles = FlatProfile.idle(instance);
    for (int job : list) {
      int width = widths[job];
      int first = preferred.applyAsInt(job);
      if (width <= instance.processors(first)) {
        plan.placeIfSooner(job, first, width, profiles[first]);
      }
      boolean late = !plan.isPlaced(job) || plan.finish(job) > target;
      for (int other = 0; late && other < profiles.length; other++) {
        if (other != first && width <= instance.processors(other)) {
          plan.placeIfSooner(job, other, width, profiles[other]);
        }
      }
      profiles[plan.platform(job)].reserve(plan.start(job), plan.finish(job), width);
    }
    return plan;
  }

  /**
   * Pushes every job as late as it can go, and inserts them again in their new order. That gathers
   * scattered holes (Valls, Ballestín and Quintanilla's justification).
   */
  public static Plan justify(Plan plan, long target) {
    FlatProfile[] backwards = FlatProfile.idle(plan.instance());
    long[] fromEnd = new long[plan.instance().size()];
    int[] jobs = Orders.identity(fromEnd.length);
    for (int job : Orders.descending(jobs, plan::finish)) {
      FlatProfile profile = backwards[plan.platform(job)];
      long start = profile.earliest(0, plan.width(job), plan.duration(job));
      fromEnd[job] = start + plan.duration(job);
      profile.reserve(start, fromEnd[job], plan.width(job));
    }
    int[] list = Orders.descending(jobs, job -> fromEnd[job]);
    return plan(plan.instance(), list, plan.widths(), plan::platform, target);
  }
}
