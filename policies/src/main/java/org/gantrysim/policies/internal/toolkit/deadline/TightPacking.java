package org.gantrysim.policies.internal.toolkit.deadline;

import java.util.SplittableRandom;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;

/**
 * Looks for a plan of rigid jobs that wastes next to nothing. It fixes a deadline, and changes the
 * list of {@link DeadlineFill} for as long as that leaves out no more work.
 */
public final class TightPacking {
  public static final String METHOD = "best fit to a deadline";

  private static final int MOST_JOBS = 5_000;
  private static final int MOST_PLATFORMS = 64;
  private static final double WORK = 1e8;
  private static final int PATIENCE = 2;

  private final Incumbent best;
  private final Instance jobs;
  private final Budget budget;
  private final SplittableRandom random;

  private TightPacking(Incumbent best, Budget budget, long seed) {
    this.best = best;
    this.budget = budget;
    jobs = best.batch();
    random = new SplittableRandom(seed);
  }

  public static boolean applies(Instance jobs, boolean contiguous) {
    return !contiguous
        && jobs.size() <= MOST_JOBS
        && jobs.platformCount() <= MOST_PLATFORMS
        && !jobs.hasReleases()
        && !jobs.hasMoldableJobs();
  }

  /** Aims at the lower bound, and then at ever shorter deadlines just below the best plan. */
  public static void improve(Incumbent best, double effort, Budget budget, long seed) {
    TightPacking search = new TightPacking(best, budget, seed);
    long work = (long) (effort * Math.min(WORK, 100 * StrictMath.pow(best.batch().size(), 5)));
    long grain = Bounds.grain(best.batch());
    boolean gained = !search.meet(best.lowerBound(), work / 2);
    while (gained && best.makespan() > best.lowerBound()) {
      long gap = best.makespan() - best.lowerBound();
      gained = search.meet((best.makespan() - 1 - gap / 4) / grain * grain, work / 2);
    }
  }

  private boolean meet(long deadline, long work) {
    long left = work;
    while (left > 0 && !budget.isSpent()) {
      DeadlineFill fit = new DeadlineFill(jobs, deadline, random.nextBoolean());
      if (descend(fit, left)) {
        return best.offer(METHOD, fit.plan());
      }
      left -= fit.work();
    }
    return false;
  }

  /** Swaps jobs in a new list until all fit, or for long nothing has been gained. */
  private boolean descend(DeadlineFill fit, long work) {
    double widthsPart = random.nextDouble();
    int[] list =
        Orders.descending(
            Orders.identity(jobs.size()),
            job ->
                Orders.key(
                    StrictMath.pow(jobs.width(job), widthsPart)
                        * StrictMath.pow((double) jobs.runtime(job), 1 - widthsPart)));
    double leftOut = fit.fill(list);
    long patience = (long) PATIENCE * list.length * list.length;
    for (long idle = 0;
        leftOut > 0 && idle < patience && fit.work() < work && !budget.isSpent();
        idle++) {
      int first = random.nextInt(list.length);
      int second = random.nextInt(list.length);
      swap(list, first, second);
      double tried = fit.fill(list);
      if (tried > leftOut) {
        swap(list, first, second);
      } else if (tried < leftOut) {
        leftOut = tried;
        idle = 0;
      }
    }
    return leftOut == 0;
  }

  private static void swap(int[] list, int first, int second) {
    int job = list[first];
    list[first] = list[second];
    list[second] = job;
  }
}
