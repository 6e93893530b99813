package org.gantrysim.workloads.internal.formats.csv;

import org.gantrysim.engine.Time;

/**
 * Tests whether time limits that were read as seconds are in a larger unit. They are if many jobs
 * ran far longer than the next smaller unit allows, and hardly any longer than this one does.
 * Honest overruns are few, or slight, or know no such ceiling.
 */
final class LimitUnit {
  /** Minutes have so many seconds, and hours so many minutes. */
  private static final int STEP = 60;

  private static final int FAR = 5;
  private static final int FEWEST_JOBS = 3;

  /** What a batch system may add to a limit while it stops the job. */
  private static final long GRACE = 10 * Time.MINUTE;

  private final long seconds;
  private long far;
  private long beyond;

  /** A test for the unit of so many seconds. */
  LimitUnit(long seconds) {
    this.seconds = seconds;
  }

  /** Looks at a job that outran its limit. */
  void observe(long runtime, long limit) {
    if (runtime > (double) limit * FAR * seconds / STEP) {
      far++;
      beyond += runtime - GRACE > (double) limit * seconds ? 1 : 0;
    }
  }

  /** Whether a tenth of the jobs ran far too long, and this unit explains 95% of those. */
  boolean isLikely(long jobs) {
    return far >= FEWEST_JOBS && 10 * far >= jobs && 20 * beyond <= far;
  }

  String evidence(long jobs) {
    return far + " of " + jobs + " jobs ran over " + FAR * seconds / STEP + " times as long";
  }
}
