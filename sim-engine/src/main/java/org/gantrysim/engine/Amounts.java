package org.gantrysim.engine;

import java.util.Arrays;

/** A column of amounts that are 0 unless set. It takes no memory until one is. */
final class Amounts {
  private long[] values = {};

  void set(int job, long amount, int capacity) {
    if (job >= values.length) {
      if (amount == 0) {
        return;
      }
      values = Arrays.copyOf(values, capacity);
    }
    values[job] = amount;
  }

  boolean isEmpty() {
    return values.length == 0;
  }

  long get(int job) {
    return job < values.length ? values[job] : 0;
  }

  /** The amounts of the given jobs, in that order. */
  Amounts select(int[] jobs) {
    Amounts selected = new Amounts();
    for (int i = 0; i < jobs.length && !isEmpty(); i++) {
      selected.set(i, get(jobs[i]), jobs.length);
    }
    return selected;
  }
}
