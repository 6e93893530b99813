package org.gantrysim.policies.internal.planning;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The idle ranges of one platform, by position and by length. Scanning them instead made one list
 * schedule of 100,000 narrow jobs on 60,000 processors take six seconds.
 */
final class RangesByLength {
  /** First processor to one past the last; no two gaps touch. */
  private final TreeMap<Integer, Integer> ends = new TreeMap<>();

  /** Each gap's length, above its first processor. */
  private final TreeSet<Long> byLength = new TreeSet<>();

  RangesByLength(int processors) {
    add(0, processors);
  }

  int widest() {
    return byLength.isEmpty() ? 0 : (int) (byLength.last() >> Integer.SIZE);
  }

  /** Takes the beginning of the shortest gap that holds the width, and returns where that is. */
  int takeTightest(int width) {
    int first = (int) Objects.requireNonNull(byLength.ceiling(key(0, width))).longValue();
    int end = remove(first);
    if (first + width < end) {
      add(first + width, end);
    }
    return first;
  }

  void release(int first, int width) {
    int end = ends.containsKey(first + width) ? remove(first + width) : first + width;
    Map.Entry<Integer, Integer> below = ends.lowerEntry(first);
    int from = below != null && below.getValue() == first ? below.getKey() : first;
    if (from < first) {
      remove(from);
    }
    add(from, end);
  }

  private void add(int first, int end) {
    ends.put(first, end);
    byLength.add(key(first, end));
  }

  private int remove(int first) {
    int end = Objects.requireNonNull(ends.remove(first));
    byLength.remove(key(first, end));
    return end;
  }

  private static long key(int first, int end) {
    return (long) (end - first) << Integer.SIZE | first;
  }
}
