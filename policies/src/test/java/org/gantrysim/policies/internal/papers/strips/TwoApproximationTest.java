package org.gantrysim.policies.internal.papers.strips;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.papers.strips.BestFit.Rule;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.testing.ExhaustiveSearch;
import org.gantrysim.policies.testing.Inputs;
import org.gantrysim.policies.testing.Planted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TwoApproximationTest {
  /** Lemma 3.5, and Step 4 of Algorithm 3. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 8, 31})
  void aQuarterOfTheAreaNeedsOnlyOneMoreBinAStrip(int count) {
    Random random = new Random(count);
    for (int round = 0; round < 40; round++) {
      Rectangles items = Packings.uniform(random, 1 + random.nextInt(6 * count), 1, 20, 100);
      long guess =
          Math.max(items.maxHeight(), (long) Math.ceil(4 * Packings.size(items, 20L * count)));
      Packing packing =
          new HeightGuess(new Strips(items, count, 20), guess).complete(new Packing(items));
      Packings.assertValid(packing, count, 20);
      assertThat(packing.height()).isLessThanOrEqualTo(count == 2 ? 2 * guess : guess);
    }
  }

  @Test
  void refusesMoreThanSteinbergCanTake() {
    Rectangles items = Rectangles.of(new int[] {10, 1}, new long[] {10, 1});
    assertThat(new HeightGuess(new Strips(items, 4, 10), 10).complete(new Packing(items))).isNull();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 7, 1500})
  void theOptimumIsAGuessThatSucceeds(int count) {
    List<Platform> platforms = Platform.parse(count + "x40");
    for (Planted.Cut cut : List.of(Planted.Cut.BANDS, Planted.Cut.GUILLOTINE)) {
      Strips strips =
          Strips.of(Instance.of(Planted.of(platforms, 8 * count, cut, count).rigid(), platforms));
      Packing packing = StripsTwoApprox.attempt(new HeightGuess(strips, Planted.OPTIMUM));
      Packings.assertValid(packing, count, 40);
      assertThat(packing.height()).isBetween(Planted.OPTIMUM, 2 * Planted.OPTIMUM);
    }
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void bestFitStaysUnderItsCeilingAndPlacesAllWithoutOne(Rule rule) {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      Rectangles items = Packings.uniform(random, 1 + random.nextInt(60), 1, 30, 10);
      Strips strips = new Strips(items, 1 + random.nextInt(4), 30);
      Packing partial = BestFit.fill(strips, 25, rule);
      Packings.assertPlacedAreValid(partial, strips.count(), 30);
      assertThat(partial.height()).isBetween(1L, 25L);
      assertThat(items.area(items.where(partial::isPlaced)))
          .isGreaterThanOrEqualTo(
              items.area().min(BigInteger.valueOf(strips.count() * 30L * 25 / 3)));
      Packings.assertValid(BestFit.fill(strips, Long.MAX_VALUE, rule), strips.count(), 30);
    }
  }

  @Test
  void theSolversGuessIsAtMostTheBestStripPacking() {
    Inputs inputs = new Inputs(Inputs.Platforms.IDENTICAL, Inputs.Jobs.RIGID);
    for (int round = 0; round < 12; round++) {
      List<Platform> platforms = Platform.parse((2 + round % 3) + "x5");
      Workload jobs = inputs.randomJobs(new Random(round), platforms, 6, 0);
      Instance batch = Instance.of(jobs, platforms);
      Strips strips = Strips.of(batch);
      AreaModel.Solution solution =
          AreaModel.solve(
              strips,
              batch.pmax(),
              strips.items().totalHeight(),
              Bounds.grain(batch),
              Budget.unlimited());
      Packings.assertValid(solution.packing(), strips.count(), 5);
      assertThat(solution.packing().height()).isLessThanOrEqualTo(2 * solution.stripBound());
      assertThat(solution.stripBound())
          .isLessThanOrEqualTo(ExhaustiveSearch.optimum(jobs, platforms, true, true));
    }
  }

  @Test
  void aProofByTheSolversBoundIsAboutStripsAlone() {
    Outcome outcome = solveNineJobsInARow(10, Budget.unlimited());
    assertThat(outcome.proven()).isTrue();
    assertThat(outcome.guarantee().againstStrips()).isTrue();
    assertThat(outcome.plan().makespan()).isBetween(30L, 60L);
    assertThat(outcome.lowerBound()).isEqualTo(10);
  }

  @Test
  void aProofByTheGeneralBoundIsAboutAllSchedules() {
    Outcome outcome = solveNineJobsInARow(30, Budget.unlimited());
    assertThat(outcome.proven()).isTrue();
    assertThat(outcome.guarantee()).isEqualTo(Guarantee.ratio(2));
  }

  @Test
  void claimsNothingWhenTheSolverHasNoTime() {
    assertThat(solveNineJobsInARow(10, Budget.of(0)).proven()).isFalse();
  }

  /** A poor plan for three platforms, whose optimum is 30. */
  private static Outcome solveNineJobsInARow(long bound, Budget budget) {
    Workload.Builder jobs = Workload.builder();
    IntStream.range(0, 9).forEach(job -> jobs.add(0, 10, 4));
    Plan plan = new Plan(Instance.of(jobs.build(), Platform.parse("3x4")));
    IntStream.range(0, 9).forEach(job -> plan.place(job, 0, 10L * job, 0));
    Incumbent best =
        new Incumbent(
            plan.instance(),
            new PlannerSettings(BigFraction.ONE, true, false, false, budget),
            Guarantee.ratio(2));
    best.offer("in a row", plan);
    best.raise(bound);
    StripsTwoApprox.solveExactly(best);
    return best.outcome();
  }
}
