package org.gantrysim.scenarios.internal.calibration;

import java.util.Arrays;

/**
 * The free processors of one lane from now on, as the estimates foretell them: a list of changes.
 */
final class Outlook {
  private long[] times = new long[64];
  private int[] changes = new int[64];
  private int size;
  private int falls;
  private long now = Long.MIN_VALUE;
  private int free;

  Outlook(int processors) {
    free = processors;
  }

  /** Below 0 where the log has more running than the site has. */
  int free() {
    return free;
  }

  void advanceTo(long time) {
    now = time;
    while (size > 0 && times[0] <= time) {
      free += changes[0];
      change(times[0], -changes[0]);
    }
  }

  /** Takes processors during [from, to), or gives them back if the number is negative. */
  void take(long from, long to, int processors) {
    add(from, -processors);
    add(to, processors);
  }

  /**
   * The first start, up to {@code latest}, with so many processors free; or {@code Long.MAX_VALUE}.
   */
  long earliest(int processors, long duration, long latest) {
    long start = now;
    int level = free;
    for (int at = 0, ahead = falls; ; at++) {
      if (level < processors) {
        if (at == size || times[at] > latest) {
          return Long.MAX_VALUE;
        }
        start = times[at];
      } else if (ahead == 0 || times[at] >= start + duration) {
        return start;
      }
      level += changes[at];
      ahead -= changes[at] < 0 ? 1 : 0;
    }
  }

  private void add(long time, int processors) {
    if (time <= now) {
      free += processors;
    } else if (time != Long.MAX_VALUE) {
      change(time, processors);
    }
  }

  private void change(long time, int processors) {
    int at = Arrays.binarySearch(times, 0, size, time);
    if (at < 0) {
      at = -at - 1;
      if (size == times.length) {
        times = Arrays.copyOf(times, 2 * size);
        changes = Arrays.copyOf(changes, 2 * size);
      }
      shift(at, at + 1);
      times[at] = time;
      changes[at] = 0;
    }
    falls -= changes[at] < 0 ? 1 : 0;
    changes[at] += processors;
    falls += changes[at] < 0 ? 1 : 0;
    if (changes[at] == 0) {
      shift(at + 1, at);
    }
  }

  private void shift(int from, int to) {
    System.arraycopy(times, from, times, to, size - from);
    System.arraycopy(changes, from, changes, to, size - from);
    size += to - from;
  }
}
