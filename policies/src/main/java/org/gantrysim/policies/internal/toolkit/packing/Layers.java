package org.gantrysim.policies.internal.toolkit.packing;

import java.util.Arrays;

/**
 * Items packed into horizontal bands that can be stacked in any order and on any strip: shelves, or
 * filled configurations.
 */
public final class Layers {
  private final Rectangles rectangles;
  private final int[] layers;
  private final int[] xs;
  private final long[] ys;
  private long[] heights = new long[16];
  private int[] widths = new int[16];
  private int count;

  Layers(Rectangles rectangles) {
    this.rectangles = rectangles;
    this.layers = new int[rectangles.count()];
    this.xs = new int[rectangles.count()];
    this.ys = new long[rectangles.count()];
  }

  /** Adds an empty layer and returns its number. */
  int open() {
    if (count == heights.length) {
      heights = Arrays.copyOf(heights, 2 * count);
      widths = Arrays.copyOf(widths, 2 * count);
    }
    return count++;
  }

  void place(int item, int layer, int x, long y) {
    layers[item] = layer;
    xs[item] = x;
    ys[item] = y;
    heights[layer] = Math.max(heights[layer], Math.addExact(y, rectangles.height(item)));
    widths[layer] = Math.max(widths[layer], x + rectangles.width(item));
  }

  public int count() {
    return count;
  }

  /** The top of the layer's highest item. */
  public long height(int layer) {
    return heights[layer];
  }

  /** The right edge of the layer's rightmost item. */
  public int width(int layer) {
    return widths[layer];
  }

  public int layerOf(int item) {
    return layers[item];
  }

  public int x(int item) {
    return xs[item];
  }

  /** How far the item lies above the floor of its layer. */
  public long y(int item) {
    return ys[item];
  }

  /** The layers on top of each other, in order, in one strip. */
  public Packing stacked() {
    long[] floors = new long[count];
    for (int layer = 1; layer < count; layer++) {
      floors[layer] = Math.addExact(floors[layer - 1], heights[layer - 1]);
    }
    return arranged(new int[count], floors);
  }

  /** The packing that has each layer in the given strip and at the given height. */
  public Packing arranged(int[] strips, long[] floors) {
    Packing packing = new Packing(rectangles);
    for (int item = 0; item < layers.length; item++) {
      int layer = layers[item];
      packing.place(item, strips[layer], xs[item], Math.addExact(floors[layer], ys[item]));
    }
    return packing;
  }
}
