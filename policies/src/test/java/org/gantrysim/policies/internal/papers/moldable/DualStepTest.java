package org.gantrysim.policies.internal.papers.moldable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.testing.ExhaustiveSearch;
import org.gantrysim.policies.testing.Planted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A dual step accepts every makespan that can be reached, and keeps its ratio when it accepts. */
class DualStepTest {
  private final Random random = new Random(3);

  static List<DualStep> shelfSteps() {
    return List.of(
        new DualStep.Shelves(new ShelfKnapsack.Exact()),
        new DualStep.Shelves(ShelfKnapsack.Compressed.within(0.5)),
        new DualStep.Shelves(ShelfKnapsack.Compressed.within(0.05)),
        new DualStep.Shelves(ShelfKnapsack.Bounded.within(0.5)),
        new DualStep.Shelves(ShelfKnapsack.Bounded.within(0.05)));
  }

  @Test
  void shelvesAcceptTheOptimumOfSmallInputs() {
    for (int round = 0; round < 120; round++) {
      int processors = 1 + random.nextInt(4);
      Workload jobs = Fixtures.randomJobs(random, 1 + random.nextInt(5));
      long optimum = ExhaustiveSearch.optimum(jobs, List.of(new Platform("p", processors)));
      shelfSteps().forEach(step -> assertAccepts(step, Fixtures.curves(jobs, processors), optimum));
    }
  }

  @ParameterizedTest
  @MethodSource("shelfSteps")
  void shelvesAcceptAMakespanThatLeavesNoProcessorIdle(DualStep step) {
    for (int round = 0; round < 120; round++) {
      int processors = 2 + random.nextInt(2 << random.nextInt(12));
      assertAccepts(step, tiling(processors, 2 + random.nextInt(60)), Planted.OPTIMUM);
    }
  }

  /** The least guess that is accepted leaves Lemmas 8 and 9 no room to spare. */
  @ParameterizedTest
  @MethodSource("shelfSteps")
  void shelvesKeepTheirRatioAtTheLeastGuessThatTheyAccept(DualStep step) {
    for (int round = 0; round < 120; round++) {
      int count = 1 + random.nextInt(30);
      int processors = 1 + random.nextInt(count << random.nextInt(7));
      Curves jobs = Fixtures.curves(Fixtures.randomJobs(random, count), processors);
      long rejected = 0;
      long accepted = 30_000 * Time.SECOND;
      while (accepted - rejected > 1) {
        long guess = (accepted + rejected) / 2;
        if (step.attempt(jobs, guess) == null) {
          rejected = guess;
        } else {
          accepted = guess;
        }
      }
      assertAccepts(step, jobs, accepted);
    }
  }

  @Test
  void shelvesRejectJobsThatCannotRunSideBySideAlthoughTheirWorkFits() {
    Curves jobs = Fixtures.curves(Fixtures.tables("60", "60", "60"), 2);
    shelfSteps().forEach(step -> assertThat(step.attempt(jobs, 100 * Time.SECOND)).isNull());
  }

  @Test
  void allAtOnceAcceptsAReachableMakespanGivenEnoughProcessors() {
    for (int round = 0; round < 300; round++) {
      int count = 1 + random.nextInt(40);
      int inverse = 1 << random.nextInt(7);
      Curves jobs = tiling(count * (inverse + 1), count);
      if (jobs.count() <= count) {
        assertAccepts(new DualStep.AllAtOnce(1.0 / inverse), jobs, Planted.OPTIMUM);
      }
    }
  }

  @Test
  void allAtOnceRejectsAGuessThatNeedsMoreProcessorsOrTime() {
    DualStep step = new DualStep.AllAtOnce(0.1);
    assertThat(
            step.attempt(Fixtures.curves(Fixtures.tables("100 50", "100 50"), 3), 60 * Time.SECOND))
        .isNull();
    assertThat(step.attempt(Fixtures.curves(Fixtures.tables("100 70"), 64), 60 * Time.SECOND))
        .isNull();
  }

  /** Jobs that fill the platform up to the planted makespan, with curves through those shapes. */
  private Curves tiling(int processors, int count) {
    Planted.Cut cut = Planted.Cut.values()[random.nextInt(4)];
    Planted planted =
        Planted.of(List.of(new Platform("p", processors)), count, cut, random.nextLong());
    boolean nearlyLinear = random.nextBoolean();
    Workload.Builder jobs = Workload.builder();
    for (Planted.Piece piece : planted.pieces()) {
      SpeedUp curve =
          nearlyLinear
              ? SpeedUp.parse(
                  "downey:" + piece.width() * (1 + random.nextInt(3)) + " 0." + random.nextInt(3))
              : Fixtures.randomCurve(random);
      jobs.add(0, piece.duration(), piece.width()).speedUp(curve);
    }
    return Fixtures.curves(jobs.build(), processors);
  }

  private static void assertAccepts(DualStep step, Curves jobs, long guess) {
    Supplier<Plan> accepted = step.attempt(jobs, guess);
    assertThat(accepted).as("%s at %d", step, guess).isNotNull();
    Plan plan = accepted.get();
    Fixtures.assertFeasible(plan);
    assertThat((double) plan.makespan())
        .isLessThanOrEqualTo(step.ratio() * guess * (1 + 1e-7) + jobs.count());
  }
}
