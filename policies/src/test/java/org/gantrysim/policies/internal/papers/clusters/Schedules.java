package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.testing.ExhaustiveSearch;

/** Inputs for the tests of this package, and checks that share no code with it. */
final class Schedules {
  private Schedules() {}

  /** Jobs from pairs of width and time. */
  static Rectangles jobs(long... pairs) {
    int[] indexes = IntStream.range(0, pairs.length / 2).toArray();
    return Rectangles.of(
        IntStream.of(indexes).map(job -> (int) pairs[2 * job]).toArray(),
        IntStream.of(indexes).mapToLong(job -> pairs[2 * job + 1]).toArray());
  }

  /** A generator whose first numbers differ from seed to seed. */
  static Random random(int seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  static Workload workload(Rectangles jobs) {
    Workload.Builder made = Workload.builder();
    IntStream.range(0, jobs.count()).forEach(j -> made.add(0, jobs.height(j), jobs.width(j)));
    return made.build();
  }

  /** The optimum on one cluster, for a handful of jobs. */
  static long optimum(Rectangles jobs, int width, boolean contiguous) {
    return ExhaustiveSearch.optimum(
        workload(jobs), List.of(new Platform("p", width)), contiguous, false);
  }

  /** Every job is on one of the clusters, none of which is ever overfull. */
  static void assertFeasible(Packing packing, int clusters, int width, boolean contiguous) {
    if (contiguous) {
      Packings.assertValid(packing, clusters, width);
      return;
    }
    Rectangles jobs = packing.rectangles();
    List<TreeMap<Long, Long>> changes =
        IntStream.range(0, clusters).mapToObj(cluster -> new TreeMap<Long, Long>()).toList();
    for (int job = 0; job < jobs.count(); job++) {
      changes.get(packing.strip(job)).merge(packing.y(job), (long) jobs.width(job), Long::sum);
      changes.get(packing.strip(job)).merge(packing.top(job), (long) -jobs.width(job), Long::sum);
    }
    for (TreeMap<Long, Long> cluster : changes) {
      long busy = 0;
      long peak = 0;
      for (long change : cluster.values()) {
        busy += change;
        peak = Math.max(peak, busy);
      }
      assertThat(peak).as("busy processors").isLessThanOrEqualTo(width);
      assertThat(cluster.headMap(0L)).as("starts before 0").isEmpty();
    }
  }

  /** The first cluster is feasible, and the jobs of the second fit it side by side. */
  static void assertFeasible(SplitSchedule schedule, ClusterPair target) {
    assertFeasible(
        ClusterPartition.intoEqualParts(schedule, 1), 1, target.width(), target.contiguous());
    assertThat(IntStream.of(schedule.second()).mapToLong(schedule.jobs()::width).sum())
        .as("processors on the second cluster")
        .isLessThanOrEqualTo(target.secondWidth());
  }
}
