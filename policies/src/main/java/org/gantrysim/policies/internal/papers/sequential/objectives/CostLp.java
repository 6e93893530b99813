package org.gantrysim.policies.internal.papers.sequential.objectives;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.configurations.PartialSolution;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.knapsack.ExactLoadTable;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Column;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;

/**
 * The linear relaxation of what remains of [cost-conf-IP] (Section 4.1), by column generation: each
 * machine takes a configuration, each job is covered exactly once, and a configuration costs
 * according to its load. The bound is Lagrangian, so it holds whatever prices the solver gives.
 */
final class CostLp {
  private static final double TOLERANCE = 1e-7;
  private static final int COLUMNS_A_ROUND = 60;

  /** A fractional solution, and a cost that no solution is below. */
  record Result(Map<BinConfiguration, Double> values, double bound) {}

  private final ConfigurationProgram program;
  private final int[] demand;
  private final int machines;
  private final LongToDoubleFunction cost;
  private final double[] costs;
  private final Set<BinConfiguration> pool;
  private final double enough;
  private double bound;

  /** For costs that are not negative. The search ends early at a bound above {@code enough}. */
  CostLp(
      PartialSolution state, LongToDoubleFunction cost, Set<BinConfiguration> pool, double enough) {
    this.cost = cost;
    this.pool = pool;
    this.enough = enough;
    program = state.program();
    demand = state.jobsLeft();
    machines = state.machinesLeft(0);
    costs = new double[(int) program.block(0).capacity() + 1];
    Arrays.setAll(costs, cost::applyAsDouble);
    pool.removeIf(configuration -> state.timesAvailable(configuration) == 0);
  }

  /** Starts from the configurations of one solution and from the pool, which it adds to. */
  Result solve(Collection<BinConfiguration> start, int rounds, Budget budget) {
    pool.addAll(start);
    try (LinearProgram lp = LinearProgram.create()) {
      Arrays.stream(demand).forEach(jobs -> lp.addRow(jobs, jobs));
      lp.addRow(machines, machines);
      ColumnGeneration<BinConfiguration> generation = new ColumnGeneration<>(lp);
      pool.forEach(configuration -> generation.add(column(configuration)));
      ColumnGeneration.Outcome<BinConfiguration> outcome =
          generation.solve(this::price, 1e-5, rounds, budget);
      return new Result(outcome == null ? Map.of() : outcome.values(), bound);
    }
  }

  private Column<BinConfiguration> column(BinConfiguration configuration) {
    return configuration
        .column(cost.applyAsDouble(program.load(configuration)))
        .with(demand.length, 1);
  }

  /** Offers the best configuration of each of the most promising loads. */
  private ColumnGeneration.Offer<BinConfiguration> price(IntToDoubleFunction dualOfRow) {
    double[] prices = new double[demand.length];
    Arrays.setAll(prices, dualOfRow);
    ExactLoadTable table =
        new ExactLoadTable(program.block(0).weights(), prices, demand, costs.length - 1);
    IntToDoubleFunction netCost = load -> costs[load] - table.profit(load);
    double least = IntStream.range(0, costs.length).mapToDouble(netCost).min().orElseThrow();
    double lagrangian = machines * least;
    double magnitude = Math.abs(lagrangian) + machines;
    for (int size = 0; size < demand.length; size++) {
      lagrangian += prices[size] * demand[size];
      magnitude += Math.abs(prices[size] * demand[size]);
    }
    bound = Math.max(bound, lagrangian - 1e-9 * magnitude);
    double toBeat = dualOfRow.applyAsDouble(demand.length) - TOLERANCE;
    List<BinConfiguration> improving = new ArrayList<>();
    IntStream.range(0, bound > enough ? 0 : costs.length)
        .filter(load -> netCost.applyAsDouble(load) < toBeat)
        .boxed()
        .sorted(Comparator.comparingDouble(netCost::applyAsDouble))
        .limit(COLUMNS_A_ROUND)
        .forEachOrdered(load -> improving.add(new BinConfiguration(0, table.counts(load))));
    pool.addAll(improving);
    return new ColumnGeneration.Offer<>(improving.stream().map(this::column).toList(), bound);
  }
}
