package org.gantrysim.policies.internal.papers.clusters;

import java.math.BigInteger;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;

/**
 * The partition for N = 2 (Section 2, Cases 4 and 5), with eps = 1/8. The second cluster's jobs
 * must fit on eps m processors. The makespan is at most 2U, where U is the largest of pmax, length
 * / (2 + 2 eps) and work / 2m. The last of these stands in for the optimum, by which the paper
 * bounds the work.
 */
final class TwoClusterPartition {
  static final BigFraction SLACK = BigFraction.of(1, 8);

  /** How the schedule is taken apart. */
  enum Case {
    /** The first cluster is short enough as it is. */
    SHORT,
    /** Case 4: the jobs that start below the lower line have little work, and leave. */
    LIGHT_BOTTOM,
    /** Case 4: the jobs that end above the upper line have little work, and leave. */
    LIGHT_TOP,
    /** Case 5: the jobs across the two lines have nearly all the work, and keep a cluster. */
    HEAVY_ENDS
  }

  private final SplitSchedule schedule;
  private final Rectangles jobs;
  private final int width;
  private final long unit;
  private final BigFraction lowerLine;
  private final long upperLine;

  TwoClusterPartition(SplitSchedule schedule, int width) {
    this.schedule = schedule;
    this.jobs = schedule.jobs();
    this.width = width;
    long share = Fractions.ceiling(BigFraction.of(schedule.length(), 2).divide(SLACK.add(1)));
    this.unit = Math.max(share, SplitSchedule.workBound(jobs, 2L * width));
    this.lowerLine = SLACK.multiply(2 * unit);
    this.upperLine = 2 * unit;
  }

  /** The most processors that the jobs of the second cluster may take. */
  static int secondWidth(int width) {
    return (int) Fractions.floor(SLACK.multiply(width));
  }

  Case whichCase() {
    if (schedule.length() <= upperLine) {
      return Case.SHORT;
    }
    if (isLight(startsLow())) {
      return Case.LIGHT_BOTTOM;
    }
    return isLight(endsHigh()) ? Case.LIGHT_TOP : Case.HEAVY_ENDS;
  }

  /**
   * Spreads the jobs.
   *
   * @param oneCluster schedules any jobs within 2 max(pmax, work / m)
   */
  Packing spread(Function<Rectangles, Packing> oneCluster) {
    Packing result = new Packing(jobs);
    switch (whichCase()) {
      case SHORT, LIGHT_TOP -> keep(result, endsHigh().negate(), 0);
      case LIGHT_BOTTOM -> keep(result, startsLow().negate(), Fractions.ceiling(lowerLine));
      case HEAVY_ENDS -> {
        long line = Fractions.floor(lowerLine);
        int[] lower = onFirst(startsLow().and(job -> schedule.end(job) > line));
        int[] upper = onFirst(endsHigh().and(job -> schedule.start(job) < upperLine));
        ClusterPartition.startTogether(
            result, upper, 0, ClusterPartition.startTogether(result, lower, 0, 0));
      }
    }
    // In each case the other jobs have work of at most mU.
    int[] others = jobs.where(job -> !result.isPlaced(job));
    if (others.length > 0) {
      result.placeAll(others, oneCluster.apply(jobs.select(others)), 1, 0, 0);
    }
    return result;
  }

  private void keep(Packing result, IntPredicate stays, long shift) {
    for (int job : onFirst(stays)) {
      result.place(job, 0, schedule.x(job), schedule.start(job) - shift);
    }
  }

  private IntPredicate startsLow() {
    long line = Fractions.ceiling(lowerLine);
    return job -> schedule.start(job) < line;
  }

  private IntPredicate endsHigh() {
    return job -> schedule.end(job) > upperLine;
  }

  /** Whether the jobs' work is at most (1 - eps) mU, which leaves room for the second cluster's. */
  private boolean isLight(IntPredicate test) {
    BigInteger room = BigInteger.valueOf(unit).multiply(BigInteger.valueOf(width));
    BigInteger reserved = room.multiply(SLACK.getNumerator()).divide(SLACK.getDenominator());
    return jobs.area(onFirst(test)).add(reserved).compareTo(room) <= 0;
  }

  private int[] onFirst(IntPredicate test) {
    return jobs.where(job -> schedule.isOnFirst(job) && test.test(job));
  }
}
