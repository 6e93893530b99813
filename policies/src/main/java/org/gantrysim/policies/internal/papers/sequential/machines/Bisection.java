package org.gantrysim.policies.internal.papers.sequential.machines;

import java.util.function.LongPredicate;

/**
 * Exact binary search on whole numbers. {@code MakespanSearch} instead stops at a relative gap, and
 * keeps a plan.
 */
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
