package org.gantrysim.engine.internal;

import java.util.Arrays;

/** A binary heap of items by time. Among equal times the smallest item comes first. */
public final class TimeHeap {
  private long[] times = new long[16];
  private int[] items = new int[16];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public int size() {
    return size;
  }

  /** The smallest time, or {@code Long.MAX_VALUE} if there is none. */
  public long firstTime() {
    return size == 0 ? Long.MAX_VALUE : times[0];
  }

  public int firstItem() {
    return items[0];
  }

  /** The items, in no order. */
  public int[] items() {
    return Arrays.copyOf(items, size);
  }

  public void clear() {
    size = 0;
  }

  public void add(long time, int item) {
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int at = size++;
    for (int parent = (at - 1) / 2;
        at > 0 && !precedes(parent, time, item);
        parent = (at - 1) / 2) {
      times[at] = times[parent];
      items[at] = items[parent];
      at = parent;
    }
    times[at] = time;
    items[at] = item;
  }

  /** Removes the first item, and returns it. */
  public int remove() {
    int first = items[0];
    long time = times[--size];
    int item = items[size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      // The item being placed still lies at size, so a lone child has that to compare with.
      long left = times[child];
      long right = times[child + 1];
      if (left == right) {
        child += items[child + 1] < items[child] ? 1 : 0;
      } else {
        child += right < left ? 1 : 0;
      }
      if (!precedes(child, time, item)) {
        break;
      }
      times[at] = times[child];
      items[at] = items[child];
      at = child;
    }
    times[at] = time;
    items[at] = item;
    return first;
  }

  private boolean precedes(int at, long time, int item) {
    return times[at] < time || (times[at] == time && items[at] < item);
  }
}
