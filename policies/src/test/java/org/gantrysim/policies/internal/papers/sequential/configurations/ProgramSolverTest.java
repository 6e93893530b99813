package org.gantrysim.policies.internal.papers.sequential.configurations;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gantrysim.engine.Platform;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram.Block;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstances;
import org.gantrysim.policies.internal.planning.Budget;
import org.junit.jupiter.api.Test;

class ProgramSolverTest {
  /** Five machines hold these jobs fractionally, but it takes six to hold them whole. */
  private static ConfigurationProgram withGap(int machines, boolean integral) {
    Block block = new Block(machines, 30, 1, new long[] {15, 10, 6}, 3, integral);
    return new ConfigurationProgram(new double[] {15, 10, 6}, new int[] {3, 5, 9}, List.of(block));
  }

  @Test
  void theIntegerSearchRefutesWhatTheRelaxationCannot() {
    assertThat(ProgramSolver.byRelaxation(withGap(4, true), Budget.unlimited()).isRefuted())
        .isTrue();
    assertThat(ProgramSolver.byRelaxation(withGap(5, true), Budget.unlimited()).kind())
        .isEqualTo(Verdict.Kind.OPEN);
    assertThat(ProgramSolver.solve(withGap(5, true), 20, Budget.unlimited()).isRefuted()).isTrue();
    assertThat(ProgramSolver.solve(withGap(6, true), 20, Budget.unlimited()).isSolved()).isTrue();
  }

  @Test
  void aBlockThatMayBeFractionalIsRoundedDown() {
    Verdict verdict = ProgramSolver.solve(withGap(5, false), 20, Budget.unlimited());

    PartialSolution whole = new PartialSolution(withGap(5, false));
    verdict.configurations().forEach(whole::add);
    assertThat(verdict.isSolved()).isTrue();
    assertThat(whole.machinesLeft(0)).isBetween(1, 3);
    assertThat(Arrays.stream(whole.jobsLeft()).sum()).isPositive();
  }

  @Test
  void runningOutOfTimeOrEffortRefutesNothing() {
    assertThat(ProgramSolver.solve(withGap(4, true), 20, Budget.of(0)).kind())
        .isEqualTo(Verdict.Kind.OPEN);
    assertThat(ProgramSolver.solve(withGap(5, true), 0, Budget.unlimited()).kind())
        .isEqualTo(Verdict.Kind.OPEN);
  }

  @Test
  void roundingTheRelaxationSolvesWhatFirstFitCannot() {
    ConfigurationProgram program =
        ConfigurationProgram.identical(
            new long[] {52, 29, 27, 21}, new int[] {606, 606, 606, 1212}, 909, 100);

    Verdict verdict = ProgramSolver.byRelaxation(program, Budget.unlimited());

    assertThat(new PartialSolution(program).withFirstFitDecreasing().isComplete()).isFalse();
    assertThat(verdict.isSolved()).isTrue();
    assertThat(verdict.configurations().keySet()).allMatch(used -> program.load(used) == 100);
  }

  @Test
  void noSolverRefutesTheOptimumAndTheExactProgramRefutesLess() {
    int refutedByRelaxation = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = UniformInstances.random(seed);
      List<Platform> machines =
          UniformInstances.machines(
              random.doubles(3).map(x -> Math.floor(Math.pow(12, x) * 2) / 2).toArray());
      long[] sizes =
          UniformInstances.descending(
              random.doubles(8).mapToLong(x -> (long) Math.pow(1e5, 0.3 + 0.7 * x)));
      UniformInstance instance = UniformInstance.of(sizes, machines);
      long optimum = UniformInstances.shortestMakespan(sizes, machines);

      for (double accuracy : new double[] {0.2, 0.002}) {
        ConfigurationProgram relaxed =
            OptimisticRounding.rounded(instance, optimum, accuracy).program();
        assertThat(ProgramSolver.byRelaxation(relaxed, Budget.unlimited()).isRefuted()).isFalse();
        assertThat(MachineModel.solve(relaxed, 20, Budget.unlimited()).isSolved()).isTrue();
      }
      RoundedInstance exact = OptimisticRounding.exact(instance, optimum);
      Verdict verdict = MachineModel.solve(exact.program(), 20, Budget.unlimited());
      assertThat(exact.unround(instance, verdict.configurations()).makespan()).isEqualTo(optimum);
      ConfigurationProgram shorter = OptimisticRounding.exact(instance, optimum - 1).program();
      assertThat(MachineModel.solve(shorter, 20, Budget.unlimited()).isRefuted()).isTrue();
      ConfigurationProgram farShorter =
          OptimisticRounding.rounded(instance, optimum * 97 / 100, 0.002).program();
      refutedByRelaxation +=
          ProgramSolver.byRelaxation(farShorter, Budget.unlimited()).isRefuted() ? 1 : 0;
    }
    assertThat(refutedByRelaxation).isGreaterThan(35);
  }
}
