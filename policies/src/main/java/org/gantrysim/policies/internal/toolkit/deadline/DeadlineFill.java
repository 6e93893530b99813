package org.gantrysim.policies.internal.toolkit.deadline;

import java.util.Arrays;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * Fills platforms with rigid jobs up to a deadline. Whenever processors are idle it starts the job
 * that fits best: one that takes them all, or ends with another job or at the deadline. A list
 * breaks ties. It is the skyline rule of Wei, Oon, Zhu and Lim, for processors that need not be
 * consecutive.
 */
final class DeadlineFill {
  private static final int SLOT_BITS = 10;
  private static final int PERFECT = 4;

  private final Instance jobs;
  private final long deadline;
  private final boolean aligns;
  private final int[] widths;
  private final long[][] durations;

  /** Narrow platforms are filled first, since they have the least choice. */
  private final int[] platformOrder;

  private final int[] platforms;
  private final long[] starts;
  private final int[] waiting;
  private int waitingCount;

  /** The running jobs' ends, latest first, and their widths. */
  private final long[] ends;

  private final int[] freed;
  private int running;

  /** The same ends by hash. One that is overwritten only costs a job its bonus. */
  private final long[] knownEnds = new long[1 << SLOT_BITS];

  private long work;

  /** With {@code aligns}, ending with another job counts as a fit. */
  DeadlineFill(Instance jobs, long deadline, boolean aligns) {
    this.jobs = jobs;
    this.deadline = deadline;
    this.aligns = aligns;
    widths = jobs.widths();
    durations = new long[jobs.platformCount()][];
    Arrays.setAll(durations, jobs::durations);
    platformOrder =
        Orders.descending(
            Orders.identity(durations.length), platform -> -jobs.processors(platform));
    platforms = new int[widths.length];
    starts = new long[widths.length];
    waiting = new int[widths.length];
    ends = new long[widths.length];
    freed = new int[widths.length];
  }

  /** Places what fits, and returns the work of the other jobs: 0 only if there are none. */
  double fill(int[] list) {
    System.arraycopy(list, 0, waiting, 0, list.length);
    waitingCount = list.length;
    for (int platform : platformOrder) {
      fill(platform);
    }
    double leftOut = 0;
    for (int i = 0; i < waitingCount; i++) {
      leftOut += (double) widths[waiting[i]] * Math.max(1, durations[0][waiting[i]]);
    }
    return leftOut;
  }

  /** The steps of all fills so far. */
  long work() {
    return work;
  }

  /** The last fill, which must have placed every job. */
  Plan plan() {
    Plan plan = new Plan(jobs);
    for (int job = 0; job < starts.length; job++) {
      plan.place(job, platforms[job], starts[job]);
    }
    return plan;
  }

  private void fill(int platform) {
    long[] lengths = durations[platform];
    int idle = jobs.processors(platform);
    long now = 0;
    while (waitingCount > 0 || running > 0) {
      int rank = idle == 0 ? -1 : choose(lengths, now, idle);
      if (rank >= 0) {
        int job = waiting[rank];
        System.arraycopy(waiting, rank + 1, waiting, rank, --waitingCount - rank);
        platforms[job] = platform;
        starts[job] = now;
        idle -= widths[job];
        run(now + lengths[job], widths[job]);
      } else if (running == 0) {
        return;
      } else {
        now = ends[running - 1];
        knownEnds[slot(now)] = 0;
        while (running > 0 && ends[running - 1] == now) {
          idle += freed[--running];
        }
      }
    }
  }

  private void run(long end, int width) {
    int at = running++;
    for (; at > 0 && ends[at - 1] < end; at--) {
      ends[at] = ends[at - 1];
      freed[at] = freed[at - 1];
    }
    ends[at] = end;
    freed[at] = width;
    knownEnds[slot(end)] = end;
  }

  /**
   * The rank of the first job that fits best, or -1. A gap that no job can use counts against it.
   */
  private int choose(long[] lengths, long now, int idle) {
    int narrowest = Integer.MAX_VALUE;
    long shortest = Long.MAX_VALUE;
    for (int rank = 0; rank < waitingCount; rank++) {
      narrowest = Math.min(narrowest, widths[waiting[rank]]);
      shortest = Math.min(shortest, lengths[waiting[rank]]);
    }
    work += waitingCount + 10;
    int chosen = -1;
    int bestFit = Integer.MIN_VALUE;
    for (int rank = 0; rank < waitingCount && bestFit < PERFECT; rank++) {
      int job = waiting[rank];
      int beside = idle - widths[job];
      long end = now + lengths[job];
      if (beside >= 0 && end <= deadline) {
        int fit = beside == 0 ? 2 : beside < narrowest ? -PERFECT : 0;
        if (end == deadline) {
          fit += 2;
        } else if (deadline - end < shortest) {
          fit -= PERFECT;
        } else if (aligns && knownEnds[slot(end)] == end) {
          fit++;
        }
        if (fit > bestFit) {
          bestFit = fit;
          chosen = rank;
        }
      }
    }
    return chosen;
  }

  private static int slot(long time) {
    return (int) ((time * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
  }
}
