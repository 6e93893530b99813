package org.gantrysim.policies.internal.papers.moldable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.gantrysim.policies.internal.papers.moldable.BigJob.Shape;
import org.gantrysim.policies.internal.planning.Curves;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compression (Lemmas 4 and 16), and the rounding that it pays for. */
class CompressionTest {
  private static final int PROCESSORS = 1 << 20;

  private final Random random = new Random(2);
  private final Curves jobs = Fixtures.curves(Fixtures.randomJobs(random, 2000), PROCESSORS);

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.1, 0.003})
  void wideJobFreesAShareOfItsProcessorsForFourTimesThatShareOfTime(double factor) {
    for (int job = 0; job < jobs.count(); job++) {
      int width = randomWidth(1 / factor);
      int compressed = width - (int) Math.ceil(factor * width);
      assertThat(jobs.narrowest(job, (1 + 4 * factor) * jobs.time(job, width)))
          .isBetween(1, compressed);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.01})
  void compressingTwiceCostsLessThanTheAccuracy(double accuracy) {
    double kept = Math.pow(1 - new Rounding(accuracy).factor(), 2);
    for (int job = 0; job < jobs.count(); job++) {
      int width = randomWidth(1 / (1 - kept));
      assertThat(jobs.time(job, (int) (kept * width)))
          .isLessThan((1 + accuracy) * jobs.time(job, width));
    }
  }

  @Test
  void roundingUnderestimatesOnlyCompressibleWidthsAndByTheFactorAtMost() {
    Rounding rounding = new Rounding(0.1);
    double factor = rounding.factor();
    Set<Integer> sizes = new HashSet<>();
    for (int width = 1; width < 20_000; width++) {
      KnapsackItem item =
          rounding.item(new BigJob(0, new Shape(width, 100), new Shape(3 * width, 50)), 100);
      assertThat(item.compressible()).isEqualTo(width * (2 * factor - factor * factor) >= 1);
      assertThat((double) width)
          .isBetween((double) item.size(), item.size() * (item.compressible() ? 1 + factor : 1));
      sizes.add(item.size());
    }
    assertThat(sizes).hasSizeLessThan(600);
  }

  @Test
  void narrowJobsLoseATinyProfitOrGainAHair() {
    Rounding rounding = new Rounding(0.1);
    Shape first = new Shape(2, 70);
    assertThat(rounding.item(new BigJob(0, first, new Shape(3, 48)), 100).profit()).isZero();
    assertThat(rounding.item(new BigJob(0, first, new Shape(4, 45)), 100).profit())
        .isStrictlyBetween(40.0, 40 * (1 + 0.1 * 2 * rounding.factor()));
  }

  @Test
  void timesInAShelfAreFiledUnderFewValuesJustBelowThem() {
    ShelfKnapsack.Bounded knapsack = ShelfKnapsack.Bounded.within(0.5);
    Set<Double> filed = new HashSet<>();
    for (double time = 50.01; time <= 100; time += 0.01) {
      double rounded = knapsack.filedTime(time, 100);
      assertThat(time).isBetween(rounded, rounded * (1 + 4 * knapsack.rounding().factor()));
      filed.add(rounded);
    }
    assertThat(filed).hasSize(15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 0.05, 0.5})
  void knapsacksStayWithinTheRatioAskedOfThem(double excess) {
    assertThat(ShelfKnapsack.Compressed.within(excess).ratio())
        .isBetween(1.5, 1.5 + excess + 1e-15);
    assertThat(ShelfKnapsack.Bounded.within(excess).ratio()).isBetween(1.5, 1.5 + excess);
  }

  private int randomWidth(double least) {
    return (int) Math.ceil(least * Math.pow(PROCESSORS / least, Math.pow(random.nextDouble(), 3)));
  }
}
