package org.gantrysim.policies.internal.toolkit.packing;

import java.util.Arrays;
import org.gantrysim.engine.Simulation;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/** The strip and the lower left corner of each item, filled in as the items are placed. */
public final class Packing {
  private static final int UNPLACED = -1;

  private final Rectangles rectangles;
  private final int[] strips;
  private final int[] xs;
  private final long[] ys;
  private long height;

  /** A packing in which nothing is placed yet. */
  public Packing(Rectangles rectangles) {
    this.rectangles = rectangles;
    this.strips = new int[rectangles.count()];
    this.xs = new int[rectangles.count()];
    this.ys = new long[rectangles.count()];
    Arrays.fill(strips, UNPLACED);
  }

  /** Places an item, once. */
  public void place(int item, int strip, int x, long y) {
    if (isPlaced(item)) {
      throw new IllegalStateException("item " + item + " is placed twice");
    }
    strips[item] = strip;
    xs[item] = x;
    ys[item] = y;
    height = Math.max(height, Math.addExact(y, rectangles.height(item)));
  }

  /** Copies a one-strip packing of {@code rectangles().select(items)}, moved by (dx, dy). */
  public void placeAll(int[] items, Packing part, int strip, int dx, long dy) {
    for (int i = 0; i < items.length; i++) {
      place(items[i], strip, dx + part.x(i), Math.addExact(dy, part.y(i)));
    }
  }

  public Rectangles rectangles() {
    return rectangles;
  }

  public boolean isPlaced(int item) {
    return strips[item] != UNPLACED;
  }

  /** The item's strip, or -1 if it is not placed. */
  public int strip(int item) {
    return strips[item];
  }

  public int x(int item) {
    return xs[item];
  }

  public long y(int item) {
    return ys[item];
  }

  public long top(int item) {
    return ys[item] + rectangles.height(item);
  }

  /** The highest top in any strip. */
  public long height() {
    return height;
  }

  /** The items as jobs and the strips as platforms. Without {@code contiguous}, x is dropped. */
  public Plan toPlan(Instance instance, boolean contiguous) {
    Plan plan = new Plan(instance);
    for (int job = 0; job < instance.size(); job++) {
      plan.place(job, strips[job], ys[job], contiguous ? xs[job] : Simulation.ANY_PROCESSORS);
    }
    return plan;
  }
}
