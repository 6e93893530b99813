package org.gantrysim.policies.internal.toolkit.search;

import java.util.Arrays;
import java.util.Comparator;

/** The movable jobs of one platform, in the order in which they are placed on its floor. */
final class Lane {
  private final int platform;
  private final Floor base;
  private final long baseEnd;
  private final Floor floor;
  private LaneJob[] items = {};
  private int size;

  /** The items before this one are where the order puts them. */
  private int settled;

  private long end;

  /**
   * {@code base} holds the jobs that stay, which end at {@code baseEnd}; {@code floor} is spare.
   */
  Lane(int platform, Floor base, long baseEnd, Floor floor) {
    this.platform = platform;
    this.base = base;
    this.baseEnd = baseEnd;
    this.floor = floor;
  }

  /** An empty lane on the same platform, in which to try changes. */
  Lane twin() {
    return new Lane(platform, base, baseEnd, floor);
  }

  int platform() {
    return platform;
  }

  int size() {
    return size;
  }

  /** The last finish, after {@link #settle}. */
  long end() {
    return end;
  }

  LaneJob get(int at) {
    return items[at];
  }

  /** The item at a position, which the caller is about to change. */
  LaneJob change(int at) {
    settled = Math.min(settled, at);
    return items[at];
  }

  void copy(Lane other) {
    grow(other.size);
    size = other.size;
    settled = other.settled;
    end = other.end;
    for (int at = 0; at < size; at++) {
      items[at].copy(other.items[at]);
    }
  }

  /** Makes room at a position, and returns the blank item there. */
  LaneJob insert(int at) {
    grow(++size);
    move(size - 1, at);
    return items[at];
  }

  void remove(int at) {
    move(at, --size);
  }

  void move(int from, int to) {
    LaneJob moved = items[from];
    if (from < to) {
      System.arraycopy(items, from + 1, items, from, to - from);
    } else {
      System.arraycopy(items, to, items, to + 1, from - to);
    }
    items[to] = moved;
    settled = Math.min(settled, Math.min(from, to));
  }

  void swap(int first, int second) {
    LaneJob item = change(first);
    items[first] = change(second);
    items[second] = item;
  }

  void sort(Comparator<LaneJob> order) {
    Arrays.sort(items, 0, size, order);
    settled = 0;
  }

  /** Places every item that a change may have moved, and returns the work that this took. */
  long settle() {
    floor.copy(base);
    end = baseEnd;
    long work = floor.size();
    for (int at = 0; at < size; at++) {
      if (at < settled) {
        floor.restore(items[at]);
      } else {
        floor.place(items[at]);
        work += floor.size();
      }
      end = Math.max(end, items[at].finish());
    }
    settled = size;
    return work + 24L * size;
  }

  private void grow(int needed) {
    int had = items.length;
    if (needed > had) {
      items = Arrays.copyOf(items, needed + had / 2);
      for (int at = had; at < items.length; at++) {
        items[at] = new LaneJob();
      }
    }
  }
}
