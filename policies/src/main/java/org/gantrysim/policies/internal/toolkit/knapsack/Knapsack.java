package org.gantrysim.policies.internal.toolkit.knapsack;

import java.util.Arrays;
import java.util.List;

/**
 * The pricing problem of a configuration LP: how many items of each kind give the most profit
 * within a capacity? Sizes are whole numbers and profits are dual values; kinds without a positive
 * profit are never taken. {@link ExpandingCore} solves any case. At small capacities {@link
 * UnboundedTable} gives many fillings for the price of one, which makes the construction for 2,000
 * jobs on two platforms more than twice as fast. At a capacity of 100,000 with 200 kinds, the core
 * is nine times as fast as that table.
 */
public final class Knapsack {
  private static final long MAX_TABLE_CAPACITY = 1 << 20;
  private static final long MAX_TABLE_STEPS = 1 << 25;

  /**
   * A choice of items.
   *
   * @param counts how many of each kind
   * @param bound no choice has a larger profit, apart from floating-point rounding. For the best
   *     choice it equals {@code profit}, unless the search had to drop states.
   */
  public record Filling(int[] counts, double profit, double bound) {}

  private Knapsack() {}

  /** The best filling with at most {@code limits[i]} items of kind i. */
  public static Filling bounded(long[] sizes, double[] profits, int[] limits, long capacity) {
    check(sizes, profits, capacity);
    return ExpandingCore.solve(sizes, profits, limits, capacity);
  }

  /**
   * The best unbounded filling, followed where that is cheap by different ones, each the best that
   * holds some given kind. Column generation needs far fewer rounds when it adds them all.
   */
  public static List<Filling> several(long[] sizes, double[] profits, long capacity, int most) {
    check(sizes, profits, capacity);
    if (givesSeveral(sizes.length, capacity)) {
      return new UnboundedTable(sizes, profits, (int) capacity).best(most);
    }
    int[] limits = Arrays.stream(sizes).mapToInt(s -> Math.toIntExact(capacity / s)).toArray();
    return List.of(ExpandingCore.solve(sizes, profits, limits, capacity));
  }

  /** Whether {@link #several} can afford more than one filling. */
  public static boolean givesSeveral(int kinds, long capacity) {
    return capacity <= MAX_TABLE_CAPACITY && capacity * kinds <= MAX_TABLE_STEPS;
  }

  private static void check(long[] sizes, double[] profits, long capacity) {
    if (sizes.length != profits.length
        || capacity < 0
        || capacity > Long.MAX_VALUE / 2
        || Arrays.stream(sizes).anyMatch(size -> size <= 0)
        || !Arrays.stream(profits).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "a knapsack needs a capacity below 2^62, and a positive size and a finite profit a kind");
    }
  }
}
