package org.gantrysim.policies.internal.papers.strips;

import java.util.Arrays;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.MinTree;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.jspecify.annotations.Nullable;

/**
 * Packs as many items as it can into equal bins, in O(n log n). The lowest gap of any bin takes an
 * item, and a gap that takes none is given up. After the best-fit rule of Burke, Kendall and
 * Whitwell, "A new placement heuristic for the orthogonal stock-cutting problem".
 */
final class BestFit {
  /** Which of the items that fit a gap it takes. */
  enum Rule {
    /** The widest, unless the tallest could then no longer stand on top of it. */
    WIDEST,
    TALLEST
  }

  /** A level stretch of a bin's outline. At a wall it has no neighbour. */
  private static final class Gap {
    final int bin;
    int x;
    int width;
    long y;
    @Nullable Gap left;
    @Nullable Gap right;

    Gap(int bin, int x, int width, long y) {
      this.bin = bin;
      this.x = x;
      this.width = width;
      this.y = y;
    }
  }

  /** The items left, by decreasing size in one direction and searchable by size in the other. */
  private static final class Stock {
    private final int[] order;
    private final int[] positions;
    private final long[] sizes;
    private final MinTree crossSizes;

    Stock(int[] order, long[] sizes, long[] crossSizes) {
      this.order = order;
      this.sizes = sizes;
      this.crossSizes = new MinTree(order.length);
      this.positions = new int[order.length];
      for (int position = 0; position < order.length; position++) {
        positions[order[position]] = position;
        this.crossSizes.set(position, crossSizes[position]);
      }
    }

    int largestWithin(long size, long crossSize) {
      int low = 0;
      int high = order.length;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (sizes[middle] > size) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      int position = crossSizes.firstAtMost(low, crossSize);
      return position < 0 ? NONE : order[position];
    }

    void remove(int item) {
      crossSizes.set(positions[item], MinTree.EMPTY);
    }
  }

  private static final int NONE = -1;

  private final Rectangles rectangles;
  private final Packing packing;
  private final long ceiling;
  private final Stock byWidth;
  private final Stock byHeight;
  private final NavigableSet<Gap> gaps =
      new TreeSet<>(
          Comparator.<Gap>comparingLong(gap -> gap.y)
              .thenComparingInt(gap -> gap.bin)
              .thenComparingInt(gap -> gap.x));

  private BestFit(Rectangles rectangles, long ceiling) {
    this.rectangles = rectangles;
    this.packing = new Packing(rectangles);
    this.ceiling = ceiling;
    int[] wide = Orders.descending(rectangles.tallestFirst(), rectangles::width);
    int[] high = Orders.descending(wide, rectangles::height);
    this.byWidth = new Stock(wide, widths(wide), heights(wide));
    this.byHeight = new Stock(high, heights(high), widths(high));
  }

  /** A packing up to the given height. Items for which no room was found stay unplaced. */
  static Packing fill(Strips bins, long height, Rule rule) {
    BestFit packer = new BestFit(bins.items(), Math.min(height, bins.items().totalHeight()));
    for (int bin = 0; bin < Math.min(bins.count(), bins.items().count()); bin++) {
      packer.gaps.add(new Gap(bin, 0, bins.width(), 0));
    }
    while (!packer.gaps.isEmpty()) {
      packer.fillLowestGap(rule);
    }
    return packer.packing;
  }

  private void fillLowestGap(Rule rule) {
    Gap gap = gaps.first();
    gaps.remove(gap);
    int item = choose(gap, rule);
    if (item != NONE) {
      place(item, gap);
    } else if (gap.left != null || gap.right != null) {
      gap.y = Math.min(level(gap.left), level(gap.right));
      reopen(gap);
    }
  }

  private int choose(Gap gap, Rule rule) {
    long room = ceiling - gap.y;
    int tallest = byHeight.largestWithin(room, gap.width);
    if (rule == Rule.TALLEST || tallest == NONE) {
      return tallest;
    }
    int widest = byWidth.largestWithin(gap.width, room);
    return rectangles.height(tallest) > room - rectangles.height(widest) ? tallest : widest;
  }

  /** Places the item against the higher side of the gap. */
  private void place(int item, Gap gap) {
    int width = rectangles.width(item);
    if (width < gap.width) {
      Gap rest = new Gap(gap.bin, gap.x, gap.width - width, gap.y);
      if (level(gap.left) >= level(gap.right)) {
        rest.x += width;
        link(rest, gap.right);
        link(gap, rest);
      } else {
        gap.x += rest.width;
        link(gap.left, rest);
        link(rest, gap);
      }
      gap.width = width;
      gaps.add(rest);
    }
    packing.place(item, gap.bin, gap.x, gap.y);
    byWidth.remove(item);
    byHeight.remove(item);
    gap.y = packing.top(item);
    reopen(gap);
  }

  /** Puts back a gap that has risen, joined with the neighbours at its new level. */
  private void reopen(Gap gap) {
    Gap left = gap.left;
    if (left != null && left.y == gap.y) {
      gaps.remove(left);
      gap.x = left.x;
      gap.width += left.width;
      link(left.left, gap);
    }
    Gap right = gap.right;
    if (right != null && right.y == gap.y) {
      gaps.remove(right);
      gap.width += right.width;
      link(gap, right.right);
    }
    gaps.add(gap);
  }

  private static void link(@Nullable Gap left, @Nullable Gap right) {
    if (left != null) {
      left.right = right;
    }
    if (right != null) {
      right.left = left;
    }
  }

  private static long level(@Nullable Gap neighbour) {
    return neighbour == null ? Long.MAX_VALUE : neighbour.y;
  }

  private long[] widths(int[] items) {
    return Arrays.stream(items).mapToLong(rectangles::width).toArray();
  }

  private long[] heights(int[] items) {
    return Arrays.stream(items).mapToLong(rectangles::height).toArray();
  }
}
