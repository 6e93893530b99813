package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.FlatProfile;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * Places jobs one by one in the earliest hole on their home platform. A job that would end after
 * the target goes wherever it ends first, which rebalances the platforms. It takes quadratic time,
 * and names no processors.
 */
final class Insertion {
  private Insertion() {}

  /** About how many steps one plan takes. */
  static double cost(Homes homes) {
    return Arrays.stream(homes.byPlatform(Orders.identity(homes.instance().size())))
        .mapToDouble(jobs -> (double) jobs.length * jobs.length)
        .sum();
  }

  static Plan plan(Homes homes, int[] order, long target) {
    Instance instance = homes.instance();
    FlatProfile[] profiles = FlatProfile.idle(instance);
    Plan plan = new Plan(instance);
    for (int job : order) {
      int width = homes.width(job);
      int home = homes.platform(job);
      plan.placeIfSooner(job, home, width, profiles[home]);
      boolean late = plan.finish(job) > target;
      for (int other = 0; late && other < profiles.length; other++) {
        if (other != home && instance.processors(other) >= width) {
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
  static Plan justify(Plan plan, long target) {
    FlatProfile[] backwards = FlatProfile.idle(plan.instance());
    long[] fromEnd = new long[plan.instance().size()];
    int[] jobs = Orders.identity(fromEnd.length);
    for (int job : Orders.descending(jobs, plan::finish)) {
      FlatProfile profile = backwards[plan.platform(job)];
      long start = profile.earliest(0, plan.width(job), plan.duration(job));
      fromEnd[job] = start + plan.duration(job);
      profile.reserve(start, fromEnd[job], plan.width(job));
    }
    return plan(Homes.of(plan), Orders.descending(jobs, job -> fromEnd[job]), target);
  }
}
