package org.gantrysim.policies.internal.toolkit.deadline;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/**
 * Rounds the configuration LP by diving: it fills some bins as the solution most wants them, and
 * solves again for the rest. A step that the LP refutes is taken back, and a smaller one tried.
 */
final class Dive {
  /** A step fills this part of the bins that are left. */
  private static final int PARTS = 4;

  private static final int TRIES_OF_ONE_BIN = 2;
  private static final double NOISE = 0.3;

  private final Bins bins;
  private final long capacity;
  private final Budget budget;
  private final SplittableRandom random;
  private final ArrayDeque<int[]> filled = new ArrayDeque<>();
  private List<int[]> deepest = List.of();
  private int setbacksLeft;

  Dive(Bins bins, long capacity, int setbacks, Budget budget, long seed) {
    this.bins = bins;
    this.capacity = capacity;
    this.budget = budget;
    setbacksLeft = setbacks;
    random = new SplittableRandom(seed);
  }

  /** A bin for each item, or {@link BinExchange#LEFT_OUT} for those that the dive did not reach. */
  int[] from(BinPackingLp root) {
    descend(root, bins.counts());
    int[][] room = deepest.toArray(int[][]::new);
    int[] firstWithRoom = new int[bins.sizes().length];
    int[] binOf = new int[bins.kinds().length];
    for (int item = 0; item < binOf.length; item++) {
      int kind = bins.kinds()[item];
      while (firstWithRoom[kind] < room.length && room[firstWithRoom[kind]][kind] == 0) {
        firstWithRoom[kind]++;
      }
      binOf[item] = firstWithRoom[kind] < room.length ? firstWithRoom[kind] : BinExchange.LEFT_OUT;
      if (binOf[item] != BinExchange.LEFT_OUT) {
        room[binOf[item]][kind]--;
      }
    }
    return binOf;
  }

  private boolean descend(BinPackingLp program, int[] items) {
    int before = filled.size();
    int step = Math.max(1, (bins.count() - before) / PARTS);
    for (int tries = 0;
        tries < TRIES_OF_ONE_BIN;
        tries += step == 1 ? 1 : 0, step = Math.max(1, step / 2)) {
      int[] left = fill(program.solution(), items, step);
      boolean done = Arrays.stream(left).allMatch(count -> count == 0);
      deepest = done || filled.size() > deepest.size() ? List.copyOf(filled) : deepest;
      if (done) {
        return true;
      }
      if (filled.size() > before && filled.size() < bins.count()) {
        BinPackingLp rest =
            new BinPackingLp(bins.sizes(), left, bins.count() - filled.size(), capacity)
                .solve(program.columnsFor(left), budget);
        if (!rest.isRefuted() && descend(rest, left)) {
          return true;
        }
      }
      while (filled.size() > before) {
        filled.removeLast();
      }
      if (--setbacksLeft < 0 || budget.isSpent()) {
        break;
      }
    }
    return false;
  }

  /** Fills up to {@code step} bins, and returns the items that are left. */
  private int[] fill(Map<BinConfiguration, Double> solution, int[] items, int step) {
    Map<BinConfiguration, Double> wanted = new LinkedHashMap<>(solution);
    wanted.replaceAll((configuration, value) -> value + NOISE * random.nextDouble());
    int[] left = items.clone();
    int end = filled.size() + step;
    while (filled.size() < end && !wanted.isEmpty()) {
      BinConfiguration next =
          Collections.max(wanted.entrySet(), Map.Entry.comparingByValue()).getKey();
      boolean first = filled.size() + step == end;
      if (first || next.limitedTo(left).equals(next)) {
        filled.add(take(next, left));
        wanted.computeIfPresent(
            next, (configuration, value) -> value > 1 + NOISE ? value - 1 : null);
      } else {
        wanted.remove(next);
      }
    }
    return left;
  }

  private static int[] take(BinConfiguration configuration, int[] left) {
    int[] taken = configuration.limitedTo(left).counts();
    Arrays.setAll(left, kind -> left[kind] - taken[kind]);
    return taken;
  }
}
