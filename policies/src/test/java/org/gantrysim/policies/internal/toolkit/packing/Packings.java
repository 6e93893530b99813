package org.gantrysim.policies.internal.toolkit.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Random items, and a check of packings that shares no code with the packers. */
public final class Packings {
  private Packings() {}

  /** Uniform widths from {@code narrowest} to {@code widest}, and heights up to {@code tallest}. */
  public static Rectangles uniform(
      Random random, int count, int narrowest, int widest, long tallest) {
    return Rectangles.of(
        random.ints(count, narrowest, widest + 1).toArray(),
        random.longs(count, 1, tallest + 1).toArray());
  }

  /** Widths spread evenly over the orders of magnitude, so that every class has items. */
  public static Rectangles mixed(Random random, int count, int width, long tallest) {
    return Rectangles.of(
        random.doubles(count).mapToInt(x -> (int) StrictMath.pow(width + 1, x)).toArray(),
        random.longs(count, tallest / 2, tallest + 1).toArray());
  }

  /** The area over the strips' total width. */
  public static double size(Rectangles items, long totalWidth) {
    return items.area().doubleValue() / totalWidth;
  }

  /** Every item is placed, within a strip, and overlaps no other. */
  public static void assertValid(Packing packing, int strips, int width) {
    assertThat(packing.rectangles().where(item -> !packing.isPlaced(item))).isEmpty();
    assertPlacedAreValid(packing, strips, width);
  }

  public static void assertPlacedAreValid(Packing packing, int strips, int width) {
    Rectangles items = packing.rectangles();
    // The strips lie side by side, and each stretch of them remembers its highest top so far.
    TreeMap<Long, Long> tops = new TreeMap<>(Map.of(0L, 0L));
    for (int item :
        IntStream.range(0, items.count())
            .filter(packing::isPlaced)
            .boxed()
            .sorted(Comparator.comparingLong(packing::y))
            .toList()) {
      int x = packing.x(item);
      if (packing.strip(item) >= strips || x < 0 || x > width - items.width(item)) {
        throw new AssertionError("item " + item + " is outside the strips");
      }
      long left = (long) packing.strip(item) * width + x;
      long right = left + items.width(item);
      tops.put(right, tops.floorEntry(right).getValue());
      tops.put(left, tops.floorEntry(left).getValue());
      Map<Long, Long> below = tops.subMap(left, right);
      if (below.values().stream().anyMatch(top -> top > packing.y(item))) {
        throw new AssertionError("item " + item + " overlaps another, or the floor");
      }
      below.clear();
      tops.put(left, packing.y(item) + items.height(item));
    }
  }

  /** The height of each strip. */
  public static long[] heights(Packing packing, int strips) {
    long[] heights = new long[strips];
    for (int item = 0; item < packing.rectangles().count(); item++) {
      heights[packing.strip(item)] = Math.max(heights[packing.strip(item)], packing.top(item));
    }
    return heights;
  }
}
