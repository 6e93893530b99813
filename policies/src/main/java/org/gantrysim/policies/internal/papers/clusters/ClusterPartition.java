package org.gantrysim.policies.internal.papers.clusters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;

/**
 * Spreads a {@link SplitSchedule} over N clusters in O(n log N), keeping consecutive processors
 * consecutive. Lines cut the first cluster's schedule into parts, a cluster each (type A). The jobs
 * across a line can run at once, as can those of the second cluster, and two such sets make a
 * cluster (type B). Jansen and Rau, "Linear Time Algorithms for Multiple Cluster Scheduling and
 * Multiple Strip Packing", Sections 2 and 4.1.
 */
final class ClusterPartition {
  private ClusterPartition() {}

  /** The eps for which a first cluster of (1 + eps) N OPT gives 2 OPT, for N of at least 2. */
  static BigFraction slack(int clusters) {
    return clusters == 2 ? TwoClusterPartition.SLACK : BigFraction.of(clusters / 3, clusters);
  }

  /**
   * Section 2, Cases 1 to 3, for N of at least 3. The makespan is at most 2U, where U is the larger
   * of pmax and length / ((1 + eps) N).
   */
  static Packing withinTwo(SplitSchedule schedule, int clusters) {
    int units = clusters + clusters / 3;
    BigFraction unit = unit(schedule, BigFraction.of(units));
    // With N = 3i + 1 the last part is only one unit high, so it has room for one set.
    return cut(schedule, unit.multiply(2), (units + 1) / 2, units % 2);
  }

  /** The ratio of Theorem 6. */
  static BigFraction fastRatio(int clusters) {
    long thirds = clusters / 3;
    return switch (clusters % 3) {
      case 0 -> BigFraction.of(9, 4);
      case 1 -> BigFraction.of(9 * thirds + 5, 4 * thirds + 2);
      default -> BigFraction.of(9 * thirds + 10, 4 * thirds + 4);
    };
  }

  /**
   * Theorem 6, Cases 8 to 10. The makespan is at most {@link #fastRatio} times the larger of pmax
   * and length / (1.5 N).
   */
  static Packing withinFastRatio(SplitSchedule schedule, int clusters) {
    BigFraction unit = unit(schedule, BigFraction.of(3L * clusters, 2));
    int spareUnits = clusters % 3;
    int parts = 2 * (clusters / 3) + spareUnits;
    return cut(schedule, unit.multiply(fastRatio(clusters)), parts, spareUnits);
  }

  /**
   * Theorem 5: the second cluster's jobs go on top, and each job goes with the one of N equal parts
   * in which it starts. The makespan is at most length / N + pmax.
   */
  static Packing intoEqualParts(SplitSchedule schedule, int clusters) {
    Lines lines = new Lines(BigFraction.of(Math.max(1, schedule.length()), clusters), clusters);
    Packing result = new Packing(schedule.jobs());
    for (int job : schedule.jobs().where(schedule::isOnFirst)) {
      int part = lines.partAt(schedule.start(job));
      result.place(job, part, schedule.x(job), schedule.start(job) - lines.floor(part));
    }
    long top = Math.max(0, schedule.length() - lines.floor(clusters - 1));
    startTogether(result, schedule.second(), clusters - 1, top);
    return result;
  }

  /** Starts the jobs side by side, and returns when the last of them ends. */
  static long startTogether(Packing result, int[] jobs, int cluster, long start) {
    int x = 0;
    long end = start;
    for (int job : jobs) {
      result.place(job, cluster, x, start);
      x += result.rectangles().width(job);
      end = Math.max(end, result.top(job));
    }
    return end;
  }

  /** U: with it at least pmax, no job crosses two lines, and a set is at most a unit long. */
  private static BigFraction unit(SplitSchedule schedule, BigFraction units) {
    BigFraction share = BigFraction.of(schedule.length()).divide(units);
    BigFraction longest = BigFraction.of(schedule.jobs().maxHeight());
    return Fractions.max(longest, share);
  }

  /** The last part takes the last {@code setsOnLastPart} sets, and the other sets pair up. */
  private static Packing cut(
      SplitSchedule schedule, BigFraction partHeight, int parts, int setsOnLastPart) {
    Rectangles jobs = schedule.jobs();
    Lines lines = new Lines(partHeight, parts);
    Packing result = new Packing(jobs);
    List<IntStream.Builder> sets = new ArrayList<>();
    IntStream.range(0, parts).forEach(set -> sets.add(IntStream.builder()));
    long[] ends = new long[2 * parts];
    for (int job = 0; job < jobs.count(); job++) {
      if (!schedule.isOnFirst(job)) {
        sets.get(parts - 1).add(job);
        continue;
      }
      int part = lines.partAt(schedule.start(job));
      if (schedule.end(job) > lines.ceiling(part)) {
        sets.get(part).add(job);
      } else {
        result.place(job, part, schedule.x(job), schedule.start(job) - lines.floor(part));
        ends[part] = Math.max(ends[part], result.top(job));
      }
    }
    for (int set = 0; set < parts; set++) {
      int cluster = set < parts - setsOnLastPart ? parts + set / 2 : parts - 1;
      ends[cluster] =
          startTogether(result, sets.get(set).build().toArray(), cluster, ends[cluster]);
    }
    return result;
  }

  /** The multiples of a height, which need not be whole. The last part is open at the top. */
  private static final class Lines {
    private final long[] floors;
    private final long[] ceilings;

    Lines(BigFraction spacing, int parts) {
      floors = new long[parts];
      ceilings = new long[parts];
      Arrays.setAll(floors, part -> Fractions.ceiling(spacing.multiply(part)));
      Arrays.setAll(ceilings, part -> Fractions.floor(spacing.multiply(part + 1)));
      ceilings[parts - 1] = Long.MAX_VALUE;
    }

    /** The first instant of a part. */
    long floor(int part) {
      return floors[part];
    }

    /** The latest end of a job that lies within a part. */
    long ceiling(int part) {
      return ceilings[part];
    }

    int partAt(long start) {
      int found = Arrays.binarySearch(floors, start);
      return found >= 0 ? found : -found - 2;
    }
  }
}
