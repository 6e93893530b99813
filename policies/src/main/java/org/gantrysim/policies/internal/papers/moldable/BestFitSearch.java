package org.gantrysim.policies.internal.papers.moldable;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.moldable.DeadlineFit.Recipe;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a short plan, which the paper does not: it varies the deadline and the recipe of {@link
 * DeadlineFit}. Effort is counted in steps, so the result does not depend on the machine.
 *
 * <p>{@link PlanSearch} changes one width at a time, where best fit chooses them all anew. On
 * planted optima of 12 to 400 jobs, that search alone ended 2 to 10% above the optimum on average,
 * in at least twice the time, and this one within 1%. Put after best fit, in place of the annealing
 * of recipes, it took longer on 25 jobs and ended up to 4.3% above, against 3.5%.
 */
final class BestFitSearch {
  private static final String METHOD = "best fit";

  /** A plan this close to the lower bound is not worth improving. */
  private static final double CLOSE = 1.005;

  /** Up to here, running the plan backwards takes too little time to matter after the limit. */
  private static final int MOST_JOBS_TO_MIRROR_LATE = 20_000;

  private static final double CONTIGUOUS_EFFORT = 0.2;
  private static final long RECIPE_STEPS = 4_000_000;
  private static final int MOST_JOBS_TO_CHANGE = 2_000;
  private static final long CHANGE_STEPS = 100_000;
  private static final long CHANGE_STEPS_PER_PAIR = 500;
  private static final long CHANGE_STEPS_PER_RUN = 10_000_000;

  /** The typical worsening that a change may bring, as a share of an average job's area. */
  private static final double TEMPERATURE = 0.01;

  /** The overflow of a recipe that has not been packed under the present deadline. */
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;

  private final Curves jobs;
  private final long bound;
  private final Budget budget;
  private final DeadlineFit fit;
  private final Recipes recipes;

  /** The shortest packing is made a plan only at the end, since that costs more than to pack. */
  private record Trial(Recipe recipe, @Nullable Supplier<Plan> plan, long makespan) {}

  private Trial shortest;

  private BestFitSearch(Curves jobs, long bound, Budget budget) {
    this.jobs = jobs;
    this.bound = bound;
    this.budget = budget;
    fit = new DeadlineFit(jobs, budget);
    recipes = new Recipes(jobs, bound);
    List<Recipe> standard = recipes.standard();
    shortest = new Trial(standard.get(0), null, Long.MAX_VALUE);
    standard.forEach(this::bisectDeadline);
  }

  /** List scheduling, then best fit if that leaves a gap to the bound, then shorter waits. */
  static void offer(Curves jobs, Incumbent best) {
    boolean contiguous = best.settings().contiguous();
    Budget budget = best.settings().budget();
    Estimate estimate = Estimate.of(jobs, Estimate.EXACT, budget);
    best.raise(Math.max(estimate.lowerBound(), Bounds.linear(best.batch())));
    best.offer(
        CheapPlans.METHOD,
        CheapPlans.best(best.batch(), estimate.widths(jobs), contiguous, budget));
    if (!budget.isSpent()) {
      best.offer(CheapPlans.METHOD, CheapPlans.best(best.batch(), contiguous, budget));
    }
    if (best.makespan() > CLOSE * best.lowerBound() && !budget.isSpent()) {
      new BestFitSearch(jobs, best.lowerBound(), budget).annealAndOffer(best);
    }
    if (jobs.count() <= MOST_JOBS_TO_MIRROR_LATE || !budget.isSpent()) {
      shortenWaits(best);
    }
  }

  /** Packing puts short jobs last. Run backwards, the plan is no longer and most jobs wait less. */
  static void shortenWaits(Incumbent best) {
    Plan plan = best.plan();
    Plan mirror = new Plan(best.batch());
    for (int job = 0; job < best.batch().size(); job++) {
      long start = best.makespan() - plan.finish(job);
      mirror.place(job, 0, start, plan.width(job), plan.firstProcessor(job));
    }
    Plan backwards = Compaction.compact(mirror, best.settings().contiguous());
    if (totalWait(backwards) < totalWait(plan)) {
      best.rearrange(backwards);
    }
  }

  private static double totalWait(Plan plan) {
    return IntStream.range(0, plan.instance().size()).mapToDouble(plan::start).sum();
  }

  private void annealAndOffer(Incumbent best) {
    if (shortest.makespan() == Long.MAX_VALUE) {
      return;
    }
    annealRecipe();
    Plan fitted = Objects.requireNonNull(shortest.plan()).get();
    if (best.settings().contiguous()) {
      // Best fit ignores where the processors are, so the general search has to mend the plan.
      best.offer(METHOD, Compaction.makeContiguous(fitted));
      best.improve(
          PlanSearch.improve(
              best.plan(), true, (long) (CLOSE * bound), CONTIGUOUS_EFFORT, budget, 1));
    } else {
      best.offer(METHOD, fitted);
    }
  }

  private void bisectDeadline(Recipe recipe) {
    long missed = bound;
    long met = Math.min(shortest.makespan(), bound + bound / 2 + 2);
    while (met > CLOSE * missed + 1 && fit.steps() < RECIPE_STEPS && !budget.isSpent()) {
      long deadline = missed + (met - missed) / 2;
      long makespan = pack(recipe, deadline);
      missed = makespan > deadline ? deadline : missed;
      met = Math.min(met, makespan);
    }
  }

  /** Anneals the area that overflows a deadline just below the shortest makespan. */
  private void annealRecipe() {
    Random random = new Random(0);
    double limit = fit.steps() + stepsForChanges();
    double temperature = TEMPERATURE * bound * jobs.processors() / jobs.count();
    Recipe current = shortest.recipe();
    double overflow = UNKNOWN;
    while (fit.steps() < limit && shortest.makespan() > CLOSE * bound && !budget.isSpent()) {
      long toBeat = shortest.makespan();
      Recipe tried = overflow == UNKNOWN ? current : recipes.change(current, toBeat, random);
      if (pack(tried, Math.max(bound, (long) (toBeat / CLOSE))) < toBeat) {
        current = tried;
        overflow = UNKNOWN;
      } else if (fit.overflow() <= overflow - temperature * StrictMath.log(random.nextDouble())) {
        current = tried;
        overflow = fit.overflow();
      }
    }
  }

  private double stepsForChanges() {
    double pairs = (double) jobs.count() * jobs.count();
    double steps =
        Math.min(CHANGE_STEPS_PER_PAIR * pairs, CHANGE_STEPS_PER_RUN * jobs.instance().share());
    return jobs.count() > MOST_JOBS_TO_CHANGE ? 0 : Math.min(CHANGE_STEPS, steps);
  }

  private long pack(Recipe recipe, long deadline) {
    long makespan = fit.pack(recipe, deadline);
    if (makespan < shortest.makespan()) {
      shortest = new Trial(recipe, fit.lastPlan(), makespan);
    }
    return makespan;
  }
}
