package org.gantrysim.policies.internal.papers.sequential.objectives;

import java.util.function.DoubleUnaryOperator;
import org.gantrysim.policies.internal.papers.sequential.configurations.PlaceholderRounding;
import org.gantrysim.policies.internal.papers.sequential.machines.Bisection;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;

/**
 * Any of the four objectives of Section 4.1, as a cost to minimize: the sum or the maximum, over
 * the machines, of a convex function of the load. To maximize a concave function is to minimize its
 * negative. Evening out two loads never raises such a cost.
 */
final class LoadCost {
  private static final int SEARCH_STEPS = 160;

  private final DoubleUnaryOperator convex;
  private final boolean bottleneck;
  private final double fixed;
  private final double cheapestLoad;

  private LoadCost(
      DoubleUnaryOperator convex, boolean bottleneck, double fixed, double cheapestLoad) {
    this.convex = convex;
    this.bottleneck = bottleneck;
    this.fixed = fixed;
    this.cheapestLoad = cheapestLoad;
  }

  /**
   * The maximum, if a bottleneck, or else the sum of the function, on loads up to the given one.
   */
  static LoadCost of(DoubleUnaryOperator convex, boolean bottleneck, long mostLoad) {
    double low = 0;
    double high = (double) mostLoad;
    for (int step = 0; step < SEARCH_STEPS; step++) {
      double third = (high - low) / 3;
      if (convex.applyAsDouble(low + third) <= convex.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return new LoadCost(convex, bottleneck, bottleneck ? Double.NEGATIVE_INFINITY : 0, low);
  }

  /** The bound that proves a cost to be within a factor 1 + eps of the optimum. */
  static double certifying(double cost, double eps) {
    return cost > 0 ? cost / (1 + eps) : cost * (1 + eps);
  }

  /** This cost, with further machines whose load is settled. */
  LoadCost withMachines(long load, long machines) {
    return new LoadCost(convex, bottleneck, add(fixed, load, machines), cheapestLoad);
  }

  /**
   * The cost on rounded loads that gives each machine the benefit of the doubt: the least cost of
   * any real load that it may stand for. It is convex too.
   */
  LoadCost onUnitsOf(PlaceholderRounding rounding) {
    DoubleUnaryOperator optimistic =
        units ->
            of(
                Math.max(
                    rounding.leastLoad(units), Math.min(rounding.mostLoad(units), cheapestLoad)));
    return new LoadCost(optimistic, bottleneck, fixed, rounding.unitsOf(cheapestLoad));
  }

  boolean isBottleneck() {
    return bottleneck;
  }

  /** The cost of the settled machines. */
  double fixed() {
    return fixed;
  }

  double leastOfOneMachine() {
    return of(cheapestLoad);
  }

  double of(double load) {
    return convex.applyAsDouble(load);
  }

  double of(UniformInstance instance, MachineAssignment allocation) {
    double cost = fixed;
    for (int machine = 0; machine < instance.machines(); machine++) {
      cost = add(cost, allocation.load(machine), 1);
    }
    return cost;
  }

  /**
   * The least cost if some jobs are added to the given ascending loads: the cost if their work
   * could be poured, grain by grain, onto as many of the least loaded machines as there are jobs.
   */
  double afterPouring(long[] loads, long work, int jobs, long grain) {
    int wet = 1;
    long volume = work + loads[0];
    while (wet < Math.min(jobs, loads.length) && loads[wet] <= volume / wet) {
      volume += loads[wet++];
    }
    long level = volume / grain / wet * grain;
    long higher = volume / grain % wet;
    double cost = add(add(fixed, level, wet - higher), level + grain, higher);
    for (int machine = wet; machine < loads.length; machine++) {
      cost = add(cost, loads[machine], 1);
    }
    return cost;
  }

  /** The loads, up to the given one, that cost no more than the threshold. */
  Range loadsWithin(double threshold, long mostLoad) {
    long below = Math.min((long) cheapestLoad, mostLoad);
    return new Range(
        Bisection.first(0, below + 1, load -> of((double) load) <= threshold),
        Bisection.first(below + 1, mostLoad + 1, load -> of((double) load) > threshold) - 1);
  }

  /** The whole numbers from the floor to the ceiling. */
  record Range(long floor, long ceiling) {
    long distanceTo(long load) {
      return Math.max(0, Math.max(floor - load, load - ceiling));
    }
  }

  private double add(double cost, long load, long machines) {
    if (machines == 0) {
      return cost;
    }
    double each = of((double) load);
    return bottleneck ? Math.max(cost, each) : cost + each * (double) machines;
  }
}
