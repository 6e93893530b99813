package org.gantrysim.policies.internal.papers.sequential;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.configurations.MachineModel;
import org.gantrysim.policies.internal.papers.sequential.configurations.OptimisticRounding;
import org.gantrysim.policies.internal.papers.sequential.configurations.PackingLp;
import org.gantrysim.policies.internal.papers.sequential.configurations.PartialSolution;
import org.gantrysim.policies.internal.papers.sequential.configurations.ProgramSolver;
import org.gantrysim.policies.internal.papers.sequential.configurations.RoundedInstance;
import org.gantrysim.policies.internal.papers.sequential.configurations.Verdict;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.toolkit.solver.NativeSolver;

/**
 * Raises the lower bound by refuting guesses of the makespan, with programs that err only in a
 * guess's favour. Where such a program has a solution instead, local search goes on from that.
 */
final class Refutations {
  private static final long MOST_EXACT_WEIGHTS = 100_000;
  private static final int SHARPENING_GUESSES = 4;
  private static final int SHARPENING_ROUNDS = 40;
  private static final int MOST_SHARPENING_WEIGHTS = 5000;
  private static final double FINEST_SHARPENING = 0.0025;

  private final Incumbent best;
  private final UniformIncumbent machines;
  private final UniformInstance instance;
  private final Budget budget;

  Refutations(Incumbent best, UniformIncumbent machines) {
    this.best = best;
    this.machines = machines;
    instance = machines.instance();
    budget = best.settings().budget();
  }

  /** Gives the deciding guess to the configuration LP, again while the plan gets shorter. */
  void askLp(double accuracy) {
    boolean progress = true;
    while (progress && isOpen()) {
      long guess = decidingGuess();
      RoundedInstance rounded = OptimisticRounding.rounded(instance, guess, accuracy);
      Verdict verdict = ProgramSolver.byRelaxation(rounded.program(), budget);
      progress = follow(verdict, guess, rounded, "the configuration LP");
    }
  }

  /** The same with CP-SAT on the true durations, unless they are too many. */
  void askExactProgram(double effort) {
    boolean progress =
        (long) instance.jobs() * instance.speedClasses().count() <= MOST_EXACT_WEIGHTS;
    while (progress && isOpen()) {
      long guess = decidingGuess();
      RoundedInstance exact = OptimisticRounding.exact(instance, guess);
      Verdict verdict = MachineModel.solve(exact.program(), effort, budget);
      progress = verdict.kind() != Verdict.Kind.OPEN && follow(verdict, guess, exact, "the solver");
    }
  }

  /**
   * The first bound that proves a plan can be a whole eps below it even if the plan is optimal, so
   * a few guesses between the two go to the configuration LP, where that is cheap.
   */
  void sharpenBound(double wantedGap) {
    double accuracy = Math.max(wantedGap, FINEST_SHARPENING);
    long open = best.makespan();
    for (int step = 0; step < SHARPENING_GUESSES; step++) {
      long gap = open - best.lowerBound();
      if ((double) gap <= accuracy * (double) open || budget.isSpent()) {
        return;
      }
      long guess = best.lowerBound() + gap / instance.tick() / 2 * instance.tick();
      if (isSoonRefuted(OptimisticRounding.rounded(instance, guess, accuracy).program())) {
        machines.refute(guess);
      } else {
        open = guess;
      }
    }
  }

  private boolean isOpen() {
    return !best.isProven() && !budget.isSpent();
  }

  /** The shortest guess whose refutation would prove the plan, in exact arithmetic. */
  private long decidingGuess() {
    BigFraction ratio = best.settings().eps().add(1);
    BigInteger scaled = BigInteger.valueOf(best.makespan()).multiply(ratio.getDenominator());
    long guess = scaled.subtract(BigInteger.ONE).divide(ratio.getNumerator()).longValueExact();
    return guess - guess % instance.tick();
  }

  /** Tells whether the verdict raised the bound or led to a shorter plan. */
  private boolean follow(Verdict verdict, long guess, RoundedInstance rounded, String maker) {
    if (verdict.isRefuted()) {
      machines.refute(guess);
      return true;
    }
    return machines.searchFrom(maker, rounded.unround(instance, verdict.configurations()));
  }

  private boolean isSoonRefuted(ConfigurationProgram program) {
    PartialSolution empty = new PartialSolution(program);
    return program.sizeCount() * program.blocks().size() <= MOST_SHARPENING_WEIGHTS
        && !empty.withFirstFitDecreasing().isComplete()
        && NativeSolver.isAvailable()
        && PackingLp.solve(empty, new LinkedHashSet<>(), SHARPENING_ROUNDS, budget).refuted();
  }
}
