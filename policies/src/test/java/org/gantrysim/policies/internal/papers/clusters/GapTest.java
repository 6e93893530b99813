package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.policies.internal.papers.clusters.Schedules.jobs;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gantrysim.policies.internal.papers.clusters.Gap.Kind;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GapTest {
  private static final int WIDTH = 1_000_000;
  private static final long SCALE = 1_000_000_000;
  private static final ClusterPair CLUSTER = new ClusterPair(WIDTH, WIDTH, false);
  private static final ClusterPair STRIP = new ClusterPair(WIDTH, WIDTH, true);

  @Test
  void sortsJobsByTimeAndThenByWidth() {
    Rectangles jobs =
        jobs(
            1_251,
            SCALE,
            1_250,
            100_000_001,
            5,
            100_000_000,
            5,
            100_001,
            100_000,
            100_000,
            99_999,
            1);

    Gap gap = Gap.walk(jobs, CLUSTER, 10).get(0);

    assertThat(gap.jobsOf(Kind.LARGE)).containsExactly(0);
    assertThat(gap.jobsOf(Kind.VERTICAL)).containsExactly(1);
    assertThat(gap.jobsOf(Kind.MEDIUM)).containsExactly(2, 3);
    assertThat(gap.jobsOf(Kind.HORIZONTAL)).containsExactly(4);
    assertThat(gap.jobsOf(Kind.SMALL)).containsExactly(5);
  }

  @Test
  void sortsItemsByAGapInBothDirections() {
    Rectangles items =
        jobs(
            100_001, SCALE, 100, SCALE, 101, SCALE, 100_001, 100_000, 100_000, 1, 100, 100_000, 1,
            100_001);

    Gap gap = Gap.walk(items, STRIP, 10).get(0);

    assertThat(gap.jobsOf(Kind.LARGE)).containsExactly(0);
    assertThat(gap.jobsOf(Kind.VERTICAL)).containsExactly(1);
    assertThat(gap.jobsOf(Kind.TALL_MEDIUM)).containsExactly(2);
    assertThat(gap.jobsOf(Kind.HORIZONTAL)).containsExactly(3);
    assertThat(gap.jobsOf(Kind.MEDIUM)).containsExactly(4, 6);
    assertThat(gap.jobsOf(Kind.SMALL)).containsExactly(5);
  }

  @Test
  void walksPastAGapThatHoldsTooMuchWork() {
    long twentieth = SCALE / 20;
    Rectangles jobs =
        jobs(2, SCALE, WIDTH, twentieth, WIDTH, twentieth, WIDTH, twentieth, 2, 5_000);

    Gap gap = Gap.walk(jobs, CLUSTER, 10).get(0);

    assertThat(gap.largeHeight()).isEqualTo(SCALE / 10_000);
    assertThat(gap.jobsOf(Kind.MEDIUM)).containsExactly(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyGapHasLittleMediumWorkAndTheLastOnlyLargeJobs(boolean contiguous) {
    for (int seed = 0; seed < 200; seed++) {
      Random random = Schedules.random(seed);
      int steps = 2 + random.nextInt(12);
      ClusterPair target = new ClusterPair(WIDTH, WIDTH / (1 + random.nextInt(8)), contiguous);
      Rectangles jobs =
          Rectangles.of(
              random.doubles(100).mapToInt(x -> (int) StrictMath.pow(WIDTH, x)).toArray(),
              random.doubles(100).mapToLong(x -> (long) StrictMath.pow(SCALE, x)).toArray());
      double scale = Math.max((double) jobs.maxHeight(), jobs.area().doubleValue() / WIDTH + 1);

      List<Gap> gaps = Gap.walk(jobs, target, steps);

      for (Gap gap : gaps) {
        Rectangles medium = jobs.select(gap.jobsOf(Kind.MEDIUM));
        Rectangles tall = jobs.select(gap.jobsOf(Kind.TALL_MEDIUM));
        assertThat(medium.area().add(tall.area()).doubleValue())
            .isLessThanOrEqualTo(scale * WIDTH / steps);
        assertThat((double) medium.maxHeight()).isLessThanOrEqualTo(scale / steps);
        assertThat(LongStream.range(0, tall.count()).map(job -> tall.width((int) job)).sum())
            .isLessThanOrEqualTo(target.secondWidth() / 2);
      }
      assertThat(gaps.get(gaps.size() - 1).jobsOf(Kind.LARGE)).hasSize(100);
    }
  }

  @Test
  void roundsToTheUnitOfEachOrderOfMagnitude() {
    Gap gap = Gap.walk(withTinyJobs(SCALE, 1, 100), CLUSTER, 10).get(0);

    assertThat(gap.round(123_456_789)).isEqualTo(130_000_000);
    assertThat(gap.round(98_765_432)).isEqualTo(99_000_000);
    assertThat(gap.round(12_345)).isEqualTo(13_000);
    assertThat(gap.round(17)).isEqualTo(17);
  }

  /**
   * Lemma 2, in whole numbers: wherever a job starts, it fits its stretched slot in layers. Jobs
   * that are short beside a layer grow by less than one, which for all of them is one step.
   */
  @Test
  void aRoundedJobFitsItsStretchedSlot() {
    Random random = Schedules.random(1);
    for (int round = 0; round < 1_000; round++) {
      int steps = 2 + random.nextInt(30);
      int count = 2 + random.nextInt(60);
      long scale = 2 + (long) StrictMath.pow(1e12, random.nextDouble());
      long time = (long) StrictMath.pow((double) scale, random.nextDouble());
      long start = random.nextLong(2 * scale);
      for (Gap gap : Gap.walk(withTinyJobs(scale, time, count), CLUSTER, steps)) {
        long layer = time > gap.largeHeight() ? gap.layer() : 1;
        long first = -Math.floorDiv(-(start * (steps + 2) / steps), layer) * layer;
        long rounded = gap.round(time);

        assertThat(rounded).isGreaterThanOrEqualTo(time);
        assertThat(rounded % layer).isZero();
        if (layer > 1 && time / steps < layer) {
          assertThat((rounded - time) * count).isLessThanOrEqualTo(scale / steps);
        } else {
          assertThat(first + rounded).isLessThanOrEqualTo((start + time) * (steps + 2) / steps);
        }
      }
    }
  }

  /** Sequential jobs: two of the given times, and the others of one microsecond. */
  private static Rectangles withTinyJobs(long first, long second, int count) {
    return Rectangles.of(
        IntStream.generate(() -> 1).limit(count).toArray(),
        LongStream.range(0, count).map(job -> job == 0 ? first : job == 1 ? second : 1).toArray());
  }
}
