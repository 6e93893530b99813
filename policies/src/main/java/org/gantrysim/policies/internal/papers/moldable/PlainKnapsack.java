package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayList;
import java.util.List;

/**
 * The 0-1 knapsack by dynamic programming over the capacities, in time O(items x capacity). The
 * choice is recovered by halving the items, so that memory is O(capacity) and not a whole table.
 *
 * <p>It is a step of Jansen and Land's algorithms (Sections 4.1 and 4.2.4), whose rejection of a
 * deadline needs the exact optimum. The toolkit's expanding core takes the same time on 10,000
 * jobs, but may fall short of the optimum, and answers for one capacity only.
 */
final class PlainKnapsack {
  private PlainKnapsack() {}

  /** The best profit within each capacity from 0 to {@code capacity} (Section 4.2.4). */
  static double[] profits(List<KnapsackItem> items, int capacity) {
    double[] best = new double[capacity + 1];
    double[] without = new double[capacity + 1];
    for (KnapsackItem item : items) {
      int size = item.size();
      double profit = item.profit();
      if (size <= capacity) {
        // The shifted copy gives both arrays one index, which lets the JIT vectorize the loop.
        System.arraycopy(best, 0, without, size, capacity + 1 - size);
        for (int room = size; room <= capacity; room++) {
          best[room] = Math.max(best[room], without[room] + profit);
        }
      }
    }
    return best;
  }

  /** A most profitable choice among items of positive profit. */
  static List<KnapsackItem> solve(List<KnapsackItem> items, int capacity) {
    List<KnapsackItem> chosen = new ArrayList<>();
    choose(items, capacity, chosen);
    return chosen;
  }

  static long totalSize(List<KnapsackItem> items) {
    long total = 0;
    for (KnapsackItem item : items) {
      total += item.size();
    }
    return total;
  }

  private static void choose(List<KnapsackItem> items, int capacity, List<KnapsackItem> chosen) {
    if (totalSize(items) <= capacity) {
      chosen.addAll(items);
    } else if (items.size() > 1 && capacity > 0) {
      List<KnapsackItem> front = items.subList(0, items.size() / 2);
      List<KnapsackItem> back = items.subList(front.size(), items.size());
      int share = bestShare(front, back, capacity);
      choose(front, share, chosen);
      choose(back, capacity - share, chosen);
    }
  }

  /** How much of the capacity an optimal solution gives to the front items. */
  private static int bestShare(List<KnapsackItem> front, List<KnapsackItem> back, int capacity) {
    int frontMost = (int) Math.min(capacity, totalSize(front));
    int backMost = (int) Math.min(capacity, totalSize(back));
    double[] frontProfits = profits(front, frontMost);
    double[] backProfits = profits(back, backMost);
    int bestShare = 0;
    double best = -1;
    for (int share = 0; share <= frontMost; share++) {
      double profit = frontProfits[share] + backProfits[Math.min(capacity - share, backMost)];
      if (profit > best) {
        best = profit;
        bestShare = share;
      }
    }
    return bestShare;
  }
}
