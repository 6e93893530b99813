package org.gantrysim.policies.internal.papers.sequential.objectives;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.configurations.PartialSolution;
import org.gantrysim.policies.internal.papers.sequential.configurations.RoundedInstance;
import org.gantrysim.policies.internal.papers.sequential.machines.IndexGroups;
import org.gantrysim.policies.internal.papers.sequential.machines.Lpt;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/**
 * Solves [cost-conf-IP] (Section 4.1) within a given accuracy, in place of the guessing of
 * Algorithm 17: local search on the rounded jobs, then the linear relaxation for a bound and for
 * rounding, then branch and bound.
 */
final class CostProgram {
  private static final long MOST_TABLE_STEPS = 150_000_000;
  private static final long MOST_TABLE_LOADS = 1 << 23;
  private static final int ROUNDS_AT_FIRST = 400;
  private static final int ROUNDS_WHILE_ROUNDING = 8;

  /** Costs are capped at this many times the average, which keeps a bound valid. */
  private static final double COST_CAP = 1e4;

  private final RoundedInstance rounded;
  private final ConfigurationProgram program;
  private final int[] sizeOf;
  private final UniformInstance instance;
  private final LoadCost objective;
  private final Balance balance;
  private final Budget budget;

  CostProgram(ConfigurationProgram program, LoadCost objective, double eps, Budget budget) {
    this.program = program;
    this.objective = objective;
    this.budget = budget;
    sizeOf = sizesOf(program.demand());
    instance = instanceOf(sizeOf, program.block(0).machines());
    IndexGroups classes =
        IndexGroups.of(0, sizeOf.length, (first, next) -> sizeOf[first] == sizeOf[next]);
    rounded = new RoundedInstance(program, classes, new int[] {0});
    balance = Balance.bySearch(instance, objective, eps, budget);
  }

  void solve(long branchingSteps) {

    if (!balance.isProven() && fitsTable()) {
      if (objective.isBottleneck()) {
        askAboutThresholds();
      } else {
        askAboutSum();
      }
    }
    BranchAndBound.run(balance, branchingSteps, budget);
  }

  /** Whether the program is small enough for a bound beyond that of even loads. */
  boolean canRaiseBound() {
    return fitsTable() || BranchAndBound.suits(instance);
  }

  private boolean fitsTable() {
    return program.block(0).capacity()
        < Math.min(MOST_TABLE_LOADS, MOST_TABLE_STEPS / program.sizeCount());
  }

  Map<BinConfiguration, Integer> solution() {
    return configurations(balance.best(), sizeOf);
  }

  double bound() {
    return balance.bound();
  }

  private void askAboutSum() {
    int machines = instance.machines();
    double least = objective.leastOfOneMachine();
    double base = objective.fixed() + machines * least;
    double scale = (balance.cost() - base) / machines;
    LongToDoubleFunction cost =
        load -> Math.max(0, Math.min(COST_CAP, (objective.of((double) load) - least) / scale));
    if (scale > 0 && Double.isFinite(scale)) {
      double bound = relaxAndRound(cost, (balance.boundNeeded() - base) / scale);
      balance.raiseBound(base + scale * bound);
    }
  }

  /** Can all machines stay below the cost that would prove the best solution? */
  private void askAboutThresholds() {
    double scale = (double) program.block(0).capacity() / 100;
    double before;
    do {
      before = balance.cost();
      double threshold = balance.boundNeeded();
      LoadCost.Range range = objective.loadsWithin(threshold, instance.work());
      if (relaxAndRound(load -> (double) range.distanceTo(load) / scale, 0) > 0) {
        balance.raiseBound(threshold);
      }
    } while (balance.cost() < before && !balance.isProven());
  }

  /** Returns the relaxation's bound. Unless that is enough, it also rounds the solution. */
  private double relaxAndRound(LongToDoubleFunction cost, double enough) {
    PartialSolution solution = new PartialSolution(program);
    Set<BinConfiguration> pool = new LinkedHashSet<>();
    pool.add(new BinConfiguration(0, new int[program.sizeCount()]));
    CostLp.Result relaxed =
        new CostLp(solution, cost, pool, enough)
            .solve(solution().keySet(), ROUNDS_AT_FIRST, budget);
    double bound = relaxed.bound();
    if (bound > enough) {
      return bound;
    }
    while (solution.roundSome(relaxed.values()) && solution.machinesLeft(0) > 1) {
      relaxed =
          new CostLp(solution, cost, pool, Double.POSITIVE_INFINITY)
              .solve(spreadRest(solution), ROUNDS_WHILE_ROUNDING, budget);
    }
    balance.searchFrom(
        ConfigurationProgram.CONSTRUCTION, rounded.unround(instance, solution.chosen()), budget);
    return bound;
  }

  /** Configurations with which the remaining machines can take the remaining jobs. */
  private Set<BinConfiguration> spreadRest(PartialSolution solution) {
    Set<BinConfiguration> columns = new LinkedHashSet<>();
    int[] rest = sizesOf(solution.jobsLeft());
    if (rest.length > 0) {
      MachineAssignment spread = Lpt.assign(instanceOf(rest, solution.machinesLeft(0)));
      columns.addAll(configurations(spread, rest).keySet());
    }
    return columns;
  }

  /** The size of each job, if there are so many of each. */
  private static int[] sizesOf(int[] demand) {
    return IntStream.range(0, demand.length)
        .flatMap(size -> IntStream.range(0, demand[size]).map(job -> size))
        .toArray();
  }

  private UniformInstance instanceOf(int[] sizes, int machines) {
    return UniformInstance.identical(Orders.select(program.block(0).weights(), sizes), machines);
  }

  private Map<BinConfiguration, Integer> configurations(MachineAssignment allocation, int[] sizes) {
    int[] jobs = Orders.ascending(Orders.identity(sizes.length), allocation::machineOf);
    IndexGroups machines =
        IndexGroups.of(
            0,
            jobs.length,
            (first, next) -> allocation.machineOf(jobs[first]) == allocation.machineOf(jobs[next]));
    Map<BinConfiguration, Integer> configurations = new LinkedHashMap<>();
    for (int machine = 0; machine < machines.count(); machine++) {
      int[] counts = new int[program.sizeCount()];
      for (int i = machines.start(machine); i < machines.end(machine); i++) {
        counts[sizes[jobs[i]]]++;
      }
      configurations.merge(new BinConfiguration(0, counts), 1, Integer::sum);
    }
    return configurations;
  }
}
