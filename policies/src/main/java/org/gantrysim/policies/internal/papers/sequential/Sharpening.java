package org.gantrysim.policies.internal.papers.sequential;

import java.util.LinkedHashSet;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.configurations.PackingLp;
import org.gantrysim.policies.internal.papers.sequential.configurations.PartialSolution;
import org.gantrysim.policies.internal.papers.sequential.configurations.Relaxation;
import org.gantrysim.policies.internal.papers.sequential.machines.Farm;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.solver.NativeSolver;

/**
 * Raises a bound beyond what the proof needs, where that is cheap. The first bound that proves a
 * plan can be a whole eps below it even if the plan is optimal, so a few guesses between the two go
 * to the configuration LP.
 */
final class Sharpening {
  private static final int GUESSES = 4;
  private static final int ROUNDS = 40;
  private static final double FINEST_ACCURACY = 0.0025;
  private static final int MOST_WEIGHTS = 5000;

  private Sharpening() {}

  static void run(Bracket bracket, double eps, Budget budget) {
    Farm farm = bracket.farm();
    double accuracy = Math.max(eps / 8, FINEST_ACCURACY);
    long open = bracket.best().makespan();
    for (int step = 0; step < GUESSES; step++) {
      long gap = open - bracket.bound();
      if ((double) gap <= accuracy * (double) open || budget.isSpent()) {
        return;
      }
      long guess = bracket.bound() + gap / farm.tick() / 2 * farm.tick();
      if (isSoonRefuted(Relaxation.rounded(farm, guess, accuracy).program(), budget)) {
        bracket.reject(guess);
      } else {
        open = guess;
      }
    }
  }

  private static boolean isSoonRefuted(ConfigurationProgram program, Budget budget) {
    PartialSolution empty = new PartialSolution(program);
    return program.sizeCount() * program.blocks().size() <= MOST_WEIGHTS
        && !empty.withFirstFitDecreasing().isComplete()
        && NativeSolver.isAvailable()
        && PackingLp.solve(empty, new LinkedHashSet<>(), ROUNDS, budget).refuted();
  }
}
