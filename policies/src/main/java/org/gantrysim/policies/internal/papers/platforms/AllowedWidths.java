package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Instance;

/** The widths of Section 8, less those on which a job could not end within a horizon. */
final class AllowedWidths {
  /** Absorbs the floating-point error of a curve, so that no width is ruled out by it. */
  private static final double SLACK = 1 + 1e-9;

  private final Curves curves;
  private final double[] longest;

  /** Allows only run times that a plan of makespan {@code horizon} could contain. */
  AllowedWidths(Instance instance, long horizon) {
    curves = Curves.of(instance);
    longest = new double[instance.size()];
    Arrays.fill(longest, Double.POSITIVE_INFINITY);
    int[] fastestFirst = instance.park().fastestFirst();
    for (int job = 0; job < longest.length; job++) {
      if (!instance.isMoldable(job)) {
        continue;
      }
      for (int platform : fastestFirst) {
        double speed = instance.park().platform(platform).speed().doubleValue();
        longest[job] = speed * (horizon - instance.release(job)) * SLACK;
        if (curves.time(job, instance.processors(platform)) <= longest[job]) {
          break;
        }
      }
    }
  }

  Instance instance() {
    return curves.instance();
  }

  /** The run times at speed 1. */
  Curves curves() {
    return curves;
  }

  /** The longest run time that the horizon allows the job. */
  double longest(int job) {
    return longest[job];
  }

  /** The allowed width with the least work, up to {@code most}. */
  int leanest(int job, int most) {
    return curves.leanest(job, longest[job], most);
  }
}
