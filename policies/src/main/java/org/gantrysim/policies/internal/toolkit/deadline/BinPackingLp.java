package org.gantrysim.policies.internal.toolkit.deadline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;

/**
 * Gilmore and Gomory's configuration LP, on the exact sizes. It refutes a capacity by prices at
 * which all items are worth more than the bins can hold. A knapsack checks that, so the proof does
 * not rest on the solver's accuracy.
 */
final class BinPackingLp {
  private static final int MOST_KINDS = 1500;
  private static final int MOST_ENTRIES = 4_000_000;
  private static final int MOST_ROUNDS = 2000;
  private static final int COLUMNS_A_ROUND = 100;
  private static final double SMOOTHING = 0.7;

  /** Far above the rounding of a sum of prices. */
  private static final double MARGIN = 1 + 1e-7;

  private final long[] sizes;
  private final int[] counts;
  private final int bins;
  private final long capacity;
  private final Set<BinConfiguration> known = new LinkedHashSet<>();
  private double[] bestPrices;

  /** The bins that the best prices show to be needed. */
  private double needed;

  private Map<BinConfiguration, Double> solution = Map.of();

  /** The sizes descend from at most the capacity, and some count is positive. */
  BinPackingLp(long[] sizes, int[] counts, int bins, long capacity) {
    this.sizes = sizes;
    this.counts = counts;
    this.bins = bins;
    this.capacity = capacity;
    bestPrices = Arrays.stream(sizes).mapToDouble(size -> size / (double) capacity).toArray();
  }

  static boolean suits(Bins bins) {
    return bins.sizes().length <= MOST_KINDS
        && (long) bins.sizes().length * bins.count() <= MOST_ENTRIES;
  }

  /** Solves from the given configurations, until it is clear whether the bins are enough. */
  BinPackingLp solve(Collection<BinConfiguration> start, Budget budget) {
    int[] kinds = IntStream.range(0, counts.length).filter(kind -> counts[kind] > 0).toArray();
    try (LinearProgram program = LinearProgram.create()) {
      for (int count : counts) {
        program.addRow(count, LinearProgram.INFINITY);
      }
      // A slot may hold a smaller item, which keeps the dual values in order.
      for (int i = 1; i < kinds.length; i++) {
        program.addColumn(
            0, 0, LinearProgram.INFINITY, new int[] {kinds[i - 1], kinds[i]}, new double[] {-1, 1});
      }
      int[] largestAlone = new int[counts.length];
      largestAlone[kinds[0]] = 1;
      known.add(new BinConfiguration(0, largestAlone));
      start.forEach(configuration -> known.add(configuration.limitedTo(counts)));
      ColumnGeneration<BinConfiguration> generation = new ColumnGeneration<>(program);
      known.forEach(configuration -> generation.add(configuration.column(1)));
      ColumnGeneration.Outcome<BinConfiguration> outcome =
          generation.solve(duals -> price(duals, program.objective()), 0, MOST_ROUNDS, budget);
      solution = outcome == null ? solution : outcome.values();
    }
    return this;
  }

  long capacity() {
    return capacity;
  }

  /** Whether the items provably do not fit. */
  boolean isRefuted() {
    return needed > bins * MARGIN;
  }

  /** How often each configuration is used. A slot may be meant for a smaller item. */
  Map<BinConfiguration, Double> solution() {
    return solution;
  }

  /** The configurations worth starting from when some of the items are gone. */
  List<BinConfiguration> columnsFor(int[] fewer) {
    return known.stream()
        .filter(column -> solution.containsKey(column) || column.limitedTo(fewer).equals(column))
        .toList();
  }

  private ColumnGeneration.Offer<BinConfiguration> price(
      IntToDoubleFunction dualOfRow, double objective) {
    List<ColumnGeneration.Column<BinConfiguration>> columns = new ArrayList<>();
    if (objective > bins * MARGIN) {
      double[] duals = new double[bestPrices.length];
      Arrays.setAll(
          duals, kind -> counts[kind] == 0 ? 0 : Math.max(0, dualOfRow.applyAsDouble(kind)));
      double[] smoothed = new double[duals.length];
      Arrays.setAll(
          smoothed,
          kind ->
              counts[kind] == 0 ? 0 : SMOOTHING * bestPrices[kind] + (1 - SMOOTHING) * duals[kind]);
      for (double[] prices : List.of(smoothed, duals)) {
        for (Knapsack.Filling filling : fillings(prices)) {
          BinConfiguration configuration =
              new BinConfiguration(0, filling.counts()).limitedTo(counts);
          if (worth(duals, configuration.counts()) > MARGIN && known.add(configuration)) {
            columns.add(configuration.column(1));
          }
        }
      }
    }
    return new ColumnGeneration.Offer<>(isRefuted() ? List.of() : columns, needed);
  }

  /** The best filling at these prices, which gives their bound, and other good ones if cheap. */
  private List<Knapsack.Filling> fillings(double[] prices) {
    Knapsack.Filling best = Knapsack.bounded(sizes, prices, counts, capacity);
    double all = worth(prices, counts);
    if (best.bound() > 0 && all / best.bound() > needed) {
      needed = all / best.bound();
      bestPrices = Arrays.stream(prices).map(price -> price / best.bound()).toArray();
    }
    List<Knapsack.Filling> fillings = new ArrayList<>(List.of(best));
    if (Knapsack.givesSeveral(prices.length, capacity)) {
      fillings.addAll(Knapsack.several(sizes, prices, capacity, COLUMNS_A_ROUND));
    }
    return fillings;
  }

  private static double worth(double[] prices, int[] items) {
    double worth = 0;
    for (int kind = 0; kind < items.length; kind++) {
      worth += prices[kind] * items[kind];
    }
    return worth;
  }
}
