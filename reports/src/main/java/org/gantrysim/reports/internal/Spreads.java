package org.gantrysim.reports.internal;

import java.util.Arrays;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.WideSum;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.Spread;
import org.jspecify.annotations.Nullable;

/**
 * Takes the mean and exact percentiles of many values without sorting them all: a histogram tells
 * which buckets hold the percentiles, and only those are sorted.
 */
public final class Spreads {

  private static final int[] PERCENTS = {50, 95, 99, 100};

  /** Up to this many values, a sort is cheaper than the histogram. */
  private static final int FEW = 2048;

  /** A bucket is a value's magnitude and this many of its leading bits. */
  private static final int LEADING_BITS = 8;

  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final int MANTISSA_BITS = 52;

  private Spreads() {}

  /** The spread in seconds of the first {@code count} durations, which it overwrites. */
  public static @Nullable Spread ofTimes(long[] times, int count) {
    if (count == 0) {
      return null;
    }
    WideSum sum = new WideSum();
    for (int i = 0; i < count; i++) {
      sum.add(times[i]);
    }
    long[] ranked = percentiles(times, count, false);
    double second = Time.SECOND;
    return new Spread(
        sum.approximate() / (count * second),
        ranked[0] / second,
        ranked[1] / second,
        ranked[2] / second,
        ranked[3] / second);
  }

  /** A job's bounded slowdown, in the form that {@link #ofRatios} takes. */
  public static long slowdownBits(long response, long execution, SlowdownThreshold threshold) {
    long bounded = Math.max(execution, threshold.time());
    return Double.doubleToRawLongBits(Math.max(response, bounded) / (double) bounded);
  }

  /** The spread of ratios from 1 to 2^63, each given as the bits of its {@code double}. */
  public static @Nullable Spread ofRatios(long[] bits, int count) {
    if (count == 0) {
      return null;
    }
    double sum = 0;
    double lost = 0;
    for (int i = 0; i < count; i++) {
      double ratio = Double.longBitsToDouble(bits[i]);
      double next = sum + ratio;
      lost += ratio - (next - sum);
      sum = next;
    }
    long[] ranked = percentiles(bits, count, true);
    return new Spread(
        (sum + lost) / count,
        Double.longBitsToDouble(ranked[0]),
        Double.longBitsToDouble(ranked[1]),
        Double.longBitsToDouble(ranked[2]),
        Double.longBitsToDouble(ranked[3]));
  }

  /** Where a percentile stands among so many sorted values, by nearest rank. */
  public static int percentileIndex(int percent, int count) {
    return (int) Math.max(((long) percent * count + 99) / 100, 1) - 1;
  }

  private static long[] percentiles(long[] values, int count, boolean ratios) {
    int[] ranks = new int[PERCENTS.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = percentileIndex(PERCENTS[i], count);
    }
    int kept = count <= FEW ? count : keepBucketsOf(ranks, values, count, ratios);
    Arrays.sort(values, 0, kept);
    long[] ranked = new long[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      ranked[i] = values[ranks[i]];
    }
    return ranked;
  }

  /**
   * Moves the values that share a bucket with one of the ascending ranks to the front, returns
   * their number, and turns the ranks into ranks among them.
   */
  private static int keepBucketsOf(int[] ranks, long[] values, int count, boolean ratios) {
    int[] sizes = new int[Long.SIZE << LEADING_BITS];
    for (int i = 0; i < count; i++) {
      sizes[bucket(values[i], ratios)]++;
    }
    boolean[] wanted = new boolean[sizes.length];
    int next = 0;
    for (int bucket = 0, seen = 0, dropped = 0; next < ranks.length; bucket++) {
      seen += sizes[bucket];
      for (; next < ranks.length && ranks[next] < seen; next++) {
        wanted[bucket] = true;
        ranks[next] -= dropped;
      }
      dropped += wanted[bucket] ? 0 : sizes[bucket];
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      long value = values[i];
      values[kept] = value;
      kept += wanted[bucket(value, ratios)] ? 1 : 0;
    }
    return kept;
  }

  /** The head of a value's floating-point form, which never falls as the value grows. */
  private static int bucket(long value, boolean ratio) {
    long bits = ratio ? value : Double.doubleToRawLongBits((double) (value + 1));
    return (int) ((bits - ONE) >>> (MANTISSA_BITS - LEADING_BITS));
  }
}
