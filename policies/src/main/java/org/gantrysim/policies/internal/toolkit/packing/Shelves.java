package org.gantrysim.policies.internal.toolkit.packing;

import org.gantrysim.policies.internal.planning.MinTree;

/**
 * Packs items, tallest first, side by side on shelves, in O(n log n). Coffman, Garey, Johnson and
 * Tarjan, "Performance bounds for level-oriented two-dimensional packing algorithms". The shelves
 * come in order of decreasing height.
 */
public final class Shelves {
  private Shelves() {}

  /** NFDH: only the newest shelf is open. Together at most 2 area / width + hmax high. */
  public static Layers nextFit(Rectangles rectangles, int width) {
    rectangles.requireFit(width);
    Layers shelves = new Layers(rectangles);
    int shelf = -1;
    for (int item : rectangles.tallestFirst()) {
      if (shelf < 0 || rectangles.width(item) > width - shelves.width(shelf)) {
        shelf = shelves.open();
      }
      shelves.place(item, shelf, shelves.width(shelf), 0);
    }
    return shelves;
  }

  /** FFDH: an item takes the lowest shelf with room. Together at most 1.7 OPT + hmax high. */
  public static Layers firstFit(Rectangles rectangles, int width) {
    rectangles.requireFit(width);
    Layers shelves = new Layers(rectangles);
    MinTree used = new MinTree(rectangles.count());
    for (int item : rectangles.tallestFirst()) {
      int shelf = used.firstAtMost(width - rectangles.width(item));
      if (shelf < 0) {
        shelf = shelves.open();
      }
      shelves.place(item, shelf, shelves.width(shelf), 0);
      used.set(shelf, shelves.width(shelf));
    }
    return shelves;
  }
}
