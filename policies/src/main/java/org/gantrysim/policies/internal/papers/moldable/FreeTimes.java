package org.gantrysim.policies.internal.papers.moldable;

import java.util.Arrays;

/** When the processors fall free: distinct times in ascending order, each with a count. */
final class FreeTimes {
  private static final int MOVES_PER_VISIT = 8;

  private final long[] times;
  private final int[] counts;
  private int levels;
  private long visits;

  /** Each job adds at most one level. */
  FreeTimes(int jobs) {
    times = new long[jobs + 1];
    counts = new int[jobs + 1];
  }

  void reset(int processors) {
    times[0] = 0;
    counts[0] = processors;
    levels = 1;
  }

  int levels() {
    return levels;
  }

  /** How many levels have been read or moved in all, as a measure of effort. */
  long visits() {
    return visits;
  }

  long time(int level) {
    return times[level];
  }

  int count(int level) {
    return counts[level];
  }

  /** The highest level at or before the time, or -1. */
  int levelAt(long time) {
    int found = Arrays.binarySearch(times, 0, levels, time);
    return found >= 0 ? found : -found - 2;
  }

  /**
   * The idle area under a job that starts at the level, on the processors that fell free last. It
   * is infinite if too few are free by then, or if it passes {@code limit}.
   */
  double idleBelow(int level, int width, double limit) {
    double idle = 0;
    int missing = width;
    for (int below = level; below >= 0 && idle <= limit; below--) {
      visits++;
      int taken = Math.min(missing, counts[below]);
      idle += (double) taken * (times[level] - times[below]);
      missing -= taken;
      if (missing == 0) {
        return idle;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Starts a job at the level, on the processors that fell free last. */
  void occupy(int level, int width, long finish) {
    int lowest = level;
    int missing = width;
    for (; missing > counts[lowest]; lowest--) {
      missing -= counts[lowest];
    }
    counts[lowest] -= missing;
    int firstEmpty = counts[lowest] == 0 ? lowest : lowest + 1;
    shift(level + 1, firstEmpty);
    int at = levelAt(finish);
    if (at >= 0 && times[at] == finish) {
      counts[at] += width;
    } else {
      shift(at + 1, at + 2);
      times[at + 1] = finish;
      counts[at + 1] = width;
    }
  }

  private void shift(int from, int to) {
    if (from != to) {
      System.arraycopy(times, from, times, to, levels - from);
      System.arraycopy(counts, from, counts, to, levels - from);
      visits += (levels - from) / MOVES_PER_VISIT;
      levels += to - from;
    }
  }
}
