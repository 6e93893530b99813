package org.gantrysim.policies.internal.planning;

import java.util.function.Supplier;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.Orders;
import org.jspecify.annotations.Nullable;

/**
 * Plans moldable jobs against a guessed deadline, and bisects the guess. Each job in turn takes the
 * platform on which it meets the deadline with the fewest processor-seconds, on the leanest width
 * that does so from its earliest hole there.
 *
 * <p>A width suits only one speed and one start. List schedules and the linear program choose it
 * before either is known, so they crowd the fast platforms with jobs that could run anywhere, and
 * leave those with a long serial part to the slow ones.
 */
public final class DeadlinePlans {
  public static final String METHOD = "leanest widths under a deadline";

  /** Steps of the profiles that a whole run may visit, which is about two seconds' work. */
  private static final double STEPS = 3e9;

  /** What choosing a width costs, in such steps. */
  private static final int STEPS_OF_A_WIDTH = 200;

  private static final double PRECISION = 0.002;
  private static final int MOST_WIDENINGS = 12;
  private static final int JOBS_BETWEEN_LOOKS = 64;

  private final Incumbent best;
  private final Instance instance;
  private final Curves curves;
  private final int[] fastestFirst;
  private final double[] speeds;
  private double stepsLeft;

  private record Place(int platform, long start, int width, double area) {}

  private DeadlinePlans(Incumbent best) {
    this.best = best;
    instance = best.batch();
    curves = Curves.of(instance);
    fastestFirst = instance.park().fastestFirst();
    speeds = instance.park().speeds();
    stepsLeft = STEPS * instance.share();
  }

  /**
   * Offers the shortest such plan, and a {@link DeadlineBound}, to an incumbent that has a plan.
   */
  public static void offer(Incumbent best) {
    if (best.makespan() > best.lowerBound() && !best.settings().budget().isSpent()) {
      new DeadlinePlans(best).search();
    }
  }

  private void search() {
    DeadlineBound.raise(curves, best);
    int[] all = Orders.identity(instance.size());
    bisect(() -> Orders.descending(all, job -> Orders.key(soonestFinish(job))));
    bisect(() -> Orders.descending(all, job -> Orders.key(leastArea(job))));
    bisect(() -> Orders.descending(all, job -> Orders.key(awkwardness(job))));
  }

  private void bisect(Supplier<int[]> priority) {
    if (isExhausted()) {
      return;
    }
    int[] order = priority.get();
    Plan shortest = null;
    long missed = best.lowerBound() - 1;
    long met = best.makespan();
    while (met - missed > 1 + PRECISION * met && !isExhausted()) {
      long deadline = missed + (met - missed) / 2;
      Plan plan = pack(order, deadline);
      if (plan == null) {
        missed = deadline;
      } else {
        shortest = plan;
        met = plan.makespan();
      }
    }
    if (shortest != null) {
      best.offer(
          METHOD, best.settings().contiguous() ? Compaction.makeContiguous(shortest) : shortest);
    }
  }

  /** The jobs that come first in this order are those that only a fast platform can serve. */
  private double soonestFinish(int job) {
    double shortest = Double.POSITIVE_INFINITY;
    for (int platform : fastestFirst) {
      if (instance.fits(job, platform)) {
        shortest =
            Math.min(shortest, curves.time(job, instance.processors(platform)) / speeds[platform]);
      }
    }
    return instance.release(job) + shortest;
  }

  /** The work on the width that the best plan so far would ask of the job at speed 1. */
  private double leastArea(int job) {
    return curves.work(job, leanest(job));
  }

  /** The larger of the job's shares of the time and of the width, so wide rigid jobs come early. */
  private double awkwardness(int job) {
    return Math.max(
        soonestFinish(job) / best.makespan(), leanest(job) / (double) curves.processors());
  }

  private int leanest(int job) {
    return curves.leanest(
        job, (double) (best.makespan() - instance.release(job)), curves.processors());
  }

  /** Null if a job misses the deadline, or if the effort runs out. */
  private @Nullable Plan pack(int[] order, long deadline) {
    Plan plan = new Plan(instance);
    FlatProfile[] profiles = FlatProfile.idle(instance);
    for (int at = 0; at < order.length; at++) {
      int job = order[at];
      Place place = null;
      for (int platform : fastestFirst) {
        if (instance.fits(job, platform)) {
          place = cheaper(place, job, platform, profiles[platform], deadline);
        }
      }
      if (place == null || (at % JOBS_BETWEEN_LOOKS == 0 && isExhausted())) {
        return null;
      }
      plan.place(job, place.platform(), place.start(), place.width(), Simulation.ANY_PROCESSORS);
      profiles[place.platform()].reserve(place.start(), plan.finish(job), place.width());
    }
    return plan;
  }

  /** A late hole asks for a greater width, whose hole may be later still, until the two agree. */
  private @Nullable Place cheaper(
      @Nullable Place known, int job, int platform, FlatProfile profile, long deadline) {
    long start = instance.release(job);
    for (int widening = 0; widening < MOST_WIDENINGS; widening++) {
      stepsLeft -= STEPS_OF_A_WIDTH;
      long room = deadline - start;
      int width = curves.leanest(job, room * speeds[platform], instance.processors(platform));
      long duration = instance.duration(job, platform, width);
      double area = (double) width * duration;
      if (duration > room || (known != null && area >= known.area())) {
        break;
      }
      stepsLeft -= profile.steps();
      start = profile.earliest(instance.release(job), width, duration);
      if (start + duration <= deadline) {
        return new Place(platform, start, width, area);
      }
    }
    return known;
  }

  private boolean isExhausted() {
    return stepsLeft <= 0 || best.settings().budget().isSpent();
  }
}
