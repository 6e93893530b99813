package org.gantrysim.policies.internal.toolkit.deadline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.gantrysim.engine.Simulation;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/**
 * Jobs of one width on processors of one speed, as a bin-packing problem: a bin is a place for one
 * job at a time, and an item's size is its duration in grains.
 *
 * @param sizes the distinct sizes, descending; an index into them is a kind
 * @param counts how many jobs each kind has
 * @param kinds each job's kind
 * @param firstBins the first bin of each platform, and last the number of bins
 */
@SuppressWarnings("ArrayRecordComponent")
record Bins(Instance jobs, long grain, long[] sizes, int[] counts, int[] kinds, int[] firstBins) {
  static boolean model(Instance jobs) {
    return !jobs.hasReleases()
        && !jobs.hasMoldableJobs()
        && jobs.park().hasOneSpeed()
        && Arrays.stream(jobs.widths()).allMatch(width -> width == jobs.width(0));
  }

  static Bins of(Instance jobs) {
    long grain = Bounds.grain(jobs);
    long[] durations = jobs.durations(0);
    long[] negated =
        Arrays.stream(durations).map(time -> -time / grain).sorted().distinct().toArray();
    int[] kinds = new int[durations.length];
    int[] counts = new int[negated.length];
    for (int job = 0; job < kinds.length; job++) {
      kinds[job] = Arrays.binarySearch(negated, -durations[job] / grain);
      counts[kinds[job]]++;
    }
    int[] firstBins = new int[jobs.platformCount() + 1];
    for (int platform = 0; platform < jobs.platformCount(); platform++) {
      long bins = (long) firstBins[platform] + jobs.processors(platform) / jobs.width(0);
      firstBins[platform + 1] = (int) Math.min(bins, jobs.size());
    }
    return new Bins(
        jobs, grain, Arrays.stream(negated).map(size -> -size).toArray(), counts, kinds, firstBins);
  }

  int count() {
    return firstBins[firstBins.length - 1];
  }

  long size(int job) {
    return sizes[kinds[job]];
  }

  /** A bin for each job, such that no load exceeds the plan's makespan. */
  int[] assignment(Plan plan) {
    long[] loads = new long[count()];
    PriorityQueue<Integer> emptiest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(bin -> loads[bin]).thenComparing(bin -> bin));
    IntStream.range(0, count()).forEach(emptiest::add);
    int[] binOf = new int[kinds.length];
    for (int job : plan.byStart()) {
      binOf[job] = emptiest.remove();
      loads[binOf[job]] += size(job);
      emptiest.add(binOf[job]);
    }
    return binOf;
  }

  /** What each bin holds, where some jobs may have none. */
  List<BinConfiguration> configurations(int[] binOf) {
    int[][] contents = new int[count()][sizes.length];
    for (int job = 0; job < binOf.length; job++) {
      if (binOf[job] >= 0) {
        contents[binOf[job]][kinds[job]]++;
      }
    }
    return Arrays.stream(contents).map(held -> new BinConfiguration(0, held)).toList();
  }

  Plan plan(int[] binOf, boolean contiguous) {
    int[] platforms = new int[count()];
    for (int platform = 0; platform < jobs.platformCount(); platform++) {
      Arrays.fill(platforms, firstBins[platform], firstBins[platform + 1], platform);
    }
    Plan plan = new Plan(jobs);
    long[] ends = new long[count()];
    for (int job = 0; job < binOf.length; job++) {
      int bin = binOf[job];
      int first = (bin - firstBins[platforms[bin]]) * jobs.width(0);
      plan.place(job, platforms[bin], ends[bin], contiguous ? first : Simulation.ANY_PROCESSORS);
      ends[bin] = plan.finish(job);
    }
    return plan;
  }
}
