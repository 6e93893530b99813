package org.gantrysim.policies.internal.papers.sequential.objectives;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.configurations.PlaceholderRounding;
import org.gantrysim.policies.internal.papers.sequential.configurations.ThinSolution;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Budget;

/**
 * Balances jobs on identical machines within a factor 1 + eps, for the sum or the maximum of a
 * convex function of the loads, or the sum or the minimum of a concave one. Jansen, Klein and
 * Verschae, "Closing the gap for makespan scheduling via sparsification techniques", Section 4.1.
 *
 * <p>The paper derives the inner accuracy delta from how sensitive the function is (Condition 12).
 * Here each rounded program also gives a bound on the true optimum, and delta is halved until that
 * bound proves the result, so the sensitivity need not be known. Exponential in 1/eps at worst.
 */
public final class Balancer {
  private static final long BRIEF_BRANCHING = 1_000_000;
  private static final long SHARPENING_BRANCHING = 100_000;
  private static final int COARSEST_RESOLUTION = 8;
  private static final int FINEST_RESOLUTION = 1 << 30;

  /** The objectives (I), (II), (I') and (II') of the paper. */
  public enum Form {
    MINIMIZE_SUM,
    MINIMIZE_MAX,
    MAXIMIZE_SUM,
    MAXIMIZE_MIN;

    /** What makes the objective a cost, and the function convex. */
    public int sign() {
      return this == MINIMIZE_SUM || this == MINIMIZE_MAX ? 1 : -1;
    }
  }

  /** A machine for each job, what chose them, the objective's value, and one that none beats. */
  public record Result(
      int[] machineOf, String method, double value, double bound, boolean proven) {}

  private final Form form;
  private final DoubleUnaryOperator function;
  private final double eps;
  private final boolean pure;
  private final Budget budget;

  /** The function must not be negative. */
  public Balancer(
      Form form, DoubleUnaryOperator function, double eps, boolean pure, Budget budget) {
    this.form = form;
    this.function = function;
    this.eps = eps;
    this.pure = pure;
    this.budget = budget;
  }

  /** Sizes are positive, in any order. Machines that stay idle count, with a load of 0. */
  public Result balance(long[] sizes, long machines) {
    int[] longestFirst = Orders.descending(Orders.identity(sizes.length), job -> sizes[job]);
    long[] sorted = Orders.select(sizes, longestFirst);
    long work = UniformInstance.total(sorted);
    int sign = form.sign();
    boolean bottleneck = form == Form.MINIMIZE_MAX || form == Form.MAXIMIZE_MIN;
    LoadCost objective = LoadCost.of(load -> sign * function.applyAsDouble(load), bottleneck, work);
    int[] machineOf = new int[sizes.length];
    // Some optimal plan gives a job that reaches the average load a machine to itself.
    int alone = 0;
    for (; alone < sorted.length && sorted[alone] > (work - 1) / (machines - alone); alone++) {
      objective = objective.withMachines(sorted[alone], 1);
      work -= sorted[alone];
      machineOf[longestFirst[alone]] = alone;
    }
    if (alone == sorted.length) {
      double value = valueOf(objective.withMachines(0, machines - alone).fixed());
      return new Result(machineOf, "a machine for each job", value, value, true);
    }
    UniformInstance rest =
        UniformInstance.identical(
            Arrays.copyOfRange(sorted, alone, sorted.length), (int) (machines - alone));
    Balance balance = pure ? construct(rest, objective) : search(rest, objective);
    for (int job = 0; job < rest.jobs(); job++) {
      machineOf[longestFirst[alone + job]] = alone + balance.best().machineOf(job);
    }
    return new Result(
        machineOf,
        balance.method(),
        valueOf(balance.cost()),
        valueOf(balance.bound()),
        balance.isProven());
  }

  private double valueOf(double cost) {
    return form.sign() * cost + 0.0;
  }

  private Balance construct(UniformInstance instance, LoadCost objective) {
    Level first = solveRounded(instance, objective, firstResolution());
    Balance balance =
        new Balance(
            instance, objective, eps, ConfigurationProgram.CONSTRUCTION, first.allocation());
    balance.raiseBound(first.bound());
    if (!first.last()) {
      refine(balance, 2L * firstResolution());
    }
    return balance;
  }

  private Balance search(UniformInstance instance, LoadCost objective) {
    Balance balance = Balance.bySearch(instance, objective, eps, budget);
    sharpen(balance);
    BranchAndBound.run(balance, BRIEF_BRANCHING, budget);
    refine(balance, firstResolution());
    return balance;
  }

  /** On a handful of jobs, a far closer bound than eps asks for costs next to nothing. */
  private void sharpen(Balance balance) {
    Balance closer =
        new Balance(
            balance.instance(),
            balance.objective(),
            Math.min(eps, 1) / 100,
            balance.method(),
            balance.best());
    BranchAndBound.run(closer, SHARPENING_BRANCHING, budget);
    balance.offer(closer.method(), closer.best());
    balance.raiseBound(closer.bound());
  }

  private int firstResolution() {
    return (int) Math.max(COARSEST_RESOLUTION, Math.min(1 / eps, 200));
  }

  private void refine(Balance balance, long from) {
    boolean finer = true;
    for (long resolution = from;
        finer && !balance.isProven() && !budget.isSpent();
        resolution *= 2) {
      Level level = solveRounded(balance.instance(), balance.objective(), (int) resolution);
      balance.raiseBound(level.bound());
      if (pure) {
        balance.offer(ConfigurationProgram.CONSTRUCTION, level.allocation());
      } else {
        balance.searchFrom(ConfigurationProgram.CONSTRUCTION, level.allocation(), budget);
      }
      finer = !level.last() && resolution < FINEST_RESOLUTION;
    }
  }

  /** The outcome at one delta; the last if a finer rounding is of no use. */
  private record Level(MachineAssignment allocation, double bound, boolean last) {}

  /**
   * Algorithm 17. With no job as long as the average load, some optimal plan has no load above
   * twice the average, for else a job could move to the least loaded machine (compare Lemma 14).
   */
  private Level solveRounded(UniformInstance instance, LoadCost objective, int resolution) {
    long average = (instance.work() + instance.machines() - 1) / instance.machines();
    PlaceholderRounding rounding = new PlaceholderRounding(instance, average, resolution);
    ConfigurationProgram program = rounding.program(2 * average);
    boolean exact = rounding.isExact();
    CostProgram costs =
        new CostProgram(program, objective.onUnitsOf(rounding), exact ? eps : eps / 4, budget);
    costs.solve(exact ? Long.MAX_VALUE : BRIEF_BRANCHING);
    return new Level(
        rounding.unround(ThinSolution.byLoad(program, costs.solution(), budget)),
        costs.bound(),
        exact
            || !(pure || costs.canRaiseBound())
            || 2 * program.sizeCount() > ConfigurationProgram.LARGEST_DIMENSION);
  }
}
