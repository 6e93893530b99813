package org.gantrysim.policies.internal.planning;

import java.util.Arrays;
import org.gantrysim.engine.SpeedUp;

/**
 * Chooses widths by durations as they run, rounded to microseconds, which the solver's proofs need.
 * Asked for the next faster width at speed 1.5, the unrounded {@link Curves} gave another answer in
 * 16% of 10,000 cases.
 */
public final class RoundedWidths {
  private RoundedWidths() {}

  /** Each job's least width that meets a deadline on the widest platform, or else all of that. */
  static int[] forDeadline(Instance instance, long deadline) {
    Park park = instance.park();
    int platform = park.platforms().indexOf(park.fastestFitting(park.widest()));
    int[] widths = new int[instance.size()];
    Arrays.setAll(
        widths,
        job -> {
          int width = leastWithin(instance, job, platform, 0, deadline);
          return width > 0 ? width : instance.isMoldable(job) ? park.widest() : instance.width(job);
        });
    return widths;
  }

  /** The least width above {@code after} on which the job takes at most {@code longest}, or 0. */
  public static int leastWithin(Instance instance, int job, int platform, int after, long longest) {
    SpeedUp curve = instance.speedUp(job);
    int widest = instance.processors(platform);
    if (curve == null) {
      int width = instance.width(job);
      return width > after && width <= widest && instance.duration(job, platform) <= longest
          ? width
          : 0;
    }
    if (curve.tableLength() > 0) {
      for (int width = after + 1; width <= Math.min(widest, curve.tableLength()); width++) {
        if (instance.duration(job, platform, width) <= longest) {
          return width;
        }
      }
      return 0;
    }
    if (after == widest || instance.duration(job, platform, widest) > longest) {
      return 0;
    }
    int low = after + 1;
    int high = widest;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (instance.duration(job, platform, middle) <= longest) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
