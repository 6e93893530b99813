package org.gantrysim.policies.internal.toolkit.packing;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * Items rounded up to few widths. They are stacked widest first, horizontal lines cut the stack,
 * and with it some items, into groups, and each group takes the width of its widest item. Groups of
 * equal width are merged. Bougeret, Dutot, Jansen, Robenek and Trystram, "Multiple strip packing
 * and scheduling parallel jobs in platforms", Section 4.
 */
public final class WidthGroups {
  private final int[] widths;
  private final long[] heights;
  private int count;

  private WidthGroups(Rectangles rectangles) {
    widths = new int[rectangles.count()];
    heights = new long[rectangles.count()];
  }

  /** A group for each width: nothing is rounded. */
  public static WidthGroups exact(Rectangles rectangles) {
    WidthGroups groups = new WidthGroups(rectangles);
    groups.cut(rectangles, rectangles.widestFirst(), position -> position);
    return groups;
  }

  /**
   * Algorithm 5: at most {@code most} groups of equal height. Rounding adds no more than the first
   * group, of total height / most, to the fractional optimum and to the area over the strip's
   * width.
   */
  public static WidthGroups linear(Rectangles rectangles, int most) {
    long whole = rectangles.totalHeight() / most;
    long remainder = rectangles.totalHeight() % most;
    LongUnaryOperator line = index -> index * whole + index * remainder / most;
    WidthGroups groups = new WidthGroups(rectangles);
    groups.cut(rectangles, rectangles.widestFirst(), position -> firstLine(line, most, position));
    return groups;
  }

  /**
   * Algorithm 6: the items of which 2^t but not 2^(t+1) fit side by side have a stack of their own,
   * cut every {@code unit} 2^t. Rounding adds at most {@code unit} for each stack to the fractional
   * optimum and to the area over the strip's width.
   */
  public static WidthGroups geometric(Rectangles rectangles, int stripWidth, long unit) {
    rectangles.requireFit(stripWidth);
    WidthGroups groups = new WidthGroups(rectangles);
    int[] order = rectangles.widestFirst();
    int from = 0;
    while (from < order.length) {
      int abreast = Integer.highestOneBit(stripWidth / rectangles.width(order[from]));
      int to = from;
      while (to < order.length && 2L * abreast * rectangles.width(order[to]) > stripWidth) {
        to++;
      }
      long spacing = unit > Long.MAX_VALUE / abreast ? Long.MAX_VALUE : unit * abreast;
      groups.cut(
          rectangles,
          Arrays.copyOfRange(order, from, to),
          position -> nextMultiple(position, spacing));
      from = to;
    }
    return groups;
  }

  public int count() {
    return count;
  }

  /** The rounded width of a group. Widths decrease from group to group. */
  public int width(int group) {
    return widths[group];
  }

  public long height(int group) {
    return heights[group];
  }

  public int[] widths() {
    return Arrays.copyOf(widths, count);
  }

  /** Adds a stack's groups, given the first line at or above each height. One line is at 0. */
  private void cut(Rectangles rectangles, int[] stack, LongUnaryOperator lineFrom) {
    long bottom = 0;
    for (int item : stack) {
      long top = Math.addExact(bottom, rectangles.height(item));
      long line = Math.min(top, lineFrom.applyAsLong(bottom));
      if (line > bottom) {
        heights[count - 1] += line - bottom;
      }
      if (line < top) {
        if (count == 0 || widths[count - 1] != rectangles.width(item)) {
          widths[count++] = rectangles.width(item);
        }
        heights[count - 1] += top - line;
      }
      bottom = top;
    }
  }

  private static long firstLine(LongUnaryOperator line, int last, long position) {
    int low = 0;
    int high = last;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (line.applyAsLong(middle) < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return line.applyAsLong(low);
  }

  private static long nextMultiple(long position, long spacing) {
    return position + Math.min(Math.floorMod(-position, spacing), Long.MAX_VALUE - position);
  }
}
