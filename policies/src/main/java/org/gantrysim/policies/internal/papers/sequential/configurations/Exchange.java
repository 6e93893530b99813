package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;
import org.gantrysim.policies.internal.toolkit.solver.ConstraintModel;
import org.jspecify.annotations.Nullable;

/**
 * Two disjoint sets of equally many configurations that hold the same jobs, so that either can
 * replace the other (Lemma 2, by Eisenbrand and Shmonin).
 */
record Exchange(List<BinConfiguration> out, List<BinConfiguration> in) {
  private static final int MOST_FOR_PAIRS = 200;

  /** Among more configurations than this, there is always an exchange. */
  static double certainAbove(int sizes, long capacity) {
    double rows = sizes + 1.0;
    return 2 * rows * StrictMath.log(4 * rows * (double) capacity) / StrictMath.log(2);
  }

  /** Looks for two pairs, which is cheap; and, where the lemma promises one, for any exchange. */
  static @Nullable Exchange among(
      List<BinConfiguration> configurations, int sizes, long capacity, Budget budget) {
    Exchange exchange =
        ofPairs(configurations.subList(0, Math.min(configurations.size(), MOST_FOR_PAIRS)), sizes);
    return exchange == null && configurations.size() > certainAbove(sizes, capacity)
        ? bySolver(configurations, sizes, budget)
        : exchange;
  }

  Exchange reversed() {
    return new Exchange(in, out);
  }

  private static @Nullable Exchange ofPairs(List<BinConfiguration> configurations, int sizes) {
    long[] salt = new SplittableRandom(1).longs(sizes).toArray();
    long[] hashes = configurations.stream().mapToLong(c -> c.load(salt)).toArray();
    Map<Long, List<BinConfiguration>> pairByHash = new HashMap<>();
    for (int second = 1; second < hashes.length; second++) {
      for (int first = 0; first < second; first++) {
        List<BinConfiguration> pair =
            List.of(configurations.get(first), configurations.get(second));
        List<BinConfiguration> twin = pairByHash.putIfAbsent(hashes[first] + hashes[second], pair);
        if (twin != null
            && IntStream.range(0, sizes).allMatch(size -> jobs(pair, size) == jobs(twin, size))) {
          return new Exchange(pair, twin);
        }
      }
    }
    return null;
  }

  private static int jobs(List<BinConfiguration> configurations, int size) {
    return configurations.stream().mapToInt(c -> c.count(size)).sum();
  }

  /** Gives each configuration a sign of -1, 0 or 1 so that the signed sum is nothing. */
  static @Nullable Exchange bySolver(
      List<BinConfiguration> configurations, int sizes, Budget budget) {
    ConstraintModel model = ConstraintModel.create();
    int[] signs =
        IntStream.range(0, configurations.size()).map(i -> model.variable(-1, 1)).toArray();
    ToLongFunction<BinConfiguration> one = configuration -> 1;
    model.linear(signs, configurations.stream().mapToLong(one).toArray(), 0, 0);
    for (int size : IntStream.range(0, sizes).toArray()) {
      model.linear(signs, configurations.stream().mapToLong(c -> c.count(size)).toArray(), 0, 0);
    }
    int[] witnesses = Arrays.stream(signs).map(sign -> model.flag()).toArray();
    for (int i = 0; i < signs.length; i++) {
      model.linearIf(witnesses[i], new int[] {signs[i]}, new long[] {1}, 1, 1);
    }
    model.exactlyOne(witnesses);
    return model.solve(budget).hasSolution()
        ? new Exchange(
            withSign(1, configurations, signs, model), withSign(-1, configurations, signs, model))
        : null;
  }

  private static List<BinConfiguration> withSign(
      int sign, List<BinConfiguration> configurations, int[] signs, ConstraintModel model) {
    return IntStream.range(0, signs.length)
        .filter(i -> model.value(signs[i]) == sign)
        .mapToObj(configurations::get)
        .toList();
  }
}
