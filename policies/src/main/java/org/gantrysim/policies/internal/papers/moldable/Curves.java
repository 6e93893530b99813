package org.gantrysim.policies.internal.papers.moldable;

import java.util.IdentityHashMap;
import java.util.function.IntToDoubleFunction;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.policies.internal.planning.Instance;

/**
 * The jobs of a batch as the paper sees them: for each, an oracle from width to time on the one
 * platform. Times are not rounded, because rounding would break monotony. A rigid job has a least
 * width, and gains nothing from more.
 */
final class Curves {
  /** In place of a width, where none is fast enough. */
  static final int NONE = 0;

  private final Instance instance;
  private final int processors;
  private final IntToDoubleFunction[] shapes;
  private final double[] scales;
  private final int[] leastWidths;
  private final double[] longestTimes;
  private final double[] shortestTimes;

  Curves(Instance instance) {
    this.instance = instance;
    processors = instance.processors(0);
    shapes = new IntToDoubleFunction[instance.size()];
    scales = new double[shapes.length];
    leastWidths = new int[shapes.length];
    longestTimes = new double[shapes.length];
    shortestTimes = new double[shapes.length];
    double speed = instance.park().platform(0).speed().doubleValue();
    IdentityHashMap<SpeedUp, IntToDoubleFunction> known = new IdentityHashMap<>();
    for (int job = 0; job < shapes.length; job++) {
      SpeedUp curve = instance.speedUp(job);
      leastWidths[job] = curve == null ? instance.width(job) : 1;
      shapes[job] = curve == null ? width -> 1 : known.computeIfAbsent(curve, this::monotoneShape);
      double time = instance.unroundedRuntime(job, leastWidths[job]) / speed;
      scales[job] = curve == null ? time : time / curve.shape(1);
      longestTimes[job] = time(job, leastWidths[job]);
      shortestTimes[job] = Math.min(longestTimes[job], time(job, processors));
    }
  }

  private IntToDoubleFunction monotoneShape(SpeedUp curve) {
    if (curve.tableLength() == 0) {
      return curve::shape;
    }
    double[] times = Monotony.envelope(curve, processors);
    return width -> times[Math.min(width, times.length) - 1];
  }

  Instance instance() {
    return instance;
  }

  int count() {
    return shapes.length;
  }

  int processors() {
    return processors;
  }

  int leastWidth(int job) {
    return leastWidths[job];
  }

  double time(int job, int width) {
    return scales[job] * shapes[job].applyAsDouble(width);
  }

  double work(int job, int width) {
    return width * time(job, width);
  }

  double leastWork(int job) {
    return leastWidths[job] * longestTimes[job];
  }

  double shortestTime(int job) {
    return shortestTimes[job];
  }

  /** Each job's narrowest width for the deadline. */
  int[] narrowest(double deadline) {
    int[] widths = new int[count()];
    for (int job = 0; job < widths.length; job++) {
      widths[job] = narrowest(job, deadline);
    }
    return widths;
  }

  /**
   * The paper's gamma: the least width on which the job meets the deadline, or {@link #NONE}.
   *
   * <p>It interpolates, as if work were linear in the width and then as if time were a power of it,
   * so most curves take a few probes. Every fifth probe halves the range, which keeps it to O(log
   * m).
   */
  int narrowest(int job, double deadline) {
    if (longestTimes[job] <= deadline) {
      return leastWidths[job];
    }
    if (shortestTimes[job] > deadline) {
      return NONE;
    }
    int slow = 1;
    int fast = processors;
    double slowTime = longestTimes[job];
    double fastTime = shortestTimes[job];
    for (int probes = 0; fast - slow > 1; probes++) {
      double crossing =
          switch (probes % 5) {
            case 2 ->
                slow
                    * StrictMath.pow(
                        (double) fast / slow,
                        StrictMath.log(slowTime / deadline) / StrictMath.log(slowTime / fastTime));
            case 4 -> slow + (fast - slow) / 2.0;
            default -> {
              double excess = slow * (slowTime - deadline);
              yield slow + (fast - slow) * excess / (excess + fast * (deadline - fastTime));
            }
          };
      int width = Math.max(slow + 1, Math.min((int) Math.ceil(crossing), fast - 1));
      double time = time(job, width);
      if (time > deadline) {
        slow = width;
        slowTime = time;
      } else {
        fast = width;
        fastTime = time;
      }
    }
    return fast;
  }

  /** The greatest useful width on which the job does no more than the given work. */
  int widest(int job, double work) {
    int low = leastWidths[job];
    int high = processors;
    while (low < high) {
      int width = high - (high - low) / 2;
      if (work(job, width) <= work) {
        low = width;
      } else {
        high = width - 1;
      }
    }
    return narrowest(job, Math.max(time(job, low), shortestTimes[job]));
  }
}
