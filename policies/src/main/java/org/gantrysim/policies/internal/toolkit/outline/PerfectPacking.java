package org.gantrysim.policies.internal.toolkit.outline;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Budget;

/**
 * Looks for a packing without any waste, by depth-first search: some item must stand in the left
 * corner of the narrowest valley. A branch ends when no set of the items left has the valley's
 * width, or the height of some stretch's room. After Kenmochi et al., "Exact algorithms for the
 * two-dimensional strip packing problem with and without rotations".
 */
final class PerfectPacking {
  /** Sums of sizes up to this are kept as bits. */
  private static final int LARGEST = 1023;

  private final Items items;
  private final long ceiling;
  private final Budget budget;
  private final int[] order;
  private final boolean[] placed;
  private final Outline[] outlines;
  private final long[] sums;
  private long stepsLeft;

  private PerfectPacking(Items items, long ceiling, long steps, Budget budget) {
    this.items = items;
    this.ceiling = ceiling;
    this.stepsLeft = steps;
    this.budget = budget;
    order =
        Orders.descending(
            Orders.descending(Orders.identity(items.count), item -> items.width[item]),
            item -> Orders.key(items.area(item)));
    placed = new boolean[items.count];
    outlines =
        Stream.generate(() -> new Outline(items.count))
            .limit(items.count + 1L)
            .toArray(Outline[]::new);
    sums = new long[(int) (Math.max(ceiling, items.strip) / Long.SIZE) + 1];
  }

  /** On success the items stand in place. A failure proves nothing. */
  static boolean find(Items items, long ceiling, long steps, Budget budget) {
    if (Math.max(ceiling, items.strip) > LARGEST
        || IntStream.range(0, items.count).mapToDouble(items::area).sum()
            != (double) ceiling * items.strip) {
      return false;
    }
    PerfectPacking search = new PerfectPacking(items, ceiling, steps, budget);
    search.outlines[0].clear(items.strip, ceiling);
    return search.complete(0);
  }

  private boolean complete(int depth) {
    Outline outline = outlines[depth];
    int valley = outline.narrowestValley();
    if (valley == 0 || stepsLeft <= 0) {
      return depth == items.count;
    }
    stepsLeft = stepsLeft % 1024 == 0 && budget.isSpent() ? 0 : stepsLeft - 1;
    if (!mayBeFilled(outline, valley)) {
      return false;
    }
    int tried = -1;
    for (int item : order) {
      if (!placed[item]
          && items.width[item] <= outline.width(valley)
          && items.height[item] <= ceiling - outline.level(valley)
          && (tried < 0
              || items.width[item] != items.width[tried]
              || items.height[item] != items.height[tried])) {
        tried = item;
        outlines[depth + 1].become(outline);
        items.y[item] = outline.level(valley);
        items.x[item] =
            outlines[depth + 1].raise(
                valley, items.width[item], items.y[item] + items.height[item], true);
        placed[item] = true;
        if (complete(depth + 1)) {
          return true;
        }
        placed[item] = false;
      }
    }
    return false;
  }

  private boolean mayBeFilled(Outline outline, int valley) {
    int gap = outline.width(valley);
    long room = ceiling - outline.level(valley);
    long highest = ceiling - outline.level(outline.lowest());
    double narrow = 0;
    clearSums();
    for (int item = 0; item < items.count; item++) {
      if (!placed[item] && items.height[item] > highest) {
        return false;
      } else if (!placed[item] && items.width[item] <= gap && items.height[item] <= room) {
        addToSums(items.width[item], gap);
        narrow += items.area(item);
      }
    }
    long depth =
        Math.min(outline.level(valley - 1), outline.level(valley + 1)) - outline.level(valley);
    if (!isSum(gap) || narrow < (double) gap * depth) {
      return false;
    }
    clearSums();
    for (int item = 0; item < items.count; item++) {
      if (!placed[item]) {
        addToSums((int) items.height[item], highest);
      }
    }
    for (int stretch = 1; stretch <= outline.stretches(); stretch++) {
      if (!isSum(ceiling - outline.level(stretch))) {
        return false;
      }
    }
    return true;
  }

  private void clearSums() {
    Arrays.fill(sums, 0);
    sums[0] = 1;
  }

  private void addToSums(int size, long upTo) {
    int words = size / Long.SIZE;
    int bits = size % Long.SIZE;
    for (int word = (int) (upTo / Long.SIZE); word >= words; word--) {
      sums[word] |=
          sums[word - words] << bits
              | (bits > 0 && word > words ? sums[word - words - 1] >>> (Long.SIZE - bits) : 0);
    }
  }

  private boolean isSum(long total) {
    return (sums[(int) (total / Long.SIZE)] >>> total & 1) == 1;
  }
}
