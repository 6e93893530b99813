package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one machine of a block runs: a number of jobs of each size. */
public final class Configuration {
  private final int block;
  private final int[] counts;
  private final int hash;

  /** Takes over the array. */
  public Configuration(int block, int[] counts) {
    this.block = block;
    this.counts = counts;
    hash = 31 * Arrays.hashCode(counts) + block;
  }

  public int block() {
    return block;
  }

  public int count(int size) {
    return counts[size];
  }

  int[] counts() {
    return counts.clone();
  }

  /** The sizes that occur. */
  public int[] support() {
    return IntStream.range(0, counts.length).filter(size -> counts[size] > 0).toArray();
  }

  public long load(long[] weights) {
    long load = 0;
    for (int size = 0; size < counts.length; size++) {
      load += counts[size] * weights[size];
    }
    return load;
  }

  /** A configuration is simple if it has at most log2(capacity + 1) sizes, and complex if not. */
  boolean isSimple(long capacity) {
    return support().length <= simpleSupport(capacity);
  }

  static int simpleSupport(long capacity) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(capacity + 1);
  }

  /** This configuration with at most the given number of jobs of each size. */
  Configuration limitedTo(int[] limits) {
    int[] limited = new int[counts.length];
    Arrays.setAll(limited, size -> Math.min(counts[size], limits[size]));
    return Arrays.equals(limited, counts) ? this : new Configuration(block, limited);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Configuration that
        && block == that.block
        && Arrays.equals(counts, that.counts);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return block + ":" + Arrays.toString(counts);
  }
}
