package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram.Block;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Column;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Offer;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;

/**
 * The linear relaxation of what remains of a configuration program (the MILP of Section 5.1), by
 * column generation. It chooses how many machines take each configuration, and how many small jobs
 * go where by area, so as to leave the fewest jobs uncovered. Its rows say:
 *
 * <ol>
 *   <li>for each size, that slots, small jobs and uncovered jobs add up to the demand;
 *   <li>for each block, that it has no more configurations than machines;
 *   <li>for each block with small sizes, that these and the configurations fit its area.
 * </ol>
 *
 * <p>A refutation does not rest on the solver. For any prices of the jobs, the machines can hold at
 * most a value that knapsacks give; if the jobs are worth more than that, they do not fit.
 */
public final class PackingLp {
  private static final double TOLERANCE = 1e-7;
  private static final double LEAST_PENALTY = 1e-3;
  private static final int COLUMNS_A_ROUND = 64;

  /** A basic solution, unless the program is refuted. */
  public record Result(boolean refuted, boolean coversAll, Map<BinConfiguration, Double> values) {
    static final Result NONE = new Result(false, false, Map.of());
  }

  private final PartialSolution state;
  private final ConfigurationProgram program;
  private final int[] demand;
  private final Set<BinConfiguration> pool;
  private final int blocks;
  private final Budget budget;
  private boolean refuted;

  private PackingLp(PartialSolution state, Set<BinConfiguration> pool, Budget budget) {
    this.budget = budget;
    this.state = state;
    this.pool = pool;
    program = state.program();
    demand = state.jobsLeft();
    blocks = program.blocks().size();
  }

  /** Starts from the columns in the pool, and leaves there those for the next solve. */
  public static Result solve(
      PartialSolution state, Set<BinConfiguration> pool, int rounds, Budget budget) {
    if (budget.isSpent()) {
      return Result.NONE;
    }
    pool.addAll(state.withFirstFitDecreasing().chosen().keySet());
    PackingLp relaxation = new PackingLp(state, pool, budget);
    pool.removeIf(configuration -> state.timesAvailable(configuration) == 0);
    try (LinearProgram lp = LinearProgram.create()) {
      relaxation.addRows(lp);
      relaxation.addUncoveredJobs(lp);
      relaxation.addSmallJobs(lp);
      ColumnGeneration<BinConfiguration> generation = new ColumnGeneration<>(lp);
      pool.forEach(configuration -> generation.add(relaxation.column(configuration)));
      ColumnGeneration.Outcome<BinConfiguration> outcome =
          generation.solve(relaxation::price, 0, rounds, budget);
      return outcome == null
          ? Result.NONE
          : new Result(relaxation.refuted, outcome.objective() < TOLERANCE, outcome.values());
    }
  }

  private void addRows(LinearProgram lp) {
    Arrays.stream(demand).forEach(jobs -> lp.addRow(jobs, LinearProgram.INFINITY));
    for (int b = 0; b < blocks; b++) {
      lp.addRow(-LinearProgram.INFINITY, state.machinesLeft(b));
    }
    for (int b = 0; b < blocks && hasArea(b); b++) {
      lp.addRow(-LinearProgram.INFINITY, state.unitsLeft(b) / (double) program.block(b).capacity());
    }
  }

  /** The only columns with a cost, which grows with the size. */
  private void addUncoveredJobs(LinearProgram lp) {
    for (int size = 0; size < demand.length; size++) {
      double penalty = Math.max(program.sizes()[size] / program.sizes()[0], LEAST_PENALTY);
      lp.addColumn(penalty, 0, LinearProgram.INFINITY, new int[] {size}, new double[] {1});
    }
  }

  /**
   * Each small size has one column, in the last block for which it is small, and each block can
   * lend area to the next. That is the same as a column for each size in each block.
   */
  private void addSmallJobs(LinearProgram lp) {
    for (int b = 0; b < blocks && hasArea(b); b++) {
      int end = b + 1 < blocks ? program.block(b + 1).firstSmall() : demand.length;
      for (int size = program.block(b).firstSmall(); size < end; size++) {
        double[] coefficients = {1, program.sizes()[size] / room(b)};
        lp.addColumn(0, 0, LinearProgram.INFINITY, new int[] {size, areaRow(b)}, coefficients);
      }
      if (b > 0) {
        int[] rows = {areaRow(b - 1), areaRow(b)};
        lp.addColumn(0, 0, LinearProgram.INFINITY, rows, new double[] {room(b) / room(b - 1), -1});
      }
    }
  }

