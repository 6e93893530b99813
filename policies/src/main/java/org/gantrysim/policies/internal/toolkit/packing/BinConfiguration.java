package org.gantrysim.policies.internal.toolkit.packing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Column;
import org.jspecify.annotations.Nullable;

/**
 * What one bin holds: a number of items of each size. It names a column of a configuration LP. Bins
 * of one capacity form a block; where all are alike, that is block 0.
 */
public final class BinConfiguration {
  private final int block;
  private final int[] counts;
  private final int hash;

  /** Takes over the array. */
  public BinConfiguration(int block, int[] counts) {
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

  public int[] counts() {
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
  public boolean isSimple(long capacity) {
    return support().length <= Long.SIZE - 1 - Long.numberOfLeadingZeros(capacity + 1);
  }

  /** Its column in a program whose first rows are the sizes. */
  public Column<BinConfiguration> column(double cost) {
    int[] rows = support();
    return new Column<>(this, cost, rows, Arrays.stream(rows).mapToDouble(this::count).toArray());
  }

  /** This configuration with at most the given number of items of each size. */
  public BinConfiguration limitedTo(int[] limits) {
    int[] limited = new int[counts.length];
    Arrays.setAll(limited, size -> Math.min(counts[size], limits[size]));
    return Arrays.equals(limited, counts) ? this : new BinConfiguration(block, limited);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BinConfiguration that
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
