package org.gantrysim.policies.internal.papers.moldable;

import java.util.function.Supplier;
import org.gantrysim.engine.Simulation;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * Best fit for moldable jobs. It takes the jobs in a given order, and gives each the start and
 * width that meet a deadline with the least waste: its work, the idle time that it buries, and a
 * share of the gap that it leaves before the deadline. It has no guarantee.
 */
final class DeadlineFit {
  /**
   * How to pack.
   *
   * @param floors by job, a width to stay at or above wherever that meets the deadline
   * @param gapWeight the share of the gap above a job that counts as waste
   * @param reserve if positive, a job may instead leave at least this much time for another, and
   *     then pays {@link #OPEN_PENALTY} in place of its gap
   */
  record Recipe(int[] order, int[] floors, double gapWeight, long reserve) {}

  /** A start, as a level of the free times, and a width; with the area that they waste. */
  private record Place(int level, int width, double waste) {}

  private static final Place NOWHERE = new Place(0, Curves.NONE, Double.POSITIVE_INFINITY);

  /** A share of the job's work. A job that closes a gap with less waste than this is preferred. */
  private static final double OPEN_PENALTY = 0.1;

  private static final int MOST_STARTS_TRIED = 12;
  private static final int MOST_LATE_STARTS_TRIED = 64;

  private static final int VISITS_PER_STEP = 16;
  private static final long MOST_STEPS_PER_PACKING = 20_000_000;

  /** Above this many free times, finishes are rounded up so that they merge. */
  private static final int MANY_LEVELS = 1024;

  private static final int GRAINS_PER_JOB = 128;

  private static final int JOBS_BETWEEN_LOOKS = 256;

  private final Curves jobs;
  private final Budget budget;
  private final FreeTimes free;
  private final long[] starts;
  private final int[] widths;
  private double overflow;
  private long steps;

  DeadlineFit(Curves jobs, Budget budget) {
    this.jobs = jobs;
    this.budget = budget;
    free = new FreeTimes(jobs.count());
    starts = new long[jobs.count()];
    widths = new int[jobs.count()];
  }

  /**
   * Packs all jobs and returns the makespan, or {@code Long.MAX_VALUE} if that takes too many steps
   * or outlasts the budget. A job that cannot meet the deadline ends as soon as it can.
   */
  long pack(Recipe recipe, long deadline) {
    free.reset(jobs.processors());
    overflow = 0;
    long makespan = 0;
    long limit = steps() + MOST_STEPS_PER_PACKING;
    int packed = 0;
    for (int job : recipe.order()) {
      if (steps() > limit || (++packed % JOBS_BETWEEN_LOOKS == 0 && budget.isSpent())) {
        return Long.MAX_VALUE;
      }
      Place place = leastWasteful(job, recipe, deadline);
      long finish = start(job, place.width() == Curves.NONE ? earliestFinish(job) : place);
      makespan = Math.max(makespan, finish);
      overflow += (double) widths[job] * Math.max(0, finish - deadline);
    }
    return makespan;
  }

  /** The area of the last packing that lies beyond its deadline. */
  double overflow() {
    return overflow;
  }

  /** How many places have been tried in all, as a measure of effort. */
  long steps() {
    return steps + free.visits() / VISITS_PER_STEP;
  }

  /**
   * The last packing as a plan. Its times can be a microsecond off, which compaction puts right.
   */
  Supplier<Plan> lastPlan() {
    long[] keptStarts = starts.clone();
    int[] keptWidths = widths.clone();
    return () -> {
      Plan plan = new Plan(jobs.instance());
      for (int job = 0; job < keptStarts.length; job++) {
        plan.place(job, 0, keptStarts[job], keptWidths[job], Simulation.ANY_PROCESSORS);
      }
      return Compaction.compact(plan, false);
    };
  }

  /** Returns the job's finish. */
  private long start(int job, Place place) {
    starts[job] = free.time(place.level());
    widths[job] = place.width();
    long duration = duration(job, place.width());
    long grain =
        free.levels() > MANY_LEVELS ? Long.highestOneBit(duration / GRAINS_PER_JOB + 1) : 1;
    free.occupy(place.level(), place.width(), Multiples.roundUp(starts[job] + duration, grain));
    return starts[job] + duration;
  }

  /** The job closes a gap or leaves the reserve; if it can do neither, it drops its floor. */
  private Place leastWasteful(int job, Recipe recipe, long deadline) {
    int floor = recipe.floors()[job];
    Place best = improve(NOWHERE, job, floor, deadline, recipe.gapWeight(), 0);
    if (recipe.reserve() > 0) {
      best = improve(best, job, floor, deadline - recipe.reserve(), 0, OPEN_PENALTY);
    }
    if (best.width() == Curves.NONE && floor > 1) {
      best = improve(best, job, 1, deadline, recipe.gapWeight(), 0);
    }
    return best;
  }

  /** Tries ever greater widths, each at the last start from which it meets the deadline. */
  private Place improve(
      Place known, int job, int floor, long deadline, double gapWeight, double penalty) {
    Place best = known;
    int level = 0;
    for (int tried = 0; tried < MOST_STARTS_TRIED && level < free.levels(); tried++, level++) {
      steps++;
      int narrowest = jobs.narrowest(job, (double) (deadline - free.time(level)));
      if (narrowest == Curves.NONE) {
        break;
      }
      int width = Math.max(narrowest, floor);
      long duration = duration(job, width);
      double waste = (1 + penalty) * width * duration;
      if (waste >= best.waste()) {
        break;
      }
      level = Math.max(level, free.levelAt(deadline - duration));
      waste += gapWeight * width * (deadline - duration - free.time(level));
      waste += free.idleBelow(level, width, best.waste() - waste);
      if (waste < best.waste()) {
        best = new Place(level, width, waste);
      }
    }
    return best;
  }

  /**
   * For a job that misses the deadline: all that is idle at some start, or as much as it can use.
   */
  private Place earliestFinish(int job) {
    Place best = NOWHERE;
    double earliest = Double.POSITIVE_INFINITY;
    double bestTime = 0;
    int idle = 0;
    int tried = 0;
    for (int level = 0; level < free.levels() && tried < MOST_LATE_STARTS_TRIED; level++) {
      if (free.time(level) + jobs.shortestTime(job) >= earliest) {
        break;
      }
      steps++;
      idle += free.count(level);
      if (idle >= jobs.leastWidth(job)) {
        tried++;
        double time = Math.max(jobs.time(job, idle), jobs.shortestTime(job));
        if (free.time(level) + time < earliest) {
          earliest = free.time(level) + time;
          bestTime = time;
          best = new Place(level, idle, 0);
        }
      }
    }
    return new Place(best.level(), Math.min(best.width(), jobs.narrowest(job, bestTime)), 0);
  }

  private long duration(int job, int width) {
    return (long) Math.ceil(jobs.time(job, width));
  }
}
