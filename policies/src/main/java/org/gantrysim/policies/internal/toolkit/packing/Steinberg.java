package org.gantrysim.policies.internal.toolkit.packing;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Fractions;

/**
 * Packs items of largest width a, largest height b and area S into a box u wide and v high whenever
 * a &le; u, b &le; v and 2S &le; uv - max(2a - u, 0) max(2b - v, 0). Steinberg, "A strip-packing
 * algorithm with absolute performance bound 2".
 *
 * <p>Each of seven procedures places some items or splits the box, and leaves boxes that meet the
 * condition again. It often holds with equality, so the sides of a box are exact fractions. Corners
 * are rounded down, which is safe because all items have whole sides. A step is linear in the items
 * of its box: O(n log n) in all when the splits are even, and O(n^2) at worst.
 */
public final class Steinberg {
  /** A direction. Three procedures are the mirror images of three others, with the axes swapped. */
  private enum Axis {
    X,
    Y;

    Axis other() {
      return this == X ? Y : X;
    }
  }

  /** A box's extent along one axis, and its items by decreasing size along that axis. */
  private record Side(long start, BigFraction length, int[] items) {
    /** The least whole size that is at least the length over {@code parts}. */
    long share(int parts) {
      return Fractions.ceiling(length.divide(parts));
    }

    long wholeLength() {
      return Fractions.wholePart(length).longValueExact();
    }

    Side withoutFirst(long used) {
      return new Side(start + used, length.subtract(used), items);
    }

    Side withoutLast(long used) {
      return new Side(start, length.subtract(used), items);
    }

    Side keeping(IntPredicate test) {
      return new Side(start, length, Arrays.stream(items).filter(test).toArray());
    }
  }

  private record Box(Side x, Side y) {
    Side along(Axis axis) {
      return axis == Axis.X ? x : y;
    }

    BigFraction area() {
      return x.length().multiply(y.length());
    }
  }

  private final Rectangles rectangles;
  private final Packing packing;
  private final Deque<Box> open = new ArrayDeque<>();

  private Steinberg(Rectangles rectangles) {
    this.rectangles = rectangles;
    this.packing = new Packing(rectangles);
  }

  /** Packs into the lowest box that meets the condition: at most 2 max(hmax, area / width) high. */
  public static Packing intoStrip(Rectangles rectangles, int width) {
    rectangles.requireFit(width);
    BigFraction area = BigFraction.of(rectangles.area());
    BigFraction tallest = BigFraction.of(rectangles.maxHeight());
    long overhang = 2L * rectangles.maxWidth() - width;
    BigFraction height =
        overhang > 0 && area.compareTo(tallest.multiply(width)) < 0
            ? area.add(tallest.multiply(overhang)).divide(rectangles.maxWidth())
            : area.multiply(2).divide(width);
    return new Steinberg(rectangles).pack(width, Fractions.max(height, tallest));
  }

  private Packing pack(int width, BigFraction height) {
    push(
        Axis.X,
        new Side(0, BigFraction.of(width), rectangles.widestFirst()),
        new Side(0, height, rectangles.tallestFirst()),
        item -> true);
    while (!open.isEmpty()) {
      reduce(open.pop());
    }
    return packing;
  }

  private void reduce(Box box) {
    int[] items = box.x().items();
    if (size(items[0], Axis.X) > box.x().wholeLength()
        || size(box.y().items()[0], Axis.Y) > box.y().wholeLength()) {
      throw new IllegalStateException("an item is larger than its box");
    }
    if (items.length == 1) {
      place(items[0], Axis.X, box.x().start(), box.y().start());
      return;
    }
    if (stackLong(box, Axis.X) || stackLong(box, Axis.Y)) {
      return;
    }
    BigInteger area = rectangles.area(items);
    boolean reduced =
        split(box, Axis.X, area)
            || split(box, Axis.Y, area)
            || placePair(box, Axis.X, area)
            || placePair(box, Axis.Y, area)
            || placeLargest(box, area);
    if (!reduced) {
      throw new IllegalStateException("none of Steinberg's procedures applies");
    }
  }

  /**
   * P1 and P-1: stacks the items at least half as long as the box in one corner, and hangs those
   * that no longer fit above the stack in the opposite corner.
   */
  private boolean stackLong(Box box, Axis axis) {
    Side along = box.along(axis);
    Side across = box.along(axis.other());
    long half = along.share(2);
    long stacked = 0;
    for (int item : along.items()) {
      if (size(item, axis) < half) {
        break;
      }
      place(item, axis, along.start(), across.start() + stacked);
      stacked += size(item, axis.other());
    }
    if (stacked == 0) {
      return false;
    }
    long farEnd = along.start() + along.wholeLength();
    long ceiling = across.wholeLength();
    long hung = 0;
    for (int item : across.items()) {
      long depth = size(item, axis.other());
      if (depth <= ceiling - stacked) {
        break;
      }
      if (isLeft(item)) {
        hung += size(item, axis);
        place(item, axis, farEnd - hung, across.start() + ceiling - depth);
      }
    }
    push(axis, along.withoutLast(hung), across.withoutFirst(stacked), this::isLeft);
    return true;
  }

