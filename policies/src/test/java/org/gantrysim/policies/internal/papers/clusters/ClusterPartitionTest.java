package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterPartitionTest {
  private static final int WIDTH = 12;

  @ParameterizedTest
  @CsvSource({"2,1,8", "3,1,3", "4,1,4", "5,1,5", "6,1,3", "7,2,7", "8,1,4", "9,1,3"})
  void asksTheSchemeForThePapersAccuracy(int clusters, int numerator, int denominator) {
    assertThat(ClusterPartition.slack(clusters)).isEqualTo(BigFraction.of(numerator, denominator));
  }

  @ParameterizedTest
  @CsvSource({"2,5,2", "3,9,4", "4,7,3", "5,19,8", "6,9,4", "7,23,10", "8,7,3", "9,9,4"})
  void statesTheRatiosOfTheoremSix(int clusters, int numerator, int denominator) {
    assertThat(ClusterPartition.fastRatio(clusters))
        .isEqualTo(BigFraction.of(numerator, denominator));
  }

  /** Cases 1 to 3, on the longest first cluster that they allow and on shorter ones. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9, 10, 11, 30, 31, 32})
  void spreadsWithinTwiceTheOptimum(int clusters) {
    for (int optimum = 1; optimum <= 40; optimum++) {
      long longest =
          Fractions.floor(ClusterPartition.slack(clusters).add(1).multiply(clusters * optimum));
      for (long length : new long[] {longest, longest - 1, longest / 3}) {
        Packing spread = ClusterPartition.withinTwo(full(length, optimum), clusters);

        Packings.assertValid(spread, clusters, WIDTH);
        assertThat(spread.height()).isLessThanOrEqualTo(2L * optimum);
      }
    }
  }

  /** Cases 8 to 10. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 30, 31, 32})
  void spreadsThreeHalvesWithinTheRatioOfTheoremSix(int clusters) {
    for (int optimum = 1; optimum <= 40; optimum++) {
      long longest = 3L * clusters * optimum / 2;
      for (long length : new long[] {longest, longest - 1, longest / 3}) {
        Packing spread = ClusterPartition.withinFastRatio(full(length, optimum), clusters);

        Packings.assertValid(spread, clusters, WIDTH);
        assertThat(spread.height())
            .isLessThanOrEqualTo(
                Fractions.floor(ClusterPartition.fastRatio(clusters).multiply(optimum)));
      }
    }
  }

  /** The inputs above are tight: they fill every cluster, and some nearly to the bound. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8})
  void theLongestScheduleNeedsEveryCluster(int clusters) {
    long length =
        Fractions.floor(ClusterPartition.slack(clusters).add(1).multiply(clusters * 1_000));

    long[] heights =
        Packings.heights(ClusterPartition.withinTwo(full(length, 1_000), clusters), clusters);

    assertThat(Arrays.stream(heights).min().orElseThrow()).isGreaterThanOrEqualTo(1_000);
    assertThat(Arrays.stream(heights).max().orElseThrow()).isGreaterThan(1_800);
  }

  @Test
  void equalPartsAddOneJobToTheirShare() {
    for (int clusters = 1; clusters <= 9; clusters++) {
      for (int length = 0; length < 200; length += 1 + length / 5) {
        Packing spread = ClusterPartition.intoEqualParts(full(length, 7), clusters);

        Packings.assertValid(spread, clusters, WIDTH);
        assertThat(spread.height()).isLessThanOrEqualTo(length / clusters + 7);
      }
    }
  }

  @Test
  void theJobsRunningAtTheLastStartMakeTheSecondCluster() {
    Packing packing = new Packing(Schedules.jobs(2, 5, 1, 9, 1, 3, 2, 1));
    packing.place(0, 0, 0, 0);
    packing.place(1, 0, 2, 0);
    packing.place(2, 0, 3, 0);
    packing.place(3, 0, 0, 5);

    SplitSchedule schedule = SplitSchedule.atLastStart(packing);

    assertThat(schedule.second()).containsExactly(1, 3);
    assertThat(schedule.length()).isEqualTo(5);
  }

  /**
   * A first cluster whose processors are each busy for the whole length, and a second one that is
   * full too, with jobs of up to pmax and many of just that length.
   */
  private static SplitSchedule full(long length, int pmax) {
    Random random = Schedules.random((int) length + pmax);
    IntStream.Builder columns = IntStream.builder();
    IntStream.Builder starts = IntStream.builder();
    IntStream.Builder times = IntStream.builder();
    for (int column = 0; column < WIDTH / 2; column++) {
      for (int start = 0, time; start < length; start += time) {
        time = (int) Math.min(length - start, Math.min(pmax, 1 + random.nextInt(2 * pmax)));
        columns.add(column);
        starts.add(start);
        times.add(time);
      }
    }
    IntStream.range(0, WIDTH / 2).forEach(column -> times.add(pmax));
    long[] heights = times.build().asLongStream().toArray();
    int[] xs = columns.build().toArray();
    int[] ys = starts.build().toArray();
    Packing packing =
        new Packing(
            Rectangles.of(IntStream.generate(() -> 2).limit(heights.length).toArray(), heights));
    IntStream.range(0, xs.length).forEach(job -> packing.place(job, 0, 2 * xs[job], ys[job]));
    return new SplitSchedule(packing, IntStream.range(xs.length, heights.length).toArray());
  }
}
