package org.gantrysim.policies.internal.papers.sequential;

import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.configurations.PlaceholderRounding;
import org.gantrysim.policies.internal.papers.sequential.configurations.ProgramSolver;
import org.gantrysim.policies.internal.papers.sequential.configurations.RoundedInstance;
import org.gantrysim.policies.internal.papers.sequential.configurations.SpeedRounding;
import org.gantrysim.policies.internal.papers.sequential.configurations.ThinSolution;
import org.gantrysim.policies.internal.papers.sequential.configurations.Verdict;
import org.gantrysim.policies.internal.papers.sequential.machines.Bisection;
import org.gantrysim.policies.internal.papers.sequential.machines.Lpt;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The construction of Jansen, Klein and Verschae for the makespan: Algorithm 9 on identical
 * machines, and Algorithm 24 with speeds, at one guess T. A solver takes the place of guessing the
 * complex configurations and the support, so the paper's running time does not hold.
 */
final class MakespanScheme {
  /** The search stops at a gap of delta divided by this. */
  private static final int SEARCH_FINENESS = 8;

  private static final int FINEST_RESOLUTION = 1 << 20;

  private final UniformInstance instance;
  private final int resolution;
  private final double effort;
  private final Budget budget;
  private final LongConsumer refuted;

  /** The consumer hears of each guess that is proven too short. */
  MakespanScheme(
      UniformInstance instance, double eps, double effort, Budget budget, LongConsumer refuted) {
    this.instance = instance;
    this.effort = effort;
    this.budget = budget;
    this.refuted = refuted;
    resolution =
        resolution(
            instance.isIdentical() ? MakespanScheme::identicalLoss : MakespanScheme::speedLoss,
            eps);
  }

  /** Placeholders cost delta T there and back, and each of the two roundings another delta T. */
  static double identicalLoss(int resolution) {
    return 1 + 4.0 / resolution;
  }

  /**
   * A block's room is up to (1 + delta)^2 capacities. Whole units, the jobs left over from
   * fractional configurations, and one small job too many each add delta of that.
   */
  static double speedLoss(int resolution) {
    double ratio = 1 + 1.0 / resolution;
    return ratio * ratio * (1 + 3.0 / resolution);
  }

  /** The least 1/delta at which the construction and the search together lose at most eps. */
  static int resolution(IntToDoubleFunction loss, double eps) {
    return (int)
        Bisection.first(
            2,
            FINEST_RESOLUTION,
            k ->
                loss.applyAsDouble((int) k) * (1 + 1.0 / (double) (SEARCH_FINENESS * k)) < 1 + eps);
  }

  /** The share of eps that the construction leaves to the search on the guess. */
  double searchGap() {
    return 1.0 / (SEARCH_FINENESS * resolution);
  }

  /**
   * An allocation that loses no more than the steps allow; null if the guess is refuted or open.
   */
  @Nullable MachineAssignment attempt(long guess) {
    return instance.isIdentical() ? onIdenticalMachines(guess) : withSpeeds(guess);
  }

  @Nullable MachineAssignment onIdenticalMachines(long guess) {
    PlaceholderRounding rounding = new PlaceholderRounding(instance, guess, resolution);
    if (rounding.sizeCount() > ConfigurationProgram.LARGEST_DIMENSION) {
      return null;
    }
    Verdict verdict = solveThin(rounding.program(guess), guess);
    return verdict.isSolved() ? rounding.unround(verdict.configurations()) : null;
  }

  /**
   * The jobs without a slot are those counted by area, the tiny ones, and those left over from
   * fractional configurations. Longest first, each finds a bin that it is small for and that is not
   * yet full, so LPT, which takes the earliest finish, overfills no bin by more than one of them.
   */
  @Nullable MachineAssignment withSpeeds(long guess) {
    SpeedRounding rounding = new SpeedRounding(instance, guess, resolution);
    if (rounding.isOverfull()) {
      refuted.accept(guess);
      return null;
    }
    int[] machineOf = MachineAssignment.blank(instance);
    boolean placed =
        rounding.dimension() <= ConfigurationProgram.LARGEST_DIMENSION
            && place(rounding.hugeJobs(), guess, machineOf)
            && place(rounding.otherJobs(), guess, machineOf);
    return placed ? Lpt.complete(instance, machineOf) : null;
  }

  private boolean place(RoundedInstance part, long guess, int[] machineOf) {
    Verdict verdict = solveThin(part.program(), guess);
    part.assign(verdict.configurations(), machineOf);
    return verdict.isSolved();
  }

  private Verdict solveThin(ConfigurationProgram program, long guess) {
    Verdict verdict = ProgramSolver.solve(program, effort, budget);
    if (verdict.isRefuted()) {
      refuted.accept(guess);
    }
    return verdict.isSolved()
        ? new Verdict(
            verdict.kind(), ThinSolution.byBlock(program, verdict.configurations(), budget))
        : verdict;
  }
}