  /** P3 and P-3: gives the longest items one part of the box and the short ones the other. */
  private boolean split(Box box, Axis axis, BigInteger area) {
    Side along = box.along(axis);
    Side across = box.along(axis.other());
    BigFraction boxArea = box.area();
    BigInteger least = area.subtract(Fractions.wholePart(boxArea.divide(4)));
    BigInteger most = Fractions.wholePart(boxArea.multiply(3).divide(8));
    long quarter = along.wholeLength() / 4;
    int[] items = along.items();
    BigInteger taken = BigInteger.ZERO;
    for (int next = 1; next < items.length; next++) {
      taken = taken.add(rectangles.area(items[next - 1]));
      if (taken.compareTo(most) > 0) {
        return false;
      }
      if (taken.compareTo(least) >= 0 && size(items[next], axis) <= quarter) {
        BigFraction half = along.length().divide(2);
        BigFraction needed = BigFraction.of(taken.shiftLeft(1)).divide(across.length());
        Side near = new Side(along.start(), Fractions.max(half, needed), items);
        Side far =
            new Side(
                along.start() + near.wholeLength(), along.length().subtract(near.length()), items);
        IntPredicate isNear = comesBefore(items[next], axis);
        push(axis, near, across, isNear);
        push(axis, far, across, isNear.negate());
        return true;
      }
    }
    return false;
  }

  /** P2 and P-2: puts two items, each a quarter of the box or more both ways, against one wall. */
  private boolean placePair(Box box, Axis axis, BigInteger area) {
    Side along = box.along(axis);
    Side across = box.along(axis.other());
    long quarterAlong = along.share(4);
    long quarterAcross = across.share(4);
    int[] big =
        Arrays.stream(along.items())
            .filter(i -> size(i, axis) >= quarterAlong && size(i, axis.other()) >= quarterAcross)
            .toArray();
    for (int i = 0; i < big.length; i++) {
      Side rest = along.withoutFirst(size(big[i], axis));
      BigInteger room = Fractions.wholePart(rest.length().multiply(across.length()));
      for (int k = i + 1; k < big.length; k++) {
        BigInteger others = area.subtract(rectangles.area(new int[] {big[i], big[k]}));
        if (others.shiftLeft(1).compareTo(room) <= 0) {
          place(big[i], axis, along.start(), across.start());
          place(big[k], axis, along.start(), across.start() + size(big[i], axis.other()));
          push(axis, rest, across, this::isLeft);
          return true;
        }
      }
    }
    return false;
  }

  /** P0: puts the largest item in the corner, if the others fill at most a quarter of the box. */
  private boolean placeLargest(Box box, BigInteger area) {
    BigInteger least = area.subtract(Fractions.wholePart(box.area().divide(4)));
    int largest = box.x().items()[0];
    for (int item : box.x().items()) {
      if (rectangles.area(item).compareTo(rectangles.area(largest)) > 0) {
        largest = item;
      }
    }
    if (rectangles.area(largest).compareTo(least) < 0) {
      return false;
    }
    place(largest, Axis.X, box.x().start(), box.y().start());
    push(Axis.X, box.x().withoutFirst(rectangles.width(largest)), box.y(), this::isLeft);
    return true;
  }

  /** Tests whether an item precedes the pivot in the order of {@link Side#items}. */
  private IntPredicate comesBefore(int pivot, Axis axis) {
    long limit = size(pivot, axis);
    return item -> size(item, axis) > limit || (size(item, axis) == limit && item < pivot);
  }

  private void push(Axis axis, Side along, Side across, IntPredicate belongs) {
    Side first = along.keeping(belongs);
    if (first.items().length > 0) {
      Side second = across.keeping(belongs);
      open.push(axis == Axis.X ? new Box(first, second) : new Box(second, first));
    }
  }

  private void place(int item, Axis axis, long along, long across) {
    boolean upright = axis == Axis.X;
    packing.place(item, 0, Math.toIntExact(upright ? along : across), upright ? across : along);
  }

  private boolean isLeft(int item) {
    return !packing.isPlaced(item);
  }

  private long size(int item, Axis axis) {
    return axis == Axis.X ? rectangles.width(item) : rectangles.height(item);
  }
}