  private Column<BinConfiguration> column(BinConfiguration configuration) {
    int b = configuration.block();
    Column<BinConfiguration> column = configuration.column(0).with(machineRow(b), 1);
    double share = (double) program.load(configuration) / (double) program.block(b).capacity();
    return hasArea(b) ? column.with(areaRow(b), share) : column;
  }

  /** Offers the improving configurations of each block, unless the prices refute the program. */
  private Offer<BinConfiguration> price(IntToDoubleFunction dualOfRow) {
    double[] prices = new double[demand.length];
    Arrays.setAll(
        prices, size -> demand[size] == 0 ? 0 : Math.max(0, dualOfRow.applyAsDouble(size)));
    double jobsWorth =
        IntStream.range(0, demand.length).mapToDouble(s -> prices[s] * demand[s]).sum();
    List<BinConfiguration> improving = new ArrayList<>();
    double machinesHold = 0;
    for (int b = 0; b < blocks && jobsWorth > 0; b++) {
      if (budget.isSpent()) {
        return new Offer<>(List.of(), 0);
      }
      double unitPrice = unitPrice(b, prices, dualOfRow);
      machinesHold += unitPrice * state.unitsLeft(b);
      if (state.machinesLeft(b) > 0) {
        double toBeat = TOLERANCE - dualOfRow.applyAsDouble(machineRow(b));
        machinesHold += state.machinesLeft(b) * priceBlock(b, prices, unitPrice, toBeat, improving);
      }
    }
    refuted |= jobsWorth > machinesHold * (1 + 1e-8);
    pool.addAll(improving);
    return new Offer<>(refuted ? List.of() : improving.stream().map(this::column).toList(), 0);
  }

  /** What a unit of a block's area is worth: at least as much as small jobs would pay for it. */
  private double unitPrice(int b, double[] prices, IntToDoubleFunction dualOfRow) {
    Block block = program.block(b);
    double price =
        hasArea(b)
            ? Math.max(0, -dualOfRow.applyAsDouble(areaRow(b))) / (double) block.capacity()
            : 0;
    for (int size = block.firstSmall(); size < prices.length; size++) {
      price = Math.max(price, prices[size] * block.unit() / program.sizes()[size]);
    }
    return price;
  }

  /**
   * Collects improving configurations by knapsack, each from the sizes that those before it leave.
   * A large job earns its price less that of the area which it takes from small ones.
   *
   * @return a profit that no configuration of the block exceeds
   */
  private double priceBlock(
      int b, double[] prices, double unitPrice, double toBeat, List<BinConfiguration> improving) {
    Block block = program.block(b);
    int[] limits = demand.clone();
    long[] weights = new long[demand.length];
    double[] profits = new double[demand.length];
    for (int size = 0; size < demand.length; size++) {
      long weight = block.weights()[size];
      // A size without a weight is in no configuration, and without a profit it is never taken.
      weights[size] = Math.max(1, weight);
      profits[size] = weight == 0 ? 0 : prices[size] - unitPrice * (double) weight;
    }
    Knapsack.Filling filling = Knapsack.bounded(weights, profits, limits, block.capacity());
    double bound = filling.bound();
    int wanted = Math.min(state.machinesLeft(b), 1 + COLUMNS_A_ROUND / blocks);
    while (filling.profit() > Math.max(toBeat, 0)) {
      BinConfiguration configuration = new BinConfiguration(b, filling.counts());
      improving.add(configuration);
      Arrays.stream(configuration.support()).forEach(size -> limits[size] = 0);
      if (--wanted == 0 || budget.isSpent()) {
        break;
      }
      filling = Knapsack.bounded(weights, profits, limits, block.capacity());
    }
    return bound;
  }

  private boolean hasArea(int b) {
    return program.block(b).firstSmall() < demand.length;
  }

  private int machineRow(int b) {
    return demand.length + b;
  }

  private int areaRow(int b) {
    return demand.length + blocks + b;
  }

  private double room(int b) {
    return (double) program.block(b).capacity() * program.block(b).unit();
  }
}
