package org.gantrysim.policies.internal.toolkit.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;

/**
 * Simulated annealing on lanes. The makespan alone gives no slope to follow, so the cost is the
 * work that sticks out beyond a target, plus a part of how far each platform ends beyond it.
 */
final class Annealing {
  private static final int STEPS_BETWEEN_LOOKS = 16;
  private static final int STEPS_AT_ONE_TEMPERATURE = 256;
  private static final int WORK_OF_A_STEP = 100;
  private static final double FIRST_STEPS_A_JOB = 20;
  private static final double SLOWDOWN = 1.3;
  private static final double WEIGHT_OF_END = 0.3;

  /** Temperatures, as parts of an average job's work. */
  private static final double HOT = 0.05;

  private static final double COLD = 0.002;

  /** Each cooling aims somewhere from the lower bound up to this part of the way to the best. */
  private static final double HIGHEST_TARGET = 0.8;

  private final Lane[] lanes;
  private final Lane[] trials;
  private final Lane[] best;
  private final double[] costs;
  private final double[] speeds;
  private final double[] capacities;
  private final SplittableRandom random;
  private final Moves moves;
  private final long lowerBound;
  private final int jobs;
  private double capacity;
  private long target;
  private long span;
  private long bestEnd;
  private long workLeft;

  Annealing(Instance instance, Lane[] lanes, boolean contiguous, long lowerBound, long seed) {
    this.lanes = lanes;
    this.lowerBound = lowerBound;
    trials = Arrays.stream(lanes).map(Lane::twin).toArray(Lane[]::new);
    best = Arrays.stream(lanes).map(Lane::twin).toArray(Lane[]::new);
    costs = new double[lanes.length];
    speeds = new double[lanes.length];
    capacities = new double[lanes.length];
    random = new SplittableRandom(seed);
    moves = new Moves(instance, contiguous, random);
    jobs = Arrays.stream(lanes).mapToInt(Lane::size).sum();
    for (int platform = 0; platform < lanes.length; platform++) {
      speeds[platform] = instance.park().platform(platform).speed().doubleValue();
      capacities[platform] = speeds[platform] * instance.processors(platform);
      capacity += capacities[platform];
      lanes[platform].settle();
    }
    bestEnd = Long.MAX_VALUE;
    keepIfBest();
  }

  /** Cools again and again, each time more slowly, and returns the best lanes seen. */
  Lane[] run(long work, long mostSteps, boolean reversible, Budget budget) {
    workLeft = work;
    double steps = FIRST_STEPS_A_JOB * jobs;
    for (long done = 0; done < mostSteps && goesOn(budget); steps *= SLOWDOWN) {
      restart(reversible && done > 0);
      cool((long) steps, budget);
      done += (long) steps;
    }
    return best;
  }

  private boolean goesOn(Budget budget) {
    return bestEnd > lowerBound && workLeft > 0 && !budget.isSpent();
  }

  /** With time reversed, the jobs that came first are at the end, where changes are cheap. */
  private void restart(boolean reverse) {
    target = lowerBound + (long) (HIGHEST_TARGET * random.nextDouble() * (bestEnd - lowerBound));
    span = bestEnd - target;
    for (Lane lane : lanes) {
      lane.sort(Comparator.comparingLong(item -> reverse ? -item.finish() : item.start));
      workLeft -= lane.settle();
      costs[lane.platform()] = cost(lane);
    }
    keepIfBest();
  }

  private void cool(long steps, Budget budget) {
    double excess = Math.max(Arrays.stream(costs).sum(), 1);
    double scale = Math.min(capacity * bestEnd / jobs, excess);
    long workAtStart = workLeft;
    double temperature = 0;
    for (long step = 0; step < steps && bestEnd > lowerBound && workLeft > 0; step++) {
      if (step % STEPS_BETWEEN_LOOKS == 0 && budget.isSpent()) {
        return;
      }
      if (step % STEPS_AT_ONE_TEMPERATURE == 0) {
        double progress = Math.max(step / (double) steps, 1 - workLeft / (double) workAtStart);
        temperature = scale * HOT * StrictMath.pow(COLD / HOT, progress);
      }
      step(-temperature * StrictMath.log(random.nextDouble()));
    }
  }

  private void step(double tolerated) {
    workLeft -= WORK_OF_A_STEP + lanes.length;
    int source = pickLane();
    int other = lanes.length > 1 && random.nextBoolean() ? random.nextInt(lanes.length) : source;
    if (lanes[source].size() == 0) {
      return;
    }
    trials[source].copy(lanes[source]);
    if (other == source) {
      if (moves.within(trials[source])) {
        double cost = settledCost(trials[source]);
        if (cost <= costs[source] + tolerated) {
          accept(source, cost);
          keepIfBest();
        }
      }
      return;
    }
    trials[other].copy(lanes[other]);
    if (moves.between(trials[source], trials[other])) {
      double allowed = costs[source] + costs[other] + tolerated;
      double otherCost = settledCost(trials[other]);
      double cost = otherCost > allowed ? 0 : settledCost(trials[source]);
      if (cost + otherCost <= allowed) {
        accept(source, cost);
        accept(other, otherCost);
        keepIfBest();
      }
    }
  }

  /** Often the lane that ends last, and otherwise any. */
  private int pickLane() {
    return random.nextInt(3) == 0 ? lastLane() : random.nextInt(lanes.length);
  }

  private int lastLane() {
    int last = 0;
    for (int platform = 1; platform < lanes.length; platform++) {
      last = lanes[platform].end() > lanes[last].end() ? platform : last;
    }
    return last;
  }

  private double settledCost(Lane lane) {
    workLeft -= lane.settle();
    return cost(lane);
  }

  private double cost(Lane lane) {
    double beyond = 0;
    for (int at = 0; at < lane.size(); at++) {
      LaneJob item = lane.get(at);
      if (item.finish() > target) {
        double over = Math.min(item.duration, item.finish() - target);
        double lateness = (item.finish() - target - over / 2) / Math.max(1, span);
        beyond += item.width * over * (1 + 2 * lateness);
      }
    }
    double late = (double) Math.max(0, lane.end() - target);
    double urgency = late / Math.max(1, span);
    return beyond * speeds[lane.platform()]
        + WEIGHT_OF_END * late * (1 + urgency) * capacity / lanes.length;
  }

  private void accept(int platform, double cost) {
    Lane accepted = trials[platform];
    trials[platform] = lanes[platform];
    lanes[platform] = accepted;
    costs[platform] = cost;
  }

  private void keepIfBest() {
    long end = lanes[lastLane()].end();
    if (end < bestEnd) {
      bestEnd = end;
      for (Lane lane : lanes) {
        best[lane.platform()].copy(lane);
      }
    }
  }
}
