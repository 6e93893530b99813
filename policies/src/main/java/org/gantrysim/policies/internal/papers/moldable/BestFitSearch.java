package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.moldable.DeadlineFit.Recipe;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;

/**
 * Looks for a short plan, with no guarantee: list schedules first, then {@link DeadlineFit} with a
 * bisection on the deadline for each of a few recipes, then small changes to the best recipe. Its
 * effort is bounded by step counts, so the result does not depend on the machine.
 */
final class BestFitSearch {
  /** A plan this close to the lower bound is not worth improving. */
  private static final double CLOSE = 1.005;

  /** A job is efficient on widths that add no more than this to its work. */
  private static final double EFFICIENT = 1.001;

  private static final double TOLERABLE = 1.1;
  private static final double CONTIGUOUS_EFFORT = 0.2;
  private static final long RECIPE_STEPS = 4_000_000;
  private static final int MOST_JOBS_TO_CHANGE = 2_000;
  private static final long CHANGE_STEPS = 100_000;
  private static final long CHANGE_STEPS_PER_PAIR = 500;
  private static final long CHANGE_STEPS_PER_RUN = 10_000_000;

  /** The typical worsening that a change may bring, as a share of an average job's area. */
  private static final double TEMPERATURE = 0.01;

  private final Curves jobs;
  private final long bound;
  private final DeadlineFit fit;
  private final int[] efficientWidths;
  private final Random random = new Random(0);
  private Recipe bestRecipe;
  private long bestDeadline;
  private long best = Long.MAX_VALUE;

  private BestFitSearch(Curves jobs, long bound) {
    this.jobs = jobs;
    this.bound = bound;
    fit = new DeadlineFit(jobs);
    efficientWidths = new int[jobs.count()];
    for (int job = 0; job < jobs.count(); job++) {
      efficientWidths[job] = widest(job, EFFICIENT);
    }
    List<Recipe> recipes = recipes();
    bestRecipe = recipes.get(0);
    for (Recipe recipe : recipes) {
      bisectDeadline(recipe);
    }
  }

  /** Never longer than list scheduling on the widths of the estimate, or on the jobs' own. */
  static BoundedPlan best(Curves jobs, boolean contiguous) {
    Estimate estimate = Estimate.of(jobs, Estimate.EXACT);
    long bound = Math.max(estimate.lowerBound(), Bounds.linear(jobs.instance()));
    Plan plan = best(jobs, estimate.widths(jobs), bound, contiguous);
    return new BoundedPlan(withShorterWaits(plan, contiguous), bound);
  }

  /** Packing puts short jobs last. Run backwards, the plan is no longer and most jobs wait less. */
  static Plan withShorterWaits(Plan plan, boolean contiguous) {
    Plan mirror = new Plan(plan.instance());
    long end = plan.makespan();
    for (int job = 0; job < plan.instance().size(); job++) {
      mirror.place(job, 0, end - plan.finish(job), plan.width(job), plan.firstProcessor(job));
    }
    Plan backwards = Compaction.compact(mirror, contiguous);
    return totalWait(backwards) < totalWait(plan) ? backwards : plan;
  }

  private static double totalWait(Plan plan) {
    return IntStream.range(0, plan.instance().size()).mapToDouble(plan::start).sum();
  }

  private static Plan best(Curves jobs, int[] widths, long bound, boolean contiguous) {
    Plan listed =
        Plan.shorter(
            CheapPlans.best(jobs.instance(), widths, contiguous),
            CheapPlans.best(jobs.instance(), contiguous));
    if (listed.makespan() <= CLOSE * bound) {
      return listed;
    }
    BestFitSearch search = new BestFitSearch(jobs, bound);
    if (search.best == Long.MAX_VALUE) {
      return listed;
    }
    search.varyBestRecipe();
    search.fit.pack(search.bestRecipe, search.bestDeadline);
    Plan fitted = search.fit.plan();
    if (!contiguous) {
      return Plan.shorter(listed, fitted);
    }
    // Best fit ignores where the processors are, so the general search has to mend the plan.
    Plan placed = Plan.shorter(listed, Compaction.makeContiguous(fitted));
    return PlanSearch.improve(placed, true, (long) (CLOSE * bound), CONTIGUOUS_EFFORT);
  }

