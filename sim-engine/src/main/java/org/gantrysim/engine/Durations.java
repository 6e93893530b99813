package org.gantrysim.engine;

import java.util.Arrays;

/** A column of times that are 0 unless set. Whole seconds, as logs have them, take four bytes. */
final class Durations {
  private int[] seconds = {};

  /** The times that are not whole seconds, or are too long; no job has one in both columns. */
  private final Amounts others = new Amounts();

  void set(int job, long time, int capacity) {
    int whole = (int) (time / Time.SECOND);
    boolean fits = whole * Time.SECOND == time;
    others.set(job, fits ? 0 : time, capacity);
    if (job >= seconds.length && fits && whole != 0) {
      seconds = Arrays.copyOf(seconds, capacity);
    }
    if (job < seconds.length) {
      seconds[job] = fits ? whole : 0;
    }
  }

  boolean isEmpty() {
    return seconds.length == 0 && others.isEmpty();
  }

  long get(int job) {
    return (job < seconds.length ? seconds[job] * Time.SECOND : 0) + others.get(job);
  }

  /** The times of the given jobs, in that order. */
  Durations select(int[] jobs) {
    Durations selected = new Durations();
    for (int i = 0; i < jobs.length && !isEmpty(); i++) {
      selected.set(i, get(jobs[i]), jobs.length);
    }
    return selected;
  }
}
