package org.gantrysim.policies.internal.toolkit.outline;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Budget;

/**
 * Looks for a packing under a ceiling, by annealing on a sequence of the items. The lowest stretch
 * takes the item that meets most of its edges, and the first of the sequence on a tie; what is
 * minimized is the area left over. After Leung and Zhang, "A fast layer-based heuristic for
 * non-guillotine strip packing".
 */
final class SequenceSearch {
  /** The temperature, as a share of the mean area of an item. */
  private static final double HEAT = 0.006;

  private static final int BEST_SCORE = 7;

  private final Items items;
  private final Outline outline;
  private final SplittableRandom random;
  private final int[] sequence;
  private final int[] left;
  private final double heat;
  private long work;

  SequenceSearch(Items items, long seed) {
    this.items = items;
    outline = new Outline(items.count);
    random = new SplittableRandom(seed);
    sequence =
        Orders.descending(Orders.identity(items.count), item -> Orders.key(items.area(item)));
    left = new int[items.count];
    heat = HEAT * IntStream.range(0, items.count).mapToDouble(items::area).average().orElseThrow();
  }

  /** The items looked at so far. */
  long work() {
    return work;
  }

  /**
   * Goes on from the last sequence until so much work is done in all. On success the items stand in
   * place.
   */
  boolean packUnder(long ceiling, long untilWork, Budget budget) {
    double present = leftOver(ceiling);
    for (int step = 0;
        present > 0 && work < untilWork && (step % 64 > 0 || !budget.isSpent());
        step++) {
      int one = random.nextInt(items.count);
      int other = random.nextInt(items.count);
      swap(one, other);
      double next = leftOver(ceiling);
      if (next <= present || next - present < -heat * StrictMath.log(random.nextDouble())) {
        present = next;
      } else {
        swap(one, other);
      }
    }
    return present == 0;
  }

  private void swap(int one, int other) {
    int item = sequence[one];
    sequence[one] = sequence[other];
    sequence[other] = item;
  }

  private double leftOver(long ceiling) {
    outline.clear(items.strip, ceiling);
    int count = items.count;
    System.arraycopy(sequence, 0, left, 0, count);
    for (int stretch = outline.lowest(); stretch > 0 && count > 0; stretch = outline.lowest()) {
      long before = outline.level(stretch - 1);
      long after = outline.level(stretch + 1);
      int place = choose(stretch, count, ceiling);
      work += count + outline.stretches();
      if (place < 0) {
        outline.raise(stretch, outline.width(stretch), Math.min(before, after), true);
      } else {
        int item = left[place];
        System.arraycopy(left, place + 1, left, place, --count - place);
        items.y[item] = outline.level(stretch);
        long top = items.y[item] + items.height[item];
        items.x[item] =
            outline.raise(
                stretch,
                items.width[item],
                top,
                top == before || (top != after && before >= after));
      }
    }
    double area = 0;
    for (int place = 0; place < count; place++) {
      area += items.area(left[place]);
    }
    return area;
  }

  private int choose(int stretch, int count, long ceiling) {
    int gap = outline.width(stretch);
    long room = ceiling - outline.level(stretch);
    long toLeft = outline.level(stretch - 1) - outline.level(stretch);
    long toRight = outline.level(stretch + 1) - outline.level(stretch);
    int best = -1;
    int bestScore = -1;
    for (int place = 0; place < count && bestScore < BEST_SCORE; place++) {
      int width = items.width[left[place]];
      long height = items.height[left[place]];
      if (width <= gap && height <= room) {
        int level = (height == toLeft ? 1 : 0) + (height == toRight ? 1 : 0);
        int score = (height == room ? 1 : 0) + (width == gap ? 2 + 2 * level : Math.min(level, 1));
        best = score > bestScore ? place : best;
        bestScore = Math.max(score, bestScore);
      }
    }
    return best;
  }
}
