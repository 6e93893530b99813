package org.gantrysim.policies.internal.toolkit.packing;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.WideSum;

/** An immutable list of items, numbered from 0, each with a positive width and height. */
public final class Rectangles {
  private final int[] widths;
  private final long[] heights;
  private final int maxWidth;
  private final long maxHeight;

  private Rectangles(int[] widths, long[] heights) {
    if (widths.length != heights.length) {
      throw new IllegalArgumentException(widths.length + " widths, " + heights.length + " heights");
    }
    int widest = 0;
    long tallest = 0;
    for (int item = 0; item < widths.length; item++) {
      if (widths[item] <= 0 || heights[item] <= 0) {
        throw new IllegalArgumentException("item " + item + " has no area");
      }
      widest = Math.max(widest, widths[item]);
      tallest = Math.max(tallest, heights[item]);
    }
    this.widths = widths;
    this.heights = heights;
    this.maxWidth = widest;
    this.maxHeight = tallest;
  }

  public static Rectangles of(int[] widths, long[] heights) {
    return new Rectangles(widths.clone(), heights.clone());
  }

  public int count() {
    return widths.length;
  }

  public int width(int item) {
    return widths[item];
  }

  public long height(int item) {
    return heights[item];
  }

  /** The largest width, or 0 if there is no item. */
  public int maxWidth() {
    return maxWidth;
  }

  /** The largest height, or 0 if there is no item. */
  public long maxHeight() {
    return maxHeight;
  }

  public long totalHeight() {
    return Arrays.stream(heights).reduce(0, Math::addExact);
  }

  public BigInteger area() {
    return area(Orders.identity(count()));
  }

  public BigInteger area(int item) {
    return BigInteger.valueOf(widths[item]).multiply(BigInteger.valueOf(heights[item]));
  }

  public BigInteger area(int[] items) {
    WideSum total = new WideSum();
    for (int item : items) {
      total.addProduct(widths[item], heights[item]);
    }
    return total.value();
  }

  /** The given items as a list of their own, in which item i is {@code items[i]} of this one. */
  public Rectangles select(int[] items) {
    return new Rectangles(Orders.select(widths, items), Orders.select(heights, items));
  }

  /** The items that pass the test, in ascending order. */
  public int[] where(IntPredicate test) {
    return IntStream.range(0, count()).filter(test).toArray();
  }

  /** All items by decreasing height, the lower number first on a tie. */
  public int[] tallestFirst() {
    return Orders.descending(Orders.identity(count()), this::height);
  }

  /** All items by decreasing width, the lower number first on a tie. */
  public int[] widestFirst() {
    return Orders.descending(Orders.identity(count()), this::width);
  }

  void requireFit(int stripWidth) {
    if (maxWidth > stripWidth) {
      throw new IllegalArgumentException(
          "an item of width " + maxWidth + " does not fit a strip of width " + stripWidth);
    }
  }
}
