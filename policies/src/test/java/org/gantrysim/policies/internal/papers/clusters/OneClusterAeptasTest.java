package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OneClusterAeptasTest {
  /** No effort for the search, so that only list scheduling and the solver find layouts. */
  private static final double NO_SEARCH = 0;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void neverGuessesAboveTheOptimumAndMeetsItsGuess(boolean contiguous) {
    int raised = 0;
    for (int seed = 0; seed < 24; seed++) {
      Random random = Schedules.random(seed);
      Rectangles jobs = Packings.uniform(random, 5, 2, 4, seed % 2 == 0 ? 9 : 1_000_000);
      ClusterPair target = new ClusterPair(6, seed % 3, contiguous);

      OneClusterAeptas.Result result = run(jobs, target, BigFraction.of(1, 50), Budget.unlimited());

      Schedules.assertFeasible(result.schedule(), target);
      assertThat(result.proven()).isTrue();
      assertThat(result.guess()).isLessThanOrEqualTo(Schedules.optimum(jobs, 6, contiguous));
      assertThat(50 * result.schedule().length()).isLessThanOrEqualTo(51 * result.guess());
      raised += result.guess() > SplitSchedule.workBound(jobs, 6) ? 1 : 0;
    }
    assertThat(raised).isGreaterThan(8);
  }

  /** Three jobs of which two fit at once: the work and the LP allow 150, and the optimum is 200. */
  @Test
  void theSolverRaisesAGuessThatNoBoundRefutes() {
    Rectangles jobs = Schedules.jobs(5, 100, 5, 100, 5, 100);

    OneClusterAeptas.Result result =
        run(jobs, new ClusterPair(10, 0, false), BigFraction.of(1, 8), Budget.unlimited());

    assertThat(result.proven()).isTrue();
    assertThat(result.guess()).isBetween(178L, 200L);
  }

  @Test
  void theLpRaisesTheGuessForJobsThatAreAllSmall() {
    Rectangles jobs = Packings.uniform(Schedules.random(1), 30_000, 51, 55, 9);
    ClusterPair target = new ClusterPair(100, 100, false);

    OneClusterAeptas.Result result = run(jobs, target, BigFraction.of(1, 2), Budget.unlimited());

    assertThat(result.proven()).isTrue();
    assertThat(result.guess()).isBetween(jobs.totalHeight() * 9 / 10, jobs.totalHeight());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void meetsTheGuessUnderTheFirstGapWithJobsOfEveryClass(boolean contiguous) {
    Rectangles jobs = EveryClass.jobs(2);
    ClusterPair target = new ClusterPair(EveryClass.WIDTH, EveryClass.WIDTH, contiguous);

    OneClusterAeptas.Result result = run(jobs, target, BigFraction.ONE, Budget.unlimited());

    Schedules.assertFeasible(result.schedule(), target);
    assertThat(OneClusterAeptas.innerSteps(BigFraction.ONE)).isEqualTo(EveryClass.STEPS);
    assertThat(result.proven()).isTrue();
    assertThat(result.guess()).isEqualTo(EveryClass.OPTIMUM);
    assertThat(result.schedule().length()).isLessThanOrEqualTo(2 * EveryClass.OPTIMUM);
    int[] medium = Gap.walk(jobs, target, EveryClass.STEPS).get(0).jobsOf(Gap.Kind.MEDIUM);
    assertThat(result.schedule().start(medium[0])).isGreaterThanOrEqualTo(EveryClass.OPTIMUM);
  }

  @Test
  void withoutTimeItStillSchedulesButProvesNothing() {
    Rectangles jobs = Schedules.jobs(5, 100, 5, 100, 5, 100);
    ClusterPair target = new ClusterPair(10, 0, false);
    Budget none = Budget.of(0);

    OneClusterAeptas.Result result = run(jobs, target, BigFraction.of(1, 8), none);

    Schedules.assertFeasible(result.schedule(), target);
    assertThat(result.proven()).isFalse();
    assertThat(none.wasReached()).isTrue();
  }

  @Test
  void saysWhenThereAreTooManyJobsForTheSolver() {
    Rectangles jobs = Packings.uniform(Schedules.random(1), 20_001, 26, 60, 1_000_000);
    ClusterPair target = new ClusterPair(100, 0, false);

    OneClusterAeptas.Result result =
        run(jobs, target, BigFraction.of(1, 10_000), Budget.unlimited());

    assertThat(result.proven()).isFalse();
    assertThat(result.tooManyPieces()).isTrue();
  }

  private static OneClusterAeptas.Result run(
      Rectangles jobs, ClusterPair target, BigFraction eps, Budget budget) {
    return new OneClusterAeptas(jobs, target, eps, budget).run(0, NO_SEARCH);
  }
}
