package org.gantrysim.policies.internal.papers.sequential.machines;

import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.planning.MinTree;
import org.jspecify.annotations.Nullable;

/**
 * MULTIFIT (Coffman, Garey and Johnson 1978): a binary search for the shortest time at which first
 * fit decreasing packs all jobs, slowest machine first. Within 13/11 of the optimum on identical
 * machines (Yue 1990), and 7/5 with speeds (Friesen and Langston 1983). Each guess takes O(n log m)
 * time.
 */
public final class Multifit {
  public static final String NAME = "MULTIFIT";

  private Multifit() {}

  /**
   * Searches from a lower bound until the gap is the given share of it. The ratios hold for a
   * tolerance of 0.
   */
  public static MachineAssignment assign(
      UniformInstance instance, long lowerBound, double tolerance) {
    long tick = instance.tick();
    long low = lowerBound / tick;
    long high = low;
    int[] packed = firstFitDecreasing(instance, high * tick);
    while (packed == null) {
      low = high + 1;
      high = Time.add(high * tick, Math.max(high / 2, 1) * tick) / tick;
      packed = firstFitDecreasing(instance, high * tick);
    }
    while (high - low > tolerance * (double) low) {
      long middle = low + (high - low) / 2;
      int[] tighter = firstFitDecreasing(instance, middle * tick);
      if (tighter == null) {
        low = middle + 1;
      } else {
        high = middle;
        packed = tighter;
      }
    }
    return new MachineAssignment(instance, packed);
  }

  private static int @Nullable [] firstFitDecreasing(UniformInstance instance, long time) {
    long[] room = instance.capacities(time);
    int slowest = room.length - 1;
    MinTree slowestFirst = new MinTree(room.length);
    for (int position = 0; position < room.length; position++) {
      slowestFirst.set(position, -room[slowest - position]);
    }
    int[] machineOf = new int[instance.jobs()];
    for (int job = 0; job < machineOf.length; job++) {
      int position = slowestFirst.firstAtMost(-instance.size(job));
      if (position < 0) {
        return null;
      }
      machineOf[job] = slowest - position;
      room[machineOf[job]] -= instance.size(job);
      slowestFirst.set(position, -room[machineOf[job]]);
    }
    return machineOf;
  }
}
