package org.gantrysim.policies.internal.toolkit.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack.Filling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KnapsackTest {
  @ParameterizedTest
  @ValueSource(longs = {40, 1000, 1L << 40, (1L << 62) - 1})
  void equalsExhaustiveSearch(long capacity) {
    Random random = new Random(capacity);
    for (int round = 0; round < 150; round++) {
      int kinds = 1 + random.nextInt(7);
      long[] sizes =
          random
              .longs(kinds, capacity / 10, capacity + capacity / 10)
              .map(s -> s / 2 + 1)
              .toArray();
      double spread = new double[] {0, 0.01, 1}[round % 3];
      double[] profits =
          Arrays.stream(sizes)
              .mapToDouble(s -> s / (double) capacity + spread * random.nextGaussian())
              .toArray();
      int[] few = random.ints(kinds, 0, 4).toArray();
      int[] any = new int[kinds];
      Arrays.fill(any, Integer.MAX_VALUE);
      assertBest(Knapsack.bounded(sizes, profits, few, capacity), sizes, profits, few, capacity);
      assertBest(
          Knapsack.several(sizes, profits, capacity, 1).get(0), sizes, profits, any, capacity);
    }
  }

  @Test
  void offersDifferentFillingsBestFirst() {
    List<Filling> fillings =
        Knapsack.several(new long[] {6, 5, 4}, new double[] {6, 5.5, 3}, 10, 5);
    assertThat(fillings)
        .extracting(Filling::counts)
        .containsExactly(new int[] {0, 2, 0}, new int[] {1, 0, 1});
    assertThat(fillings).extracting(Filling::bound).containsOnly(11.0);
  }

  @Test
  void keepsATrueAndCloseBoundWhenTheStatesAreTooMany() {
    long[] sizes = new Random(1).longs(40, 1L << 40, 1L << 41).toArray();
    long capacity = 0;
    for (int kind = 0; kind < sizes.length; kind += 2) {
      capacity += sizes[kind];
    }
    int[] limits = new int[sizes.length];
    Arrays.fill(limits, 1);
    Filling filling =
        Knapsack.bounded(sizes, Arrays.stream(sizes).asDoubleStream().toArray(), limits, capacity);
    assertThat(filling.bound()).isGreaterThanOrEqualTo(capacity);
    assertThat(filling.profit()).isBetween(0.99999 * filling.bound(), (double) capacity);
  }

  private static void assertBest(
      Filling filling, long[] sizes, double[] profits, int[] limits, long capacity) {
    long size = 0;
    double profit = 0;
    for (int kind = 0; kind < sizes.length; kind++) {
      assertThat(filling.counts()[kind]).isBetween(0, limits[kind]);
      size += filling.counts()[kind] * sizes[kind];
      profit += filling.counts()[kind] * profits[kind];
    }
    assertThat(size).isBetween(0L, capacity);
    double best = best(0, sizes, profits, limits, capacity);
    assertThat(List.of(profit, filling.profit(), filling.bound()))
        .allSatisfy(value -> assertThat(value).isCloseTo(best, within(1e-11)));
  }

  private static double best(int kind, long[] sizes, double[] profits, int[] limits, long room) {
    double best = 0;
    for (int count = 0;
        kind < sizes.length && count <= Math.min(limits[kind], room / sizes[kind]);
        count++) {
      best =
          Math.max(
              best,
              count * profits[kind]
                  + best(kind + 1, sizes, profits, limits, room - count * sizes[kind]));
    }
    return best;
  }
}
