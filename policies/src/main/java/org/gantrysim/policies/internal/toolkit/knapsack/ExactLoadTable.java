package org.gantrysim.policies.internal.toolkit.knapsack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * For each load, the filling of exactly that load with the most profit. Unlike in {@link Knapsack},
 * profits may be negative and room may not be left. Takes O(capacity x kinds x log items) time:
 * with 200 kinds, two to six times that of {@link UnboundedTable}.
 */
public final class ExactLoadTable {
  private final int kinds;
  private final double[] bestProfit;
  private final List<Bundle> bundles = new ArrayList<>();

  /** For each bundle, the loads whose filling it improved, as bits. */
  private final List<long[]> takenAt = new ArrayList<>();

  public ExactLoadTable(long[] sizes, double[] profits, int[] limits, int capacity) {
    kinds = sizes.length;
    bestProfit = new double[capacity + 1];
    Arrays.fill(bestProfit, 1, bestProfit.length, Double.NEGATIVE_INFINITY);
    for (int kind = 0; kind < kinds; kind++) {
      bundles.addAll(Bundle.split(kind, sizes[kind], profits[kind], limits[kind], capacity));
    }
    bundles.forEach(bundle -> takenAt.add(admit((int) bundle.size(), bundle.profit())));
  }

  private long[] admit(int size, double profit) {
    long[] improved = new long[bestProfit.length / 64 + 1];
    for (int load = bestProfit.length - 1; load >= size; load--) {
      double with = bestProfit[load - size] + profit;
      if (with > bestProfit[load]) {
        bestProfit[load] = with;
        improved[load >> 6] |= 1L << load;
      }
    }
    return improved;
  }

  /** Negative infinity if no filling has the load. */
  public double profit(int load) {
    return bestProfit[load];
  }

  public int[] counts(int load) {
    int[] counts = new int[kinds];
    int rest = load;
    for (int i = bundles.size() - 1; i >= 0; i--) {
      if ((takenAt.get(i)[rest >> 6] >>> rest & 1) == 1) {
        Bundle bundle = bundles.get(i);
        counts[bundle.kind()] += bundle.count();
        rest -= (int) bundle.size();
      }
    }
    return counts;
  }
}