  /** Narrow or efficient widths; longest or largest first; and four ways to treat gaps. */
  private List<Recipe> recipes() {
    int[] all = Orders.identity(jobs.count());
    int[] longestFirst = Orders.descending(all, job -> Orders.key(efficientTime(job)));
    int[] largestFirst = Orders.descending(all, job -> Orders.key(jobs.leastWork(job)));
    long veryShort = (long) efficientTime(longestFirst[all.length - 1 - all.length / 20]);
    long fairlyShort = (long) efficientTime(longestFirst[all.length - 1 - all.length / 4]);
    List<Recipe> recipes = new ArrayList<>();
    for (int[] order : List.of(longestFirst, largestFirst)) {
      for (int[] floors : List.of(new int[all.length], efficientWidths)) {
        recipes.add(new Recipe(order, floors, 0, 0));
        recipes.add(new Recipe(order, floors, 1, veryShort));
        recipes.add(new Recipe(order, floors, 1, fairlyShort));
        recipes.add(new Recipe(order, floors, 0.5, 0));
      }
    }
    return recipes;
  }

  private void bisectDeadline(Recipe recipe) {
    long missed = bound;
    long met = Math.min(best, bound + bound / 2 + 2);
    while (met > CLOSE * missed + 1 && fit.steps() < RECIPE_STEPS) {
      long deadline = missed + (met - missed) / 2;
      long makespan = pack(recipe, deadline);
      missed = makespan > deadline ? deadline : missed;
      met = Math.min(met, makespan);
    }
  }

  /** Anneals the area that overflows a deadline just below the best makespan. */
  private void varyBestRecipe() {
    double pairs = (double) jobs.count() * jobs.count();
    double effort =
        Math.min(CHANGE_STEPS_PER_PAIR * pairs, CHANGE_STEPS_PER_RUN * jobs.instance().share());
    double limit =
        fit.steps() + (jobs.count() > MOST_JOBS_TO_CHANGE ? 0 : Math.min(CHANGE_STEPS, effort));
    double temperature = TEMPERATURE * bound * jobs.processors() / jobs.count();
    Recipe current = bestRecipe;
    double overflow = Double.POSITIVE_INFINITY;
    while (fit.steps() < limit && best > CLOSE * bound) {
      long before = best;
      Recipe changed = overflow == Double.POSITIVE_INFINITY ? current : change(current);
      pack(changed, Math.max(bound, (long) (best / CLOSE)));
      if (best < before) {
        current = changed;
        overflow = Double.POSITIVE_INFINITY;
      } else if (fit.overflow() <= overflow - temperature * StrictMath.log(random.nextDouble())) {
        current = changed;
        overflow = fit.overflow();
      }
    }
  }

  /** Swaps two jobs or moves one, or gives one another floor, or both. */
  private Recipe change(Recipe recipe) {
    int[] order = recipe.order().clone();
    int[] floors = recipe.floors().clone();
    int from = random.nextInt(order.length);
    int to = random.nextInt(order.length);
    int job = order[from];
    int kind = random.nextInt(4);
    if (kind == 0) {
      order[from] = order[to];
      order[to] = job;
    } else if (kind < 3) {
      System.arraycopy(order, from + 1, order, from, order.length - 1 - from);
      System.arraycopy(order, to, order, to + 1, order.length - 1 - to);
      order[to] = job;
    }
    if (kind >= 2) {
      floors[job] = randomFloor(job);
    }
    return new Recipe(order, floors, recipe.gapWeight(), recipe.reserve());
  }

  private int randomFloor(int job) {
    if (!jobs.instance().isMoldable(job)) {
      return 0;
    }
    int narrowest = Math.max(1, jobs.narrowest(job, (double) best));
    int widest = (int) Math.min(jobs.processors(), widest(job, TOLERABLE) + 1L);
    return switch (random.nextInt(3)) {
      case 0 -> 0;
      case 1 -> efficientWidths[job];
      default -> narrowest + random.nextInt(Math.max(1, widest - narrowest + 1));
    };
  }

  private long pack(Recipe recipe, long deadline) {
    long makespan = fit.pack(recipe, deadline);
    if (makespan < best) {
      best = makespan;
      bestRecipe = recipe;
      bestDeadline = deadline;
    }
    return makespan;
  }

  /** The greatest width that raises the job's work, from what the bound needs, by this factor. */
  private int widest(int job, double factor) {
    int needed = jobs.narrowest(job, Math.max((double) bound, jobs.shortestTime(job)));
    return jobs.widest(job, factor * jobs.work(job, needed));
  }

  private double efficientTime(int job) {
    return jobs.time(job, efficientWidths[job]);
  }
}
