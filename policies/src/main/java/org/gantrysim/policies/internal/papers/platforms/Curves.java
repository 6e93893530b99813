package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Park;

/**
 * The widths that each job may take, and its unrounded run time at speed 1 on them. A rigid job has
 * one width. Formulas are monotone and are searched by bisection; tables may be anything and are
 * scanned. Nothing here grows with the number of processors.
 */
final class Curves {
  /** Absorbs the floating-point error of a curve, so that no width is ruled out by it. */
  private static final double SLACK = 1 + 1e-9;

  private final Instance instance;
  private final double[] scale;
  private final double[] longest;
  private final Map<SpeedUp, int[]> fastestEntries = new HashMap<>();

  /** Allows only run times that a plan of makespan {@code horizon} could contain. */
  Curves(Instance instance, long horizon) {
    this.instance = instance;
    scale = new double[instance.size()];
    longest = new double[instance.size()];
    Arrays.fill(longest, Double.POSITIVE_INFINITY);
    Park park = instance.park();
    int[] fastestFirst = park.fastestFirst();
    for (int job = 0; job < scale.length; job++) {
      SpeedUp curve = instance.speedUp(job);
      if (curve == null) {
        scale[job] = (double) instance.runtime(job);
        continue;
      }
      scale[job] = instance.unroundedRuntime(job, 1) / curve.shape(1);
      for (int platform : fastestFirst) {
        double speed = park.platform(platform).speed().doubleValue();
        longest[job] = speed * (horizon - instance.release(job)) * SLACK;
        if (timeWithin(job, instance.processors(platform)) <= longest[job]) {
          break;
        }
      }
    }
  }

  Instance instance() {
    return instance;
  }

  /** The longest run time that the horizon allows the job. */
  double longest(int job) {
    return longest[job];
  }

  /** The run time on exactly this width. */
  double time(int job, int width) {
    SpeedUp curve = instance.speedUp(job);
    return curve == null ? scale[job] : scale[job] * curve.shape(width);
  }

  /** The least run time on at most {@code most} processors, which a rigid job must fit. */
  double timeWithin(int job, int most) {
    SpeedUp curve = instance.speedUp(job);
    return time(job, curve != null && curve.tableLength() > 0 ? fastestEntry(curve, most) : most);
  }

  /** The narrowest width that reaches {@link #timeWithin}. */
  int fastest(int job, int most) {
    SpeedUp curve = instance.speedUp(job);
    if (curve == null) {
      return instance.width(job);
    }
    return curve.tableLength() > 0
        ? fastestEntry(curve, most)
        : narrowestWithin(job, most, time(job, most));
  }

  /** The allowed width with the least work, up to {@code most}. */
  int leanest(int job, int most) {
    return leanest(job, most, longest[job]);
  }

  /** The width with the least work among those fast enough, or the fastest if none is. */
  int leanest(int job, int most, double longestTime) {
    SpeedUp curve = instance.speedUp(job);
    if (curve == null || timeWithin(job, most) > longestTime) {
      return fastest(job, most);
    }
    if (curve.tableLength() == 0) {
      return narrowestWithin(job, most, longestTime);
    }
    int best = fastestEntry(curve, most);
    for (int width = best - 1; width >= 1; width--) {
      if (time(job, width) <= longestTime && work(job, width) <= work(job, best)) {
        best = width;
      }
    }
    return best;
  }

  double work(int job, int width) {
    return width * time(job, width);
  }

  private int narrowestWithin(int job, int most, double longestTime) {
    if (time(job, 1) <= longestTime) {
      return 1;
    }
    int tooSlow = 1;
    int fastEnough = most;
    while (fastEnough - tooSlow > 1) {
      int middle = (tooSlow + fastEnough) >>> 1;
      if (time(job, middle) <= longestTime) {
        fastEnough = middle;
      } else {
        tooSlow = middle;
      }
    }
    return fastEnough;
  }

  private int fastestEntry(SpeedUp table, int most) {
    int[] entries = fastestEntries.computeIfAbsent(table, Curves::fastestEntriesOf);
    return entries[Math.min(most, entries.length) - 1];
  }

  private static int[] fastestEntriesOf(SpeedUp table) {
    int[] entries = new int[table.tableLength()];
    int best = 1;
    for (int width = 1; width <= entries.length; width++) {
      best = table.tableTime(width) < table.tableTime(best) ? width : best;
      entries[width - 1] = best;
    }
    return entries;
  }
}
