package org.gantrysim.policies.internal.planning;

import java.util.IdentityHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.SpeedUp;

/**
 * For each job, an oracle from a width to the least time on that many processors or fewer. Times
 * are not rounded, because rounding would break monotony. A rigid job has a least width, and gains
 * nothing from more. Nothing here grows with the number of processors.
 */
public final class Curves {
  /** In place of a width, where none is fast enough. */
  public static final int NONE = 0;

  private final Instance instance;
  private final int processors;
  private final IntToDoubleFunction[] shapes;
  private final double[] scales;
  private final int[] leastWidths;
  private final double[] longestTimes;
  private final double[] shortestTimes;

  /** At speed 1, with tables as they are given. */
  public static Curves of(Instance instance) {
    return new Curves(instance, 1, Curves::entries);
  }

  /** At a speed, with each table read as its times by width from 1. */
  public Curves(Instance instance, double speed, Function<SpeedUp, double[]> tables) {
    this.instance = instance;
    processors = instance.park().widest();
    shapes = new IntToDoubleFunction[instance.size()];
    scales = new double[shapes.length];
    leastWidths = new int[shapes.length];
    longestTimes = new double[shapes.length];
    shortestTimes = new double[shapes.length];
    Function<SpeedUp, IntToDoubleFunction> shape =
        curve -> curve.tableLength() == 0 ? curve::shape : leastSoFar(tables.apply(curve));
    IdentityHashMap<SpeedUp, IntToDoubleFunction> known = new IdentityHashMap<>();
    for (int job = 0; job < shapes.length; job++) {
      SpeedUp curve = instance.speedUp(job);
      leastWidths[job] = curve == null ? instance.width(job) : 1;
      shapes[job] = curve == null ? width -> 1 : known.computeIfAbsent(curve, shape);
      double time = instance.unroundedRuntime(job, leastWidths[job]) / speed;
      scales[job] = curve == null ? time : time / curve.shape(1);
      longestTimes[job] = time(job, leastWidths[job]);
      shortestTimes[job] = Math.min(longestTimes[job], time(job, processors));
    }
  }

  private static double[] entries(SpeedUp table) {
    return IntStream.rangeClosed(1, table.tableLength()).mapToDouble(table::shape).toArray();
  }

  private static IntToDoubleFunction leastSoFar(double[] times) {
    for (int i = 1; i < times.length; i++) {
      times[i] = Math.min(times[i], times[i - 1]);
    }
    return width -> times[Math.min(width, times.length) - 1];
  }

  public Instance instance() {
    return instance;
  }

  public int count() {
    return shapes.length;
  }

  /** Those of the widest platform. */
  public int processors() {
    return processors;
  }

  public int leastWidth(int job) {
    return leastWidths[job];
  }

  public double time(int job, int width) {
    return scales[job] * shapes[job].applyAsDouble(width);
  }

  public double work(int job, int width) {
    return width * time(job, width);
  }

  /** The work of all jobs on these widths. */
  public double work(int[] widths) {
    double work = 0;
    for (int job = 0; job < widths.length; job++) {
      work += work(job, widths[job]);
    }
    return work;
  }

  /** The work on the least width, which is the least of a monotone job. */
  public double leastWork(int job) {
    return leastWidths[job] * longestTimes[job];
  }

  public double shortestTime(int job) {
    return shortestTimes[job];
  }

  /** Each job's narrowest width for the deadline. */
  public int[] narrowest(double deadline) {
    int[] widths = new int[count()];
    for (int job = 0; job < widths.length; job++) {
      widths[job] = narrowest(job, deadline);
    }
    return widths;
  }

  /** Jansen and Land's gamma: the least width that meets the deadline, or {@link #NONE}. */
  public int narrowest(int job, double deadline) {
    return narrowest(job, deadline, processors, shortestTimes[job]);
  }

  /** The least width up to {@code most} that meets the deadline, or else the fastest of them. */
  public int narrowest(int job, double deadline, int most) {
    double shortest = time(job, most);
    return narrowest(job, Math.max(deadline, shortest), most, shortest);
  }

  /**
   * It interpolates, as if work were linear in the width and then as if time were a power of it, so
   * most curves take a few probes. Every fifth probe halves the range, which keeps it to O(log m).
   */
  private int narrowest(int job, double deadline, int most, double shortest) {
    if (longestTimes[job] <= deadline) {
      return leastWidths[job];
    }
    if (shortest > deadline) {
      return NONE;
    }
    int slow = 1;
    int fast = most;
    double slowTime = longestTimes[job];
    double fastTime = shortest;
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

  /** The least width that is as fast as any up to {@code most}. */
  public int fastest(int job, int most) {
    return narrowest(job, 0, most);
  }

  /**
   * Of the widths up to {@code most} that meet the deadline, that of least work; or the fastest.
   */
  public int leanest(int job, double deadline, int most) {
    int best = narrowest(job, deadline, most);
    // Only in a table can work fall with the width.
    SpeedUp curve = instance.speedUp(job);
    int last = curve == null ? 0 : Math.min(most, curve.tableLength());
    for (int width = best + 1; width <= last; width++) {
      best = work(job, width) < work(job, best) ? width : best;
    }
    return best;
  }

  /** The greatest useful width on which a monotone job does no more than the given work. */
  public int widest(int job, double work) {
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
