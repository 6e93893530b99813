package org.gantrysim.policies.internal.toolkit.packing;

import java.util.Arrays;
import org.gantrysim.engine.internal.Orders;

/**
 * NFDH through a sequence of boxes: the items keep their one order, tallest first, and a box is
 * closed as soon as the next item does not fit it. This is how narrow items take up the room that
 * wide ones leave.
 */
public final class BoxFiller {
  private final Packing target;
  private final Rectangles rectangles;
  private final int[] order;
  private int next;

  /** Prepares to place the given items of the target. */
  public BoxFiller(Packing target, int[] items) {
    this.target = target;
    this.rectangles = target.rectangles();
    this.order = Orders.descending(items, rectangles::height);
  }

  /** Fills the box with lower left corner (x, y), and returns the height of its shelves. */
  public long fill(int strip, int x, long y, int width, long height) {
    long used = 0;
    while (nextFits(width, height - used)) {
      long shelfHeight = rectangles.height(order[next]);
      int taken = 0;
      while (nextFits(width - taken, shelfHeight)) {
        int item = order[next++];
        target.place(item, strip, x + taken, Math.addExact(y, used));
        taken += rectangles.width(item);
      }
      used += shelfHeight;
    }
    return used;
  }

  /** The items not yet placed, tallest first. */
  public int[] remaining() {
    return Arrays.copyOfRange(order, next, order.length);
  }

  private boolean nextFits(int width, long height) {
    return next < order.length
        && rectangles.width(order[next]) <= width
        && rectangles.height(order[next]) <= height;
  }
}
