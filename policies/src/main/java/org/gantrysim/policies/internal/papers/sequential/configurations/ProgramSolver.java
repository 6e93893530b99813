package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/** Solves a configuration program, or proves that it has no solution. */
public final class ProgramSolver {
  private static final int ROUNDS_AT_FIRST = 600;
  private static final int ROUNDS_WHILE_ROUNDING = 12;

  private ProgramSolver() {}

  /**
   * Tries the first columns, then the linear relaxation, and then an integer search of the given
   * effort. The solution leaves out the fractional parts of blocks that need not be integral.
   */
  public static Verdict solve(ConfigurationProgram program, double effort, Budget budget) {
    Verdict verdict = Verdict.of(new PartialSolution(program).withFirstFitDecreasing());
    if (!verdict.isSolved()) {
      verdict = byRelaxation(program, budget);
    }
    return verdict.kind() == Verdict.Kind.OPEN
        ? MachineModel.solve(program, effort, budget)
        : verdict;
  }

  /** Solves the relaxation, and rounds it step by step, solving again for what remains. */
  public static Verdict byRelaxation(ConfigurationProgram program, Budget budget) {
    PartialSolution solution = new PartialSolution(program);
    Set<BinConfiguration> columns = new LinkedHashSet<>();
    PackingLp.Result relaxed = PackingLp.solve(solution, columns, ROUNDS_AT_FIRST, budget);
    if (relaxed.refuted()) {
      return Verdict.REFUTED;
    }
    while (solution.roundSome(inIntegralBlocks(program, relaxed.values()))) {
      Verdict finished = Verdict.of(solution.withFirstFitDecreasing());
      if (finished.isSolved()) {
        return finished;
      }
      relaxed = PackingLp.solve(solution, columns, ROUNDS_WHILE_ROUNDING, budget);
    }
    // Only fractional blocks are still in use, so this is the solution of the mixed program.
    boolean solved = relaxed.coversAll() && inIntegralBlocks(program, relaxed.values()).isEmpty();
    solution.roundDown(relaxed.values());
    return solved ? new Verdict(Verdict.Kind.SOLVED, solution.chosen()) : Verdict.of(solution);
  }

  private static Map<BinConfiguration, Double> inIntegralBlocks(
      ConfigurationProgram program, Map<BinConfiguration, Double> values) {
    Map<BinConfiguration, Double> integral = new LinkedHashMap<>(values);
    integral
        .entrySet()
        .removeIf(e -> !program.block(e.getKey().block()).integral() || e.getValue() < 1e-7);
    return integral;
  }
}
