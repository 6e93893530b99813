package org.gantrysim.policies.internal.papers.sequential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram.Block;
import org.gantrysim.policies.internal.papers.sequential.configurations.PartialSolution;
import org.gantrysim.policies.internal.papers.sequential.configurations.ProgramSolver;
import org.gantrysim.policies.internal.papers.sequential.configurations.RoundedInstance;
import org.gantrysim.policies.internal.papers.sequential.configurations.SpeedRounding;
import org.gantrysim.policies.internal.papers.sequential.configurations.Verdict;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstances;
import org.gantrysim.policies.internal.planning.Budget;
import org.junit.jupiter.api.Test;

class SpeedRoundingTest {
  private static final long OPTIMUM = 1_000_000;
  private static final int RESOLUTION = 6;
  private static final double DELTA = 1.0 / RESOLUTION;

  /** Three machines above a gap, and enough below it for all three groups of bins. */
  private static UniformInstance instanceWithEveryClass(int seed) {
    Random random = UniformInstances.random(seed);
    DoubleStream others = random.doubles(90).map(share -> Math.floor(Math.pow(2000, share)));
    return UniformInstances.planted(
        random,
        OPTIMUM,
        3,
        DoubleStream.concat(DoubleStream.of(90_000, 70_000, 60_000), others).toArray());
  }

  @Test
  void binsFormThreeGroupsAndJobsAreHugeTinyOrNeither() {
    UniformInstance instance = instanceWithEveryClass(1);
    SpeedRounding rounding = new SpeedRounding(instance, OPTIMUM, RESOLUTION);

    ConfigurationProgram huge = rounding.hugeJobs().program();
    ConfigurationProgram mixed = rounding.otherJobs().program();

    assertThat(huge.blocks().stream().mapToInt(Block::machines).sum()).isEqualTo(3);
    assertThat(jobs(huge))
        .isEqualTo(instance.jobsLongerThan(60_000 * OPTIMUM / RESOLUTION))
        .isPositive();
    assertThat(instance.jobs() - jobs(huge) - jobs(mixed))
        .isEqualTo(instance.jobs() - instance.jobsLongerThan(OPTIMUM / RESOLUTION))
        .isPositive();
    assertThat(mixed.block(0).firstSmall()).as("the bins above the gap are plain area").isZero();
    assertThat(mixed.blocks().stream().filter(Block::integral).mapToInt(Block::machines).sum())
        .isGreaterThan((int) SpeedRounding.firstGroupSize(RESOLUTION));
    assertThat(mixed.blocks()).anyMatch(block -> !block.integral());
  }

  @Test
  void jobsAndCapacitiesGrowByNoMoreThanTheirShareOfDelta() {
    UniformInstance instance = instanceWithEveryClass(2);
    RoundedInstance rounded = new SpeedRounding(instance, OPTIMUM, RESOLUTION).otherJobs();
    ConfigurationProgram program = rounded.program();

    for (int size = 0; size < program.sizeCount(); size++) {
      for (int job = rounded.classes().start(size); job < rounded.classes().end(size); job++) {
        assertThat(program.sizes()[size] / instance.size(job)).isBetween(1.0, 1 + DELTA);
      }
    }
    for (int b = 1; b < program.blocks().size(); b++) {
      Block block = program.block(b);
      double room = block.unit() * RESOLUTION * RESOLUTION;
      for (int i = 0; i < block.machines(); i++) {
        assertThat(room / (instance.speed(rounded.firstMachines()[b] + i) * OPTIMUM))
            .isBetween(1 + DELTA - 1e-9, (1 + DELTA) * (1 + DELTA) + 1e-9);
      }
      for (int size = 0; size < program.sizeCount(); size++) {
        double units = program.sizes()[size] / block.unit();
        if (size >= block.firstSmall()) {
          assertThat(units).isLessThanOrEqualTo(RESOLUTION + 1e-9);
        } else if (block.weights()[size] > 0) {
          assertThat(block.weights()[size] - units).isBetween(0.0, 1.0);
        }
      }
    }
  }

  @Test
  void theOptimumIsAcceptedAndLosesNoMoreThanTheStepsAllow() {
    for (int seed = 0; seed < 12; seed++) {
      UniformInstance instance = instanceWithEveryClass(seed);
      double eps = seed % 2 == 0 ? 1 : 0.15;

      MachineAssignment allocation = scheme(instance, eps).withSpeeds(OPTIMUM);

      int resolution = MakespanScheme.resolution(MakespanScheme::speedLoss, eps);
      assertThat((double) allocation.makespan())
          .isLessThanOrEqualTo(OPTIMUM * MakespanScheme.speedLoss(resolution));
    }
  }

  @Test
  void jobsLeftOverFromFractionalConfigurationsFindRoom() {
    // Johnson's worst case for first fit decreasing, on so many slow machines that they matter.
    int copies = 8001;
    long guess = 400_000;
    LongStream.Builder sizes = LongStream.builder();
    LongStream.range(0, 80).forEach(job -> sizes.add(495 * guess));
    for (long units : new long[] {218, 122, 113, 88, 88}) {
      LongStream.range(0, 6 * copies + 1).forEach(job -> sizes.add(units * 1050 - 100));
    }
    UniformInstance instance =
        UniformInstance.of(
            sizes.build().toArray(), Platform.parse("80@500", String.valueOf(10 * copies)));
    RoundedInstance rounded = new SpeedRounding(instance, guess, 20).otherJobs();
    ConfigurationProgram program = rounded.program();

    Verdict verdict = ProgramSolver.solve(program, 5, Budget.unlimited());

    assertThat(program.block(1).integral()).isFalse();
    assertThat(new PartialSolution(program).withFirstFitDecreasing().isComplete()).isFalse();
    assertThat(verdict.isSolved()).isTrue();
    assertThat((double) rounded.unround(instance, verdict.configurations()).makespan())
        .isLessThanOrEqualTo(guess * MakespanScheme.speedLoss(20));
  }

  @Test
  void aGuessWithTooLittleRoomIsOverfull() {
    UniformInstance instance =
        UniformInstance.of(new long[] {600, 600, 10}, UniformInstances.machines(100, 1, 1));

    assertThat(new SpeedRounding(instance, 11, RESOLUTION).isOverfull()).isTrue();
    assertThat(new SpeedRounding(instance, 12, RESOLUTION).isOverfull()).isFalse();
  }

  private static MakespanScheme scheme(UniformInstance instance, double eps) {
    return new MakespanScheme(instance, eps, 5, Budget.unlimited(), guess -> {});
  }

  private static int jobs(ConfigurationProgram program) {
    return IntStream.of(program.demand()).sum();
  }
}
