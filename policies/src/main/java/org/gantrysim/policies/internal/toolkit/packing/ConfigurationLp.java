package org.gantrysim.policies.internal.toolkit.packing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack.Filling;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Column;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Offer;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Outcome;
import org.gantrysim.policies.internal.toolkit.packing.ExactCover.Band;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;

/**
 * Fractional strip packing, in which items may be sliced horizontally: choose a height for each
 * configuration of widths so that every group is covered and the total is least. It is LP (3) of
 * Bougeret et al., and with item counts for heights, the cutting-stock LP.
 *
 * <p>Columns come from a knapsack on the dual values. Divided by the knapsack's bound, those values
 * are feasible for the dual program whatever the solver's accuracy, which makes the bound safe.
 */
public final class ConfigurationLp {
  private static final int MOST_ROUNDS = 10_000;
  private static final int COLUMNS_A_ROUND = 50;
  private static final double WORTH_ADDING = 1 + 1e-9;

  /** The weight of the best prices so far in the prices tried first, which damps their swings. */
  private static final double SMOOTHING = 0.7;

  private final WidthGroups groups;
  private final int stripWidth;
  private final long[] sizes;

  /** The height that is 1 in the program, whose numbers are then of moderate size. */
  private final double unit;

  private double[] bestPrices;

  private ConfigurationLp(WidthGroups groups, int stripWidth) {
    this.groups = groups;
    this.stripWidth = stripWidth;
    this.sizes = Arrays.stream(groups.widths()).asLongStream().toArray();
    this.unit = IntStream.range(0, groups.count()).mapToLong(groups::height).average().orElse(1);
    this.bestPrices =
        Arrays.stream(sizes).mapToDouble(size -> size / (double) stripWidth).toArray();
  }

  /**
   * Solves until the height is within 1 + gap of the bound. If the budget ends first, the result is
   * still a packing with a true bound: see {@link FractionalPacking#isWithin}.
   */
  public static FractionalPacking solve(
      WidthGroups groups, int stripWidth, double gap, Budget budget) {
    if (groups.count() > 0 && groups.width(0) > stripWidth) {
      throw new IllegalArgumentException("a group is wider than the strip");
    }
    ConfigurationLp lp = new ConfigurationLp(groups, stripWidth);
    List<Band> greedy = lp.firstFitDecreasing();
    List<Band> solution = greedy.isEmpty() ? greedy : lp.improve(greedy, gap, budget);
    return new FractionalPacking(solution, groups, lp.bestPrices);
  }

  /** A start with at most one configuration a group: each lasts until one of its groups ends. */
  private List<Band> firstFitDecreasing() {
    long[] left = IntStream.range(0, sizes.length).mapToLong(groups::height).toArray();
    List<Band> bands = new ArrayList<>();
    while (Arrays.stream(left).anyMatch(height -> height > 0)) {
      int[] counts = new int[sizes.length];
      long room = stripWidth;
      long height = Long.MAX_VALUE;
      for (int group = 0; group < sizes.length; group++) {
        if (left[group] > 0 && sizes[group] <= room) {
          counts[group] = (int) (room / sizes[group]);
          room %= sizes[group];
          height = Math.min(height, (left[group] - 1) / counts[group] + 1);
        }
      }
      for (int group = 0; group < sizes.length; group++) {
        left[group] -= counts[group] * height;
      }
      bands.add(new Band(counts, (double) height));
    }
    return bands;
  }

  private List<Band> improve(List<Band> start, double gap, Budget budget) {
    try (LinearProgram program = LinearProgram.create()) {
      for (int group = 0; group < sizes.length; group++) {
        program.addRow((double) groups.height(group) / unit, LinearProgram.INFINITY);
      }
      // A slot may hold a narrower group. That keeps the optimum, and the dual values in order.
      for (int group = 1; group < sizes.length; group++) {
        program.addColumn(
            0, 0, LinearProgram.INFINITY, new int[] {group - 1, group}, new double[] {-1, 1});
      }
      ColumnGeneration<BinConfiguration> generation = new ColumnGeneration<>(program);
      start.forEach(band -> generation.add(new BinConfiguration(0, band.counts()).column(1)));
      Outcome<BinConfiguration> outcome = generation.solve(this::price, gap, MOST_ROUNDS, budget);
      if (outcome == null) {
        return start;
      }
      return outcome.values().entrySet().stream()
          .map(entry -> new Band(entry.getKey().counts(), entry.getValue() * unit))
          .toList();
    }
  }

  private Offer<BinConfiguration> price(IntToDoubleFunction dualOfRow) {
    double[] duals = new double[sizes.length];
    Arrays.setAll(duals, group -> Math.max(0, dualOfRow.applyAsDouble(group)));
    double[] smoothed = new double[sizes.length];
    Arrays.setAll(
        smoothed, group -> SMOOTHING * bestPrices[group] + (1 - SMOOTHING) * duals[group]);
    List<Column<BinConfiguration>> columns = improvingColumns(smoothed, duals);
    columns.addAll(improvingColumns(duals, duals));
    return new Offer<>(columns, FractionalPacking.worth(bestPrices, groups) / unit);
  }

  /** The best configurations at the given prices that pay at the dual values. */
  private List<Column<BinConfiguration>> improvingColumns(double[] prices, double[] duals) {
    List<Filling> fillings = Knapsack.several(sizes, prices, stripWidth, COLUMNS_A_ROUND);
    double most = fillings.get(0).bound();
    if (most > 0) {
      double[] feasible = Arrays.stream(prices).map(price -> price / most).toArray();
      if (FractionalPacking.worth(feasible, groups) > FractionalPacking.worth(bestPrices, groups)) {
        bestPrices = feasible;
      }
    }
    List<Column<BinConfiguration>> columns = new ArrayList<>();
    for (Filling filling : fillings) {
      Column<BinConfiguration> column = new BinConfiguration(0, filling.counts()).column(1);
      if (Arrays.stream(column.rows()).mapToDouble(g -> duals[g] * filling.counts()[g]).sum()
          > WORTH_ADDING) {
        columns.add(column);
      }
    }
    return columns;
  }
}
