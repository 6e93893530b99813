package org.gantrysim.policies.internal.planning.batches;

/** Where and when each job of the run is expected to be, once it has been planned. */
final class Slots {
  private final int[] platforms;
  private final long[] starts;
  private final long[] ends;
  private final int[] widths;
  private final int[] firsts;

  Slots(int jobs) {
    platforms = new int[jobs];
    starts = new long[jobs];
    ends = new long[jobs];
    widths = new int[jobs];
    firsts = new int[jobs];
  }

  void set(int job, int platform, long start, long end, int width, int first) {
    platforms[job] = platform;
    starts[job] = start;
    ends[job] = end;
    widths[job] = width;
    firsts[job] = first;
  }

  int platform(int job) {
    return platforms[job];
  }

  long start(int job) {
    return starts[job];
  }

  long end(int job) {
    return ends[job];
  }

  int width(int job) {
    return widths[job];
  }

  /** The first of the job's consecutive processors, or -1. */
  int first(int job) {
    return firsts[job];
  }
}
