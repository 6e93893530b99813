package org.gantrysim.policies.internal.papers.sequential.objectives;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gantrysim.policies.internal.papers.sequential.configurations.Configuration;

/**
 * For each load, the configuration of exactly that load with the most profit. Unlike in a knapsack,
 * profits may be negative and room may not be left. Takes O(capacity x sizes x log jobs) time.
 */
final class LoadTable {
  /** Jobs of one size, taken together. Bundles of 1, 2, 4 and so on can make up any count. */
  private record Bundle(int size, int count, int weight, long[] takenAt) {}

  private final int sizeCount;
  private final double[] profits;
  private final List<Bundle> bundles = new ArrayList<>();

  LoadTable(long[] weights, double[] prices, int[] limits, int capacity) {
    sizeCount = weights.length;
    profits = new double[capacity + 1];
    Arrays.fill(profits, 1, profits.length, Double.NEGATIVE_INFINITY);
    for (int size = 0; size < sizeCount; size++) {
      int left = (int) Math.min(limits[size], capacity / weights[size]);
      for (int step = 1; left > 0; step *= 2) {
        int count = Math.min(step, left);
        int weight = (int) (count * weights[size]);
        admit(new Bundle(size, count, weight, new long[capacity / 64 + 1]), count * prices[size]);
        left -= count;
      }
    }
  }

  private void admit(Bundle bundle, double profit) {
    bundles.add(bundle);
    int weight = bundle.weight();
    long[] takenAt = bundle.takenAt();
    for (int load = profits.length - 1; load >= weight; load--) {
      double with = profits[load - weight] + profit;
      if (with > profits[load]) {
        profits[load] = with;
        takenAt[load >> 6] |= 1L << load;
      }
    }
  }

  /** Negative infinity if no configuration has the load. */
  double profit(int load) {
    return profits[load];
  }

  Configuration configuration(int load) {
    int[] counts = new int[sizeCount];
    int rest = load;
    for (int i = bundles.size() - 1; i >= 0; i--) {
      Bundle bundle = bundles.get(i);
      if ((bundle.takenAt()[rest >> 6] >>> rest & 1) == 1) {
        counts[bundle.size()] += bundle.count();
        rest -= bundle.weight();
      }
    }
    return new Configuration(0, counts);
  }
}
