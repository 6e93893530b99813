package org.gantrysim.policies.internal.toolkit.knapsack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack.Filling;

/** The unbounded knapsack by dynamic programming, in O(kinds x capacity). */
final class UnboundedTable {
  private static final int NOTHING = -1;

  private final long[] sizes;
  private final double[] profits;
  private final int capacity;
  private final List<Integer> useful;
  private final double[] bestProfit;
  private final int[] lastKind;

  UnboundedTable(long[] sizes, double[] profits, int capacity) {
    this.sizes = sizes;
    this.profits = profits;
    this.capacity = capacity;
    this.useful =
        IntStream.range(0, sizes.length)
            .filter(kind -> profits[kind] > 0 && sizes[kind] <= capacity)
            .boxed()
            .sorted(Comparator.comparingLong(kind -> sizes[kind]))
            .toList();
    this.bestProfit = new double[capacity + 1];
    this.lastKind = new int[capacity + 1];
    Arrays.fill(lastKind, NOTHING);
    useful.forEach(this::admit);
  }

  private void admit(int kind) {
    int size = (int) sizes[kind];
    double profit = profits[kind];
    if (bestProfit[size] >= profit) {
      return; // Smaller kinds do as well in the same room.
    }
    for (int room = size; room <= capacity; room++) {
      double with = bestProfit[room - size] + profit;
      if (with > bestProfit[room]) {
        bestProfit[room] = with;
        lastKind[room] = kind;
      }
    }
  }

  /** Up to {@code most} different fillings, and at least one, by decreasing profit. */
  List<Filling> best(int most) {
    if (useful.isEmpty()) {
      return List.of(new Filling(new int[sizes.length], 0, 0));
    }
    List<Integer> kinds = new ArrayList<>(useful);
    kinds.sort(Comparator.comparingDouble(kind -> -profitWith(kind)));
    double bound = profitWith(kinds.get(0));
    List<Filling> fillings = new ArrayList<>();
    boolean[] held = new boolean[sizes.length];
    for (int kind : kinds) {
      // A kind that an earlier filling holds has had its best filling already.
      if (!held[kind]) {
        fillings.add(new Filling(countsWith(kind, held), profitWith(kind), bound));
      }
      if (fillings.size() >= most) {
        break;
      }
    }
    return fillings;
  }

  private double profitWith(int kind) {
    return profits[kind] + bestProfit[capacity - (int) sizes[kind]];
  }

  private int[] countsWith(int first, boolean[] held) {
    int[] counts = new int[sizes.length];
    int room = capacity;
    for (int kind = first; kind != NOTHING; kind = lastKind[room]) {
      counts[kind]++;
      held[kind] = true;
      room -= (int) sizes[kind];
    }
    return counts;
  }
}
