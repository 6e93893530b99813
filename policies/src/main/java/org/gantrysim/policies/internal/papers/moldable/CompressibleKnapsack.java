package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The knapsack with compressible items: Jansen and Land, Algorithm 2. It finds a choice that is at
 * least as profitable as the best one without compression, and that fits once each compressible
 * item has shrunk by the given factor (Theorem 15).
 *
 * <p>The incompressible items are solved exactly. The compressible ones are solved for a geometric
 * series of capacities in one pass over Lawler's lists, on sizes that are rounded down ever more
 * coarsely as they grow (Lemma 12), so their cost is logarithmic in the capacity.
 */
final class CompressibleKnapsack {
  /** A set of compressible items, as a list that shares its tail with other sets. */
  private record Choice(KnapsackItem item, @Nullable Choice rest) {}

  /** A pair of Lawler's list. Its size is normalized, so at most the true one. */
  private record Pair(long size, double profit, @Nullable Choice choice) {}

  private final List<KnapsackItem> compressible;

  /** Half of the compression pays for the rounded capacities, and half for the rounded sizes. */
  private final double halfFactor;

  /** The least space worth giving to compressible items, and then the series of capacities. */
  private final double[] capacities;

  /** Sizes up to {@code capacities[i]} are rounded to multiples of {@code units[i]}. */
  private final long[] units;

  private CompressibleKnapsack(
      List<KnapsackItem> compressible, int capacity, int reserved, double factor) {
    this.compressible = compressible;
    halfFactor = 1 - Math.sqrt(1 - factor);
    int[] sizes = compressible.stream().mapToInt(KnapsackItem::size).sorted().toArray();
    capacities = geometricSeries(Math.max(sizes[0], capacity - reserved), capacity);
    int most = mostItems(sizes, capacities[capacities.length - 1] / (1 - halfFactor));
    units = new long[capacities.length];
    Arrays.setAll(
        units, i -> Math.max(1, (long) (halfFactor * capacities[i] / ((1 - halfFactor) * most))));
  }

  /** Chooses among items of positive profit. */
  static List<KnapsackItem> solve(List<KnapsackItem> items, int capacity, double factor) {
    if (PlainKnapsack.totalSize(items) <= capacity) {
      return items;
    }
    List<KnapsackItem> compressible =
        items.stream().filter(item -> item.compressible() && item.size() <= capacity).toList();
    List<KnapsackItem> others = items.stream().filter(item -> !item.compressible()).toList();
    if (compressible.isEmpty()) {
      return PlainKnapsack.solve(others, capacity);
    }
    int reserved = (int) Math.min(capacity, PlainKnapsack.totalSize(others));
    return new CompressibleKnapsack(compressible, capacity, reserved, factor)
        .bestCombination(others, capacity, reserved);
  }

  private List<KnapsackItem> bestCombination(
      List<KnapsackItem> others, int capacity, int reserved) {
    double[] otherProfits = PlainKnapsack.profits(others, reserved);
    List<Pair> pairs = undominatedPairs();
    Pair best = pairs.get(0);
    int bestRoom = reserved;
    int at = 0;
    for (int i = 1; i < capacities.length; i++) {
      while (at + 1 < pairs.size() && pairs.get(at + 1).size() <= capacities[i]) {
        at++;
      }
      // Compressed, a choice for one capacity of the series fits into the one before.
      int room = (int) (capacity - capacities[i - 1]);
      if (pairs.get(at).profit() + otherProfits[room] > best.profit() + otherProfits[bestRoom]) {
        best = pairs.get(at);
        bestRoom = room;
      }
    }
    List<KnapsackItem> chosen = new ArrayList<>(PlainKnapsack.solve(others, bestRoom));
    for (Choice choice = best.choice(); choice != null; choice = choice.rest()) {
      chosen.add(choice.item());
    }
    return chosen;
  }

  /** Lawler's list after the last item, in order of size and so of profit. */
  private List<Pair> undominatedPairs() {
    List<Pair> pairs = List.of(new Pair(0, 0, null));
    for (KnapsackItem item : compressible) {
      pairs = withItem(pairs, item);
    }
    return pairs;
  }

  /** Merges the pairs with those that arise by adding the item to each. */
  private List<Pair> withItem(List<Pair> pairs, KnapsackItem item) {
    List<Pair> merged = new ArrayList<>(pairs.size() + 1);
    merged.add(pairs.get(0));
    int kept = 1;
    int interval = 1;
    for (Pair base : pairs) {
      long size = base.size() + item.size();
      while (interval < capacities.length && size > capacities[interval]) {
        interval++;
      }
      if (interval == capacities.length) {
        break;
      }
      size = normalized(size, interval);
      for (; kept < pairs.size() && pairs.get(kept).size() <= size; kept++) {
        append(merged, pairs.get(kept));
      }
      double profit = base.profit() + item.profit();
      if (profit > merged.get(merged.size() - 1).profit()) {
        append(merged, new Pair(size, profit, new Choice(item, base.choice())));
      }
    }
    for (; kept < pairs.size(); kept++) {
      append(merged, pairs.get(kept));
    }
    return merged;
  }

  /** Rounds a size down within its interval. Sizes below the series count to the first interval. */
  private long normalized(long size, int interval) {
    long lowest = interval == 1 ? 1 : (long) capacities[interval - 1] + 1;
    return Math.max(lowest, size - size % units[interval]);
  }

  private static void append(List<Pair> pairs, Pair pair) {
    Pair last = pairs.get(pairs.size() - 1);
    if (pair.profit() <= last.profit()) {
      return;
    }
    if (pair.size() == last.size()) {
      pairs.set(pairs.size() - 1, pair);
    } else {
      pairs.add(pair);
    }
  }

  private double[] geometricSeries(int least, int capacity) {
    DoubleStream.Builder series = DoubleStream.builder().add(least);
    double value = least;
    do {
      value /= 1 - halfFactor;
      series.add(value);
    } while (value < capacity);
    return series.build().toArray();
  }

  /** No pair holds more items than this, even though its size is rounded down at each of them. */
  private static int mostItems(int[] ascendingSizes, double space) {
    int count = 0;
    for (long used = 0; count < ascendingSizes.length && used <= space; count++) {
      used += ascendingSizes[count];
    }
    return count;
  }
}
