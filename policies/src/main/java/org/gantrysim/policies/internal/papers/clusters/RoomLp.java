package org.gantrysim.policies.internal.papers.clusters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Column;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Offer;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Outcome;
import org.gantrysim.policies.internal.toolkit.packing.Configuration;
import org.gantrysim.policies.internal.toolkit.packing.WidthGroups;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;

/**
 * The configuration LP over layers (Section 3.3) or boxes (Section 5.2). It covers each group of
 * horizontal jobs exactly, fills no kind of room beyond its height, and minimizes the height of an
 * extra box of full width on top. Column generation takes the place of max-min resource sharing.
 */
final class RoomLp {
  private static final int MOST_ROUNDS = 2_000;
  private static final int COLUMNS_A_KIND = 4;
  private static final double NOISE = 1e-9;

  /** All rooms that count as one width. */
  record RoomKind(int width, long height) {}

  /** A configuration in a kind of room; the kind after the last is the extra box. */
  private record Slots(int kind, List<Integer> counts) {}

  private final WidthGroups groups;
  private final long[] sizes;
  private final List<RoomKind> kinds;
  private final int fullWidth;

  /** The unit of height in the program, and how far above its optimum it may stop. */
  private final double tolerance;

  RoomLp(WidthGroups groups, List<RoomKind> kinds, int fullWidth, long tolerance) {
    this.groups = groups;
    this.sizes = Arrays.stream(groups.widths()).asLongStream().toArray();
    this.kinds = kinds;
    this.fullWidth = fullWidth;
    this.tolerance = (double) Math.max(1, tolerance);
  }

  /**
   * The configurations of each kind of room, and last those of the extra box. Their heights are
   * rounded down, so that they cover no group more than once, but may leave some of it over.
   */
  List<List<Configuration>> solve(Budget budget) {
    List<List<Configuration>> byKind = new ArrayList<>();
    IntStream.rangeClosed(0, kinds.size()).forEach(kind -> byKind.add(new ArrayList<>()));
    try (LinearProgram program = LinearProgram.create()) {
      for (int group = 0; group < groups.count(); group++) {
        program.addRow(demand(group), demand(group));
      }
      kinds.forEach(kind -> program.addRow(0, (double) kind.height() / tolerance));
      ColumnGeneration<Slots> generation = new ColumnGeneration<>(program);
      for (int group = 0; group < groups.count(); group++) {
        generation.add(column(kinds.size(), alone(groups, group, fullWidth)));
      }
      Outcome<Slots> outcome =
          generation.solve(dual -> price(dual, budget), 0, MOST_ROUNDS, budget);
      if (outcome != null) {
        outcome.values().forEach((slots, value) -> add(slots, value, byKind.get(slots.kind())));
      }
    }
    return byKind;
  }

  /** As many slots of one group as fit a width. */
  static int[] alone(WidthGroups groups, int group, int width) {
    int[] counts = new int[groups.count()];
    counts[group] = width / groups.width(group);
    return counts;
  }

  private void add(Slots slots, double value, List<Configuration> configurations) {
    long height = (long) (value * tolerance * (1 + 1e-12));
    if (height > 0) {
      int[] counts = slots.counts().stream().mapToInt(Integer::intValue).toArray();
      configurations.add(new Configuration(counts, height));
    }
  }

  /** A knapsack for each kind of room. Nothing is offered near the optimum, or without time. */
  private Offer<Slots> price(IntToDoubleFunction dual, Budget budget) {
    double[] prices = IntStream.range(0, groups.count()).mapToDouble(dual).toArray();
    double worth = IntStream.range(0, prices.length).mapToDouble(g -> prices[g] * demand(g)).sum();
    double current = worth;
    double bound = worth;
    List<Column<Slots>> columns = new ArrayList<>();
    for (int kind = 0; kind <= kinds.size(); kind++) {
      if (budget.isSpent()) {
        return new Offer<>(List.of(), 0);
      }
      boolean extra = kind == kinds.size();
      double rent = extra ? 1 : -dual.applyAsDouble(groups.count() + kind);
      List<Knapsack.Filling> fillings =
          Knapsack.several(
              sizes, prices, extra ? fullWidth : kinds.get(kind).width(), COLUMNS_A_KIND);
      for (Knapsack.Filling filling : fillings) {
        if (filling.profit() > rent + NOISE) {
          columns.add(column(kind, filling.counts()));
        }
      }
      double best = fillings.get(0).bound();
      if (extra) {
        bound = Math.max(0, bound / Math.max(1, best));
      } else {
        double height = (double) kinds.get(kind).height() / tolerance;
        current -= rent * height;
        bound -= best * height;
      }
    }
    return new Offer<>(current - bound <= 1 ? List.of() : columns, bound);
  }

  private Column<Slots> column(int kind, int[] counts) {
    boolean extra = kind == kinds.size();
    int[] rows =
        IntStream.concat(
                IntStream.range(0, counts.length).filter(group -> counts[group] > 0),
                extra ? IntStream.empty() : IntStream.of(counts.length + kind))
            .toArray();
    double[] coefficients =
        IntStream.of(rows).mapToDouble(row -> row < counts.length ? counts[row] : 1).toArray();
    return new Column<>(
        new Slots(kind, IntStream.of(counts).boxed().toList()), extra ? 1 : 0, rows, coefficients);
  }

  private double demand(int group) {
    return (double) groups.height(group) / tolerance;
  }
}
