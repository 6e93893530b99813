package org.gantrysim.policies.internal.papers.sequential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.configurations.PartialSolution;
import org.gantrysim.policies.internal.papers.sequential.configurations.PlaceholderRounding;
import org.gantrysim.policies.internal.papers.sequential.configurations.ProgramSolver;
import org.gantrysim.policies.internal.papers.sequential.configurations.Verdict;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstances;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlaceholderRoundingTest {
  private static final long GUESS = 1_000_000;
  private static final int RESOLUTION = 10;
  private static final long UNIT = GUESS / RESOLUTION / RESOLUTION;

  @Test
  void smallJobsBecomePlaceholdersOfTheSameWorkRoundedUp() {
    UniformInstance instance =
        UniformInstance.identical(new long[] {99_999, 70_000, 30_000, 10_002}, 2);

    ConfigurationProgram program =
        new PlaceholderRounding(instance, GUESS, RESOLUTION).program(GUESS);

    assertThat(program.demand()).containsExactly(3);
    assertThat(program.block(0).weights()).containsExactly(RESOLUTION);
    assertThat(program.block(0).capacity()).isEqualTo(110);
  }

  @Test
  void theWayBackChangesNoLoadByAWholePlaceholder() {
    UniformInstance instance =
        UniformInstance.identical(
            UniformInstances.descending(UniformInstances.random(1).longs(400, 1, 100_000)), 30);
    PlaceholderRounding rounding = new PlaceholderRounding(instance, GUESS, RESOLUTION);
    int placeholders = rounding.program(GUESS).demand()[0];
    PartialSolution solution = new PartialSolution(rounding.program(GUESS));
    solution.add(new BinConfiguration(0, new int[] {9}), 30);

    MachineAssignment allocation = rounding.unround(solution.chosen());

    assertThat(placeholders).isGreaterThan(150);
    for (int machine = 0; machine < (placeholders - 1) / 9; machine++) {
      assertThat(allocation.load(machine)).isStrictlyBetween(800_000L, 1_000_000L);
    }
  }

  @Test
  void geometricRoundingAddsAtMostDeltaOfAJob() {
    // Whole units already, so that this is the only step that rounds.
    long[] sizes =
        UniformInstances.descending(LongStream.rangeClosed(10, 100).map(units -> units * UNIT));

    long[] rounded = roundedSizes(sizes);

    assertThat(rounded).isNotEqualTo(sizes);
    for (int job = 0; job < sizes.length; job++) {
      assertThat(rounded[job]).isBetween(sizes[job], sizes[job] + sizes[job] / RESOLUTION);
    }
  }

  @Test
  void roundingToWholeUnitsAddsLessThanOneUnit() {
    // More than 1 + delta apart, so that each job is a class by itself.
    long[] sizes = {999_999, 800_001, 432_109, 250_000, 100_001};

    assertThat(roundedSizes(sizes)).containsExactly(1_000_000, 810_000, 440_000, 250_000, 110_000);
  }

  @Test
  void bothRoundingsLeaveFewSizesAndAddAtMostTwoDelta() {
    long[] sizes =
        UniformInstances.descending(
            UniformInstances.random(2).longs(3000, GUESS / RESOLUTION, GUESS));

    long[] rounded = roundedSizes(sizes);

    assertThat(Arrays.stream(rounded).distinct().count())
        .isLessThanOrEqualTo((long) (Math.log(RESOLUTION) / Math.log(1.1)) + 1);
    for (int job = 0; job < sizes.length; job++) {
      assertThat(rounded[job]).isBetween(sizes[job], sizes[job] + 2 * sizes[job] / RESOLUTION);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 18, 45})
  void theOptimumIsAcceptedAndLosesAtMostFourDelta(int resolution) {
    for (int seed = 0; seed < 10; seed++) {
      Random random = UniformInstances.random(seed);
      UniformInstance instance =
          UniformInstances.planted(
              random, GUESS, 2 + seed, UniformInstances.ones(3 + random.nextInt(40)));
      PlaceholderRounding rounding = new PlaceholderRounding(instance, GUESS, resolution);

      Verdict verdict = ProgramSolver.solve(rounding.program(GUESS), 5, Budget.unlimited());

      assertThat(verdict.isSolved()).isTrue();
      assertThat(rounding.unround(verdict.configurations()).makespan())
          .isLessThanOrEqualTo(GUESS + 4 * GUESS / resolution);
    }
  }

  @Test
  void theResolutionIsTheCoarsestThatKeepsEps() {
    assertThat(MakespanScheme.resolution(MakespanScheme::identicalLoss, 0.25)).isEqualTo(17);
    assertThat(MakespanScheme.resolution(MakespanScheme::speedLoss, 0.3)).isEqualTo(19);
  }

  private static long[] roundedSizes(long[] sizes) {
    ConfigurationProgram program =
        new PlaceholderRounding(UniformInstance.identical(sizes, 2), GUESS, RESOLUTION)
            .program(GUESS);
    LongStream.Builder rounded = LongStream.builder();
    for (int size = 0; size < program.sizeCount(); size++) {
      for (int job = 0; job < program.demand()[size]; job++) {
        rounded.add(program.block(0).weights()[size] * UNIT);
      }
    }
    return rounded.build().toArray();
  }
}
