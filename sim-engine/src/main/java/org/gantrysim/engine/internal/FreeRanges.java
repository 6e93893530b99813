package org.gantrysim.engine.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The idle processors of one platform as ranges, so that its size costs nothing. */
public final class FreeRanges {
  /** First processor to one past the last; no two ranges touch. */
  private final TreeMap<Integer, Integer> ranges = new TreeMap<>();

  public FreeRanges(int processors) {
    ranges.put(0, processors);
  }

  /** Whether all of {@code [first, first + width)} is idle. */
  public boolean isFree(int first, int width) {
    Map.Entry<Integer, Integer> range = ranges.floorEntry(first);
    return range != null && range.getValue() - first >= width;
  }

  /** Takes an idle range, and returns it as one (first, end) pair. */
  public int[] take(int first, int width) {
    Map.Entry<Integer, Integer> range = ranges.floorEntry(first);
    int end = first + width;
    if (range.getKey() < first) {
      ranges.put(range.getKey(), first);
    } else {
      ranges.remove(first);
    }
    if (end < range.getValue()) {
      ranges.put(end, range.getValue());
    }
    return new int[] {first, end};
  }

  /** Takes the lowest idle processors, and returns them as (first, end) pairs. */
  public int[] takeLowest(int width) {
    int[] pairs = new int[2];
    int used = 0;
    for (int left = width; left > 0; used += 2) {
      Map.Entry<Integer, Integer> range = ranges.pollFirstEntry();
      int end = range.getKey() + Math.min(left, range.getValue() - range.getKey());
      if (end < range.getValue()) {
        ranges.put(end, range.getValue());
      }
      pairs = used < pairs.length ? pairs : Arrays.copyOf(pairs, 2 * used);
      pairs[used] = range.getKey();
      pairs[used + 1] = end;
      left -= end - range.getKey();
    }
    return used == pairs.length ? pairs : Arrays.copyOf(pairs, used);
  }

  /** Gives back what one of the other methods took. */
  public void release(int[] pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      Map.Entry<Integer, Integer> below = ranges.lowerEntry(pairs[i]);
      Integer endAbove = ranges.remove(pairs[i + 1]);
      ranges.put(
          below != null && below.getValue() == pairs[i] ? below.getKey() : pairs[i],
          endAbove == null ? pairs[i + 1] : endAbove);
    }
  }
}
