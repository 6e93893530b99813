package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/** The sparsification lemma (Lemma 4). Takes time linear in the capacity. */
final class Sparsification {
  private Sparsification() {}

  /**
   * Splits two copies of a complex configuration into two configurations that hold the same jobs,
   * have the same load, and each lack one of its sizes.
   */
  static List<BinConfiguration> split(BinConfiguration complex, long[] weights) {
    int[] support = complex.support();
    // Subsets of the support outnumber the possible loads, so two of them have the same one.
    Map<Long, Long> subsetByLoad = new HashMap<>();
    for (long subset = 0;
        support.length >= Long.SIZE - 1 || subset < 1L << support.length;
        subset++) {
      long load = 0;
      for (long rest = subset; rest != 0; rest &= rest - 1) {
        int size = support[Long.numberOfTrailingZeros(rest)];
        load += complex.count(size) * weights[size];
      }
      Long twin = subsetByLoad.putIfAbsent(load, subset);
      if (twin != null) {
        long one = subset & ~twin;
        long other = twin & ~subset;
        return List.of(trade(complex, one, other), trade(complex, other, one));
      }
    }
    throw new IllegalArgumentException(complex + " is not complex");
  }

  /** Gives up the jobs of some sizes, and doubles those of others. */
  private static BinConfiguration trade(
      BinConfiguration configuration, long dropped, long doubled) {
    int[] support = configuration.support();
    int[] counts = configuration.counts();
    for (long rest = dropped; rest != 0; rest &= rest - 1) {
      counts[support[Long.numberOfTrailingZeros(rest)]] = 0;
    }
    for (long rest = doubled; rest != 0; rest &= rest - 1) {
      counts[support[Long.numberOfTrailingZeros(rest)]] *= 2;
    }
    return new BinConfiguration(configuration.block(), counts);
  }
}
