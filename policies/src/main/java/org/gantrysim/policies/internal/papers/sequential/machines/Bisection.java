package org.gantrysim.policies.internal.papers.sequential.machines;

import java.util.function.LongPredicate;

/** Binary search on whole numbers. */
public final class Bisection {
  private Bisection() {}

  /** The first number in [from, to) from which on the test holds, or {@code to}. */
  public static long first(long from, long to, LongPredicate test) {
    long low = from;
    long high = to;
    while (low < high) {
      long middle = low + (high - low) / 2;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
