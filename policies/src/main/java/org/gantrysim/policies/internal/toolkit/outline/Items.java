package org.gantrysim.policies.internal.toolkit.outline;

import java.math.BigInteger;
import java.util.Arrays;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/** Rectangles on one strip, with a place for each. Heights are in grains of the jobs' durations. */
final class Items {
  final int strip;
  final int count;
  final long grain;
  final int[] width;
  final long[] height;
  final int[] x;
  final long[] y;
  private final Instance instance;

  Items(Instance instance) {
    this.instance = instance;
    long[] durations = instance.durations(0);
    strip = instance.processors(0);
    count = instance.size();
    grain =
        Arrays.stream(durations)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .longValueExact();
    width = instance.widths();
    height = Arrays.stream(durations).map(duration -> duration / grain).toArray();
    x = new int[count];
    y = new long[count];
  }

  double area(int item) {
    return (double) width[item] * height[item];
  }

  /** The items where they stand now. */
  Plan toPlan() {
    Plan plan = new Plan(instance);
    for (int item = 0; item < count; item++) {
      plan.place(item, 0, y[item] * grain, x[item]);
    }
    return plan;
  }
}
