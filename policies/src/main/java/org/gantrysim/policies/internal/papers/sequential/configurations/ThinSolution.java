package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Makes a solution of [conf-IP] thin (Theorem 1): no complex configuration is used twice, and at
 * most 2(d + 1) log2(4(d + 1)T) complex and as many simple ones are used at all, for d sizes and
 * capacity T. The same machines cover the same jobs afterwards. The steps are those of the proof.
 */
public final class ThinSolution {
  private final Map<BinConfiguration, Integer> machines;
  private final long[] weights;
  private final long capacity;
  private final Budget budget;

  private ThinSolution(
      Map<BinConfiguration, Integer> solution, long[] weights, long capacity, Budget budget) {
    machines = new LinkedHashMap<>(solution);
    this.weights = weights;
    this.capacity = capacity;
    this.budget = budget;
  }

  static Map<BinConfiguration, Integer> of(
      Map<BinConfiguration, Integer> solution, long[] weights, long capacity, Budget budget) {
    ThinSolution thin = new ThinSolution(solution, weights, capacity, budget);
    thin.sparsify();
    thin.reduceComplexSupport();
    thin.reduceSimpleSupport();
    return thin.machines;
  }

  /** Thins each block by itself, which keeps its jobs and its area (Lemma 23). */
  public static Map<BinConfiguration, Integer> byBlock(
      ConfigurationProgram program, Map<BinConfiguration, Integer> solution, Budget budget) {
    Map<BinConfiguration, Integer> thin = new LinkedHashMap<>();
    parts(solution, BinConfiguration::block)
        .forEach(
            (index, part) -> {
              ConfigurationProgram.Block block = program.block(index.intValue());
              thin.putAll(of(part, block.weights(), block.capacity(), budget));
            });
    return thin;
  }

  /** Thins the machines of each load by themselves, which keeps any objective (Theorem 16). */
  public static Map<BinConfiguration, Integer> byLoad(
      ConfigurationProgram program, Map<BinConfiguration, Integer> solution, Budget budget) {
    Map<BinConfiguration, Integer> thin = new LinkedHashMap<>();
    parts(solution, program::load)
        .forEach((load, part) -> thin.putAll(of(part, program.block(0).weights(), load, budget)));
    return thin;
  }

  private static Map<Long, Map<BinConfiguration, Integer>> parts(
      Map<BinConfiguration, Integer> solution, ToLongFunction<BinConfiguration> key) {
    Map<Long, Map<BinConfiguration, Integer>> parts = new TreeMap<>();
    solution.forEach(
        (configuration, times) ->
            parts
                .computeIfAbsent(key.applyAsLong(configuration), unused -> new LinkedHashMap<>())
                .put(configuration, times));
    return parts;
  }

  /** Property P1: splits pairs of equal complex configurations until there is none. */
  private void sparsify() {
    Deque<BinConfiguration> unchecked = new ArrayDeque<>(machines.keySet());
    while (!unchecked.isEmpty()) {
      BinConfiguration configuration = unchecked.remove();
      int pairs = machines.getOrDefault(configuration, 0) / 2;
      if (pairs > 0 && !configuration.isSimple(capacity)) {
        change(configuration, -2 * pairs);
        for (BinConfiguration sparser : Sparsification.split(configuration, weights)) {
          change(sparser, pairs);
          unchecked.add(sparser);
        }
      }
    }
  }

  /**
   * Property P2. An exchange towards the smaller supports does not raise the proof's potential, the
   * sum of the complex machines' supports. It leaves pairs, and splitting those lowers it.
   */
  private void reduceComplexSupport() {
    for (Exchange exchange = find(false); exchange != null; exchange = find(false)) {
      apply(potential(exchange.out()) >= potential(exchange.in()) ? exchange : exchange.reversed());
      sparsify();
    }
  }

  /** Lemma 3: each exchange is made so often that a configuration falls out of use. */
  private void reduceSimpleSupport() {
    for (Exchange exchange = find(true); exchange != null; exchange = find(true)) {
      apply(exchange);
    }
  }

  private @Nullable Exchange find(boolean simple) {
    List<BinConfiguration> used =
        machines.keySet().stream().filter(c -> c.isSimple(capacity) == simple).toList();
    return Exchange.among(used, weights.length, capacity, budget);
  }

  private void apply(Exchange exchange) {
    int times =
        exchange.out().stream().mapToInt(c -> machines.getOrDefault(c, 0)).min().orElseThrow();
    exchange.out().forEach(configuration -> change(configuration, -times));
    exchange.in().forEach(configuration -> change(configuration, times));
  }

  private static int potential(List<BinConfiguration> configurations) {
    return configurations.stream().mapToInt(c -> c.support().length).sum();
  }

  private void change(BinConfiguration configuration, int by) {
    machines.merge(configuration, by, (before, more) -> before + more == 0 ? null : before + more);
  }
}
