package org.gantrysim.reports.internal.intervals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.gantrysim.reports.Interval;
import org.junit.jupiter.api.Test;

/** Student's interval and batch means. */
class IntervalsTest {
  private static Interval of(double... values) {
    Sample sample = new Sample();
    for (double value : values) {
      sample.add(value);
    }
    return sample.interval();
  }

  @Test
  void matchesTheTableOfStudentsDistribution() {
    Interval interval = of(1, 2, 3, 4, 5);
    assertThat(interval.mean()).isEqualTo(3);
    assertThat(interval.halfWidth()).isCloseTo(2.776445 * Math.sqrt(2.5 / 5), within(1e-6));
  }

  @Test
  void oneObservationHasNoEnds() {
    assertThat(of(7).hasEnds()).isFalse();
    assertThat(of(7).covers(7)).isFalse();
  }

  @Test
  void equalObservationsGiveTheirValueExactly() {
    assertThat(of(0.1, 0.1, 0.1)).isEqualTo(new Interval(0.1, 0));
  }

  @Test
  void keepsASmallSpreadBesideALargeMean() {
    assertThat(of(1e12 + 1, 1e12 + 2, 1e12 + 3).halfWidth())
        .isCloseTo(of(1, 2, 3).halfWidth(), within(1e-9));
  }

  @Test
  void batchMeansCentreOnTheWholeRun() {
    assertThat(BatchMeans.interval(9, new double[] {1, 2, 3}))
        .isEqualTo(new Interval(9, of(1, 2, 3).halfWidth()));
  }

  @Test
  void flagsAGrowingQueueAndOneIndependentRunInTwenty() {
    assertThat(BatchMeans.correlated(new double[] {1, 2, 4, 5, 7, 8, 9, 12})).isTrue();
    assertThat(BatchMeans.correlated(new double[] {0.1, 0.1, 0.1, 0.1, 0.1, 0.1})).isFalse();
    Random random = new Random(1);
    int flagged = 0;
    for (int run = 0; run < 2000; run++) {
      double[] batches = random.doubles(20).toArray();
      flagged += BatchMeans.correlated(batches) ? 1 : 0;
    }
    assertThat(flagged).isBetween(70, 140);
  }
}
