package org.gantrysim.policies.internal.toolkit.knapsack;

import java.util.ArrayList;
import java.util.List;

/** Equal items that are taken together, which makes a bounded knapsack a 0-1 knapsack. */
public record Bundle(int kind, int count, long size, double profit) {
  /**
   * Bundles of 1, 2, 4 and so on, which can make up any count within the limit and the capacity.
   */
  public static List<Bundle> split(int kind, long size, double profit, int limit, long capacity) {
    List<Bundle> bundles = new ArrayList<>();
    long left = Math.min(limit, capacity / size);
    for (long step = 1; left > 0; step *= 2) {
      int count = (int) Math.min(step, left);
      bundles.add(new Bundle(kind, count, count * size, count * profit));
      left -= count;
    }
    return bundles;
  }
}
