package org.gantrysim.policies.internal.toolkit.outline;

/** The top of a partial packing, as level stretches from left to right between two walls. */
final class Outline {
  /** Each stretch's first processor and level; the first and last are the walls. */
  private final int[] from;

  private final long[] levels;
  private int size;

  Outline(int items) {
    from = new int[items + 4];
    levels = new long[items + 4];
  }

  /** The walls are as high as the ceiling, so an item that reaches it is level with them. */
  void clear(int width, long ceiling) {
    size = 3;
    from[0] = 0;
    from[1] = 0;
    from[2] = width;
    levels[0] = ceiling;
    levels[1] = 0;
    levels[2] = ceiling;
  }

  void become(Outline other) {
    size = other.size;
    System.arraycopy(other.from, 0, from, 0, size);
    System.arraycopy(other.levels, 0, levels, 0, size);
  }

  /** The lowest stretch, or 0 if all has reached the ceiling. */
  int lowest() {
    int lowest = 0;
    for (int at = 1; at < size - 1; at++) {
      lowest = levels[at] < levels[lowest] ? at : lowest;
    }
    return lowest;
  }

  /** The narrowest stretch that lies below both its neighbours, or 0. */
  int narrowestValley() {
    int best = 0;
    for (int at = 1; at < size - 1; at++) {
      best =
          levels[at] < levels[at - 1]
                  && levels[at] < levels[at + 1]
                  && (best == 0 || width(at) < width(best))
              ? at
              : best;
    }
    return best;
  }

  int stretches() {
    return size - 2;
  }

  int from(int stretch) {
    return from[stretch];
  }

  int width(int stretch) {
    return from[stretch + 1] - from[stretch];
  }

  long level(int stretch) {
    return levels[stretch];
  }

  /** Raises the left or right end of a stretch, and returns the first processor of that part. */
  int raise(int stretch, int width, long level, boolean left) {
    int at = stretch;
    if (width < width(stretch)) {
      System.arraycopy(from, at, from, at + 1, size - at);
      System.arraycopy(levels, at, levels, at + 1, size++ - at);
      from[at + 1] = left ? from[at] + width : from[at + 2] - width;
      at += left ? 0 : 1;
    }
    int first = from[at];
    levels[at] = level;
    if (at < size - 2 && levels[at + 1] == level) {
      remove(at + 1);
    }
    if (at > 1 && levels[at - 1] == level) {
      remove(at);
    }
    return first;
  }

  private void remove(int stretch) {
    System.arraycopy(from, stretch + 1, from, stretch, --size - stretch);
    System.arraycopy(levels, stretch + 1, levels, stretch, size - stretch);
  }
}
