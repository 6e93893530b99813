package org.gantrysim.policies.internal.toolkit.search;

import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;

/**
 * Shortens a plan by changing the order, the platforms and the moldable widths of its jobs. It
 * stops at the lower bound, never returns a longer plan, and gives the same plan on every machine.
 */
public final class PlanSearch {
  /** About a second's work, for a whole run. */
  private static final double WORK_OF_A_RUN = 1e9;

  private static final int MOVABLE_JOBS = 400;

  /** More effort moves more jobs, but a step takes quadratic time in them. */
  private static final int MOST_GROWTH = 8;

  private PlanSearch() {}

  /** Searches from the best plan, with the usual effort. */
  public static void improve(Incumbent best) {
    best.improve(improve(best.plan(), best.lowerBound(), best.settings()));
  }

  /** Searches with the usual effort, within the run's settings and its budget. */
  public static Plan improve(Plan start, long lowerBound, PlannerSettings settings) {
    return improve(start, settings.contiguous(), lowerBound, 1, settings.budget(), 1);
  }

  /** Searches without a time limit, with the usual effort multiplied by a factor. */
  public static Plan improve(Plan start, boolean contiguous, long lowerBound, double effort) {
    return improve(start, contiguous, lowerBound, effort, Budget.unlimited(), 1);
  }

  /** The same, stopping early when the budget is spent; each seed searches differently. */
  public static Plan improve(
      Plan start, boolean contiguous, long lowerBound, double effort, Budget budget, long seed) {
    Instance instance = start.instance();
    Plan plan = contiguous && !start.isContiguous() ? Compaction.makeContiguous(start) : start;
    if (plan.makespan() <= lowerBound || budget.isSpent()) {
      return plan;
    }
    Tail tail =
        new Tail(
            plan, contiguous, (int) (MOVABLE_JOBS * Math.min(Math.max(1, effort), MOST_GROWTH)));
    if (!tail.isSearchable()) {
      return plan;
    }
    long work = (long) (WORK_OF_A_RUN * effort * instance.share());
    // A handful of jobs has few arrangements, and more steps would only repeat them.
    long steps = (long) (effort * 20 * StrictMath.pow(tail.size(), 4));
    Annealing annealing = new Annealing(instance, tail.lanes(), contiguous, lowerBound, seed);
    return Plan.shorter(plan, tail.with(annealing.run(work, steps, tail.isReversible(), budget)));
  }
}
