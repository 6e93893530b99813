package org.gantrysim.policies.internal.papers.clusters;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;

/**
 * All jobs on two clusters, from where a partition spreads them: a long schedule on the first, and
 * on the second a few jobs that can all run at once.
 */
final class SplitSchedule {
  private final Packing packing;
  private final boolean[] onSecond;
  private final long length;

  /** Takes the positions of the jobs on the first cluster from a one-cluster packing. */
  SplitSchedule(Packing packing, int[] second) {
    this.packing = packing;
    this.onSecond = new boolean[packing.rectangles().count()];
    for (int job : second) {
      onSecond[job] = true;
    }
    long end = 0;
    for (int job = 0; job < onSecond.length; job++) {
      end = onSecond[job] ? end : Math.max(end, packing.top(job));
    }
    this.length = end;
  }

  /** Moves the jobs that end after the last start, which all run then, to the second cluster. */
  static SplitSchedule atLastStart(Packing packing) {
    long lastStart = lastStart(packing);
    return new SplitSchedule(
        packing, packing.rectangles().where(job -> packing.top(job) > lastStart));
  }

  private static long lastStart(Packing packing) {
    long last = 0;
    for (int job = 0; job < packing.rectangles().count(); job++) {
      last = Math.max(last, packing.y(job));
    }
    return last;
  }

  /** No schedule on the given number of processors in all is shorter than this. */
  static long workBound(Rectangles jobs, long processors) {
    long average = Fractions.ceiling(BigFraction.of(jobs.area(), BigInteger.valueOf(processors)));
    return Math.max(jobs.maxHeight(), average);
  }

  Rectangles jobs() {
    return packing.rectangles();
  }

  /** The makespan of the first cluster. */
  long length() {
    return length;
  }

  boolean isOnFirst(int job) {
    return !onSecond[job];
  }

  int[] second() {
    return jobs().where(job -> onSecond[job]);
  }

  int x(int job) {
    return packing.x(job);
  }

  long start(int job) {
    return packing.y(job);
  }

  long end(int job) {
    return packing.top(job);
  }
}
