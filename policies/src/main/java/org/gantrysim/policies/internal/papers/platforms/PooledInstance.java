package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.policies.internal.planning.Instance;

/**
 * The data of LP (5) and LP (13), pooled so that their size depends on neither the number of jobs
 * nor that of processors. Jobs of one width and period add up to a length at speed 1, and platforms
 * of one size, called a kind, add up their speeds.
 */
final class PooledInstance {
  private final AllowedWidths allowed;
  private final Periods periods;
  private final WidthLadder ladder;
  private final int[] leanest;
  private final int[] sizes;
  private final double[] speeds;

  PooledInstance(AllowedWidths allowed, Periods periods, int rungs) {
    this.allowed = allowed;
    this.periods = periods;
    Instance instance = allowed.instance();
    leanest = new int[instance.size()];
    Arrays.setAll(leanest, job -> allowed.leanest(job, instance.park().widest()));
    ladder = new WidthLadder(allowed.curves(), leanest, rungs);
    sizes = instance.park().sizes();
    speeds = new double[sizes.length];
    for (Platform platform : instance.park().platforms()) {
      speeds[Arrays.binarySearch(sizes, platform.processors())] += platform.speed().doubleValue();
    }
  }

  Instance instance() {
    return allowed.instance();
  }

  AllowedWidths allowed() {
    return allowed;
  }

  Periods periods() {
    return periods;
  }

  WidthLadder ladder() {
    return ladder;
  }

  int kinds() {
    return sizes.length;
  }

  int size(int kind) {
    return sizes[kind];
  }

  /** The sum of the speeds of a kind's platforms. */
  double speed(int kind) {
    return speeds[kind];
  }

  /** The work that all platforms do in a unit of time. */
  double capacity() {
    return IntStream.range(0, kinds()).mapToDouble(kind -> sizes[kind] * speeds[kind]).sum();
  }

  /** The number of covering rows, one for each rung and period. */
  int rows() {
    return ladder.count() * periods.count();
  }

  /** The rung of the job's width with the least work. */
  int leanestRung(int job) {
    return ladder.above(leanest[job]);
  }

  /** The job's run time in a lane of this rung. */
  double length(int job, int rung) {
    return allowed.curves().time(job, ladder.width(rung));
  }

  /** The lower bound of the dual solution that prices every job by its least work. */
  double workBound() {
    double capacity = capacity();
    double work = 0;
    double bound = 0;
    for (int job = leanest.length - 1; job >= 0; job--) {
      work += allowed.curves().work(job, leanest[job]);
      bound = Math.max(bound, instance().release(job) + work / capacity);
    }
    return bound;
  }
}
