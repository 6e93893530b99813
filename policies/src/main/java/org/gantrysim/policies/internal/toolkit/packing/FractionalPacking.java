package org.gantrysim.policies.internal.toolkit.packing;

import java.util.Arrays;
import java.util.List;

/** A solution of the configuration LP, with the dual prices that bound its optimum from below. */
public final class FractionalPacking {
  /** Takes a bound a hair low, to cover floating-point rounding. */
  private static final double SAFETY = 1 - 1e-9;

  private final List<Configuration> configurations;
  private final WidthGroups groups;
  private final double relaxedHeight;
  private final double[] prices;

  /** The prices, one a group, must add up to at most 1 in any configuration. */
  FractionalPacking(List<ExactCover.Band> solution, WidthGroups groups, double[] prices) {
    this.configurations = ExactCover.of(solution, groups);
    this.groups = groups;
    this.relaxedHeight = solution.stream().mapToDouble(ExactCover.Band::height).sum();
    this.prices = prices;
  }

  public WidthGroups groups() {
    return groups;
  }

  /** At most two for each group. They cover each group exactly, but for rounding heights up. */
  public List<Configuration> configurations() {
    return configurations;
  }

  public long height() {
    return configurations.stream().mapToLong(Configuration::height).reduce(0, Math::addExact);
  }

  /** No fractional packing of the groups, at their rounded widths, is lower. */
  public double lowerBound() {
    return SAFETY * worth(prices, groups);
  }

  /**
   * No schedule of these items on the same strip is lower, consecutive processors or not. An item
   * is worth the best price among the groups no wider than itself.
   */
  public double lowerBoundFor(Rectangles rectangles) {
    double[] worth = new double[rectangles.count()];
    int[] order = rectangles.widestFirst();
    int group = groups.count() - 1;
    double price = 0;
    for (int i = order.length - 1; i >= 0; i--) {
      while (group >= 0 && groups.width(group) <= rectangles.width(order[i])) {
        price = Math.max(price, prices[group--]);
      }
      worth[i] = price * (double) rectangles.height(order[i]);
    }
    return SAFETY * Arrays.stream(worth).sum();
  }

  /** Whether the height, before rounding, is certain to be at most 1 + gap times the optimum. */
  public boolean isWithin(double gap) {
    return relaxedHeight <= (1 + gap) * lowerBound();
  }

  static double worth(double[] prices, WidthGroups groups) {
    double sum = 0;
    for (int group = 0; group < groups.count(); group++) {
      sum += prices[group] * (double) groups.height(group);
    }
    return sum;
  }
}
