package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import org.gantrysim.policies.internal.planning.Instance;

/**
 * Section 9: release times rounded down to a few values, each of which begins a period. A period
 * lasts until the next one, and the last until the makespan. Without release times there is one.
 */
final class Periods {
  private final long[] starts;
  private final int[] ofJob;

  /** Moves each release back by less than {@code length}; periods are at least that long. */
  Periods(Instance instance, long length) {
    long[] found = new long[instance.size()];
    ofJob = new int[instance.size()];
    int count = 0;
    for (int job = 0; job < ofJob.length; job++) {
      if (count == 0 || instance.release(job) - found[count - 1] >= length) {
        found[count++] = instance.release(job);
      }
      ofJob[job] = count - 1;
    }
    starts = Arrays.copyOf(found, count);
  }

  int count() {
    return starts.length;
  }

  int last() {
    return starts.length - 1;
  }

  long start(int period) {
    return starts[period];
  }

  /** The length of any period but the last. */
  long length(int period) {
    return starts[period + 1] - starts[period];
  }

  /** The first period in which the job may run. */
  int of(int job) {
    return ofJob[job];
  }
}
