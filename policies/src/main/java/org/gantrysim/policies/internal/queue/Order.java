package org.gantrysim.policies.internal.queue;

import java.util.List;
import java.util.function.Function;

/** The orders of a queue. Jobs that starve come first, and ties go by arrival. */
enum Order {
  ARRIVAL,
  SHORTEST,
  LONGEST,
  WIDEST,
  NARROWEST,
  SMALLEST_AREA,
  /** The highest {@link Request#priority} first. */
  PRIORITY;

  boolean precedes(Request first, Request second) {
    return compare(first, second) < 0;
  }

  int compare(Request first, Request second) {
    int difference =
        first.starved || second.starved
            ? Boolean.compare(second.starved, first.starved)
            : this == ARRIVAL ? 0 : compareSizes(first, second);
    return difference == 0 ? first.job - second.job : difference;
  }

  /** Where a request stands, or belongs, in a queue that is in this order. */
  <E> int placeIn(List<E> queue, Function<E, Request> requestOf, Request request) {
    int place = 0;
    for (int high = queue.size(); place < high; ) {
      int middle = (place + high) >>> 1;
      if (precedes(requestOf.apply(queue.get(middle)), request)) {
        place = middle + 1;
      } else {
        high = middle;
      }
    }
    return place;
  }

  private int compareSizes(Request first, Request second) {
    return switch (this) {
      case ARRIVAL -> 0;
      case PRIORITY -> Double.compare(second.priority, first.priority);
      case SHORTEST -> Long.compare(first.ownEstimate, second.ownEstimate);
      case LONGEST -> Long.compare(second.ownEstimate, first.ownEstimate);
      case WIDEST -> Integer.compare(second.ownWidth, first.ownWidth);
      case NARROWEST -> Integer.compare(first.ownWidth, second.ownWidth);
      case SMALLEST_AREA -> compareAreas(first, second);
    };
  }

  /** In 128 bits, because width x time overflows a {@code long}. */
  private static int compareAreas(Request first, Request second) {
    int high =
        Long.compare(
            Math.multiplyHigh(first.ownWidth, first.ownEstimate),
            Math.multiplyHigh(second.ownWidth, second.ownEstimate));
    return high != 0
        ? high
        : Long.compareUnsigned(
            first.ownWidth * first.ownEstimate, second.ownWidth * second.ownEstimate);
  }
}
