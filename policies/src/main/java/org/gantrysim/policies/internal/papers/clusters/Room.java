package org.gantrysim.policies.internal.papers.clusters;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.toolkit.packing.Packing;

/**
 * A rectangle that the large jobs leave free, as wide as it can be: a run of equal layers in
 * Section 3.3, a box in Section 5.2. There are at most three for each large job, and one more.
 */
record Room(int x, long y, int width, long height) {

  /** The free space below the highest of the given items. */
  static List<Room> around(Packing layout, int[] items, ClusterPair target) {
    Sweep sweep = new Sweep(target);
    int[] byStart = Orders.ascending(items, layout::y);
    int started = 0;
    for (int ending : Orders.ascending(items, layout::top)) {
      long end = layout.top(ending);
      for (; started < items.length && layout.y(byStart[started]) < end; started++) {
        int item = byStart[started];
        sweep.take(layout.x(item), layout.rectangles().width(item), layout.y(item));
      }
      sweep.release(layout.x(ending), layout.rectangles().width(ending), end);
    }
    return sweep.closed;
  }

  /** Moves a line upward, and keeps the rooms that it crosses by their left edges. */
  private static final class Sweep {
    private final boolean contiguous;
    private final TreeMap<Integer, Room> open = new TreeMap<>();
    private final List<Room> closed = new ArrayList<>();

    Sweep(ClusterPair target) {
      contiguous = target.contiguous();
      open(0, target.width(), 0);
    }

    /** Where processors need not be consecutive, the free ones are one room at the left edge. */
    void take(int x, int width, long now) {
      Room room = close(contiguous ? open.floorKey(x) : 0, now);
      if (contiguous) {
        open(room.x, x - room.x, now);
        open(x + width, room.x + room.width - x - width, now);
      } else {
        open(0, room.width - width, now);
      }
    }

    void release(int x, int width, long now) {
      if (!contiguous) {
        open(0, close(0, now).width + width, now);
        return;
      }
      Map.Entry<Integer, Room> left = open.floorEntry(x);
      int from = x;
      if (left != null && left.getKey() + left.getValue().width == x) {
        from = close(left.getKey(), now).x;
      }
      open(from, x + width + close(x + width, now).width - from, now);
    }

    private void open(int x, int width, long now) {
      if (width > 0) {
        open.put(x, new Room(x, now, width, 0));
      }
    }

    /** Ends the room that begins at x, and returns it; or one without width if there is none. */
    private Room close(int x, long now) {
      Room room = open.remove(x);
      if (room == null) {
        return new Room(x, now, 0, 0);
      }
      if (now > room.y) {
        closed.add(new Room(x, room.y, room.width, now - room.y));
      }
      return room;
    }
  }
}
