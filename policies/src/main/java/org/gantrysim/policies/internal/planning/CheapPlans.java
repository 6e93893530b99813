package org.gantrysim.policies.internal.planning;

import java.util.List;
import org.gantrysim.engine.internal.Orders;

/** List schedules in the usual orders: the plans that any scheme has to beat. */
public final class CheapPlans {
  public static final String METHOD = "list scheduling";

  private static final int MOST_JOBS_IN_SERIES = 10_000;

  private CheapPlans() {}

  /** The jobs widest first, and longest first among equal widths (given by job). */
  public static int[] widestFirst(Instance instance, int[] widths) {
    return Orders.descending(longestFirst(instance, widths), job -> widths[job]);
  }

  public static int[] longestFirst(Instance instance, int[] widths) {
    return Orders.descending(
        Orders.identity(instance.size()), job -> instance.runtime(job, widths[job]));
  }

  public static int[] largestFirst(Instance instance, int[] widths) {
    return Orders.descending(
        Orders.identity(instance.size()),
        job -> Orders.key((double) widths[job] * instance.runtime(job, widths[job])));
  }

  /** Offers the best cheap plan, and the lower bound that planners start from. */
  public static void offer(Incumbent best) {
    best.raise(Bounds.best(best.batch()));
    if (best.batch().hasMoldableJobs()) {
      best.offer(
          METHOD, best(best.batch(), best.settings().contiguous(), best.settings().budget()));
      DeadlinePlans.offer(best);
    } else {
      best.offer(METHOD, best(best.batch(), best.settings().contiguous()));
    }
  }

  /** The best of these orders, on the jobs' own widths and on a few other choices of width. */
  public static Plan best(Instance instance, boolean contiguous) {
    return best(instance, contiguous, Budget.unlimited());
  }

  /** The same, but once the budget is spent only one list schedule. */
  public static Plan best(Instance instance, boolean contiguous, Budget budget) {
    Plan best = best(instance, instance.widths(), contiguous, budget);
    if (instance.hasMoldableJobs()) {
      long bound = Bounds.linear(instance);
      for (long deadline : new long[] {bound / 4, bound, bound + bound / 2}) {
        if (!budget.isSpent()) {
          int[] widths = RoundedWidths.forDeadline(instance, deadline);
          best = Plan.shorter(best, best(instance, widths, contiguous, budget));
        }
      }
    }
    return best;
  }

  /** The best of these orders on the given widths; with releases, placed in series too. */
  public static Plan best(Instance instance, int[] widths, boolean contiguous, Budget budget) {
    Plan best = ListScheduling.plan(instance, widestFirst(instance, widths), widths, contiguous);
    if (instance.size() > 1 && !budget.isSpent()) {
      best =
          Plan.shorter(
              best,
              ListScheduling.plan(instance, longestFirst(instance, widths), widths, contiguous));
    }
    if (instance.size() > 1 && !budget.isSpent()) {
      best =
          Plan.shorter(
              best,
              ListScheduling.plan(instance, largestFirst(instance, widths), widths, contiguous));
    }
    if (instance.hasReleases() && !contiguous && instance.size() <= MOST_JOBS_IN_SERIES) {
      for (int[] list :
          List.of(
              widestFirst(instance, widths),
              largestFirst(instance, widths),
              Orders.identity(instance.size()))) {
        if (!budget.isSpent()) {
          best = Plan.shorter(best, SerialScheduling.plan(instance, list, widths));
        }
      }
    }
    return best;
  }
}
