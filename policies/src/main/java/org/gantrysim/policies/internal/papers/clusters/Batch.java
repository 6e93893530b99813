package org.gantrysim.policies.internal.papers.clusters;

import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;

/**
 * Jobs for identical clusters, with the steps that the three planners share.
 *
 * @param jobs each job's width, and its duration at the clusters' speed
 * @param bound a makespan that no plan beats
 */
record Batch(Instance instance, PlannerSettings settings, Rectangles jobs, long bound) {

  /** From here on, a further plan is not worth its time if it can gain only 1%. */
  private static final int MANY_JOBS = 200_000;

  static Batch of(Instance instance, PlannerSettings settings) {
    Rectangles jobs = Rectangles.of(instance.widths(), instance.durations(0));
    return new Batch(instance, settings, jobs, Bounds.best(instance));
  }

  int clusters() {
    return instance.platformCount();
  }

  int width() {
    return instance.processors(0);
  }

  ClusterPair target(int secondWidth) {
    return new ClusterPair(width(), secondWidth, settings.contiguous());
  }

  /** On consecutive processors, the schemes compare with the best plan of that kind. */
  Guarantee inThisModel(Guarantee guarantee) {
    return settings.contiguous() ? guarantee.forStrips() : guarantee;
  }

  Plan planOf(Packing packing) {
    return packing.toPlan(instance, settings.contiguous());
  }

  /** The best list schedule on all clusters, improved by a short search. */
  Plan fastPlan() {
    if (instance.size() >= MANY_JOBS) {
      int[] widths = instance.widths();
      int[] list = CheapPlans.widestFirst(instance, widths);
      Plan first = ListScheduling.plan(instance, list, widths, settings.contiguous());
      if (isGoodEnough(first)) {
        return improve(first);
      }
    }
    return improve(CheapPlans.best(instance, settings.contiguous()));
  }

  /** The shorter of a fast plan and a construction's, once the holes in that are closed. */
  Outcome orBetter(Outcome constructed, Plan fast) {
    Plan plan = constructed.plan();
    if (isGoodEnough(fast) && fast.makespan() <= plan.makespan()) {
      return constructed.withPlan(fast);
    }
    if (settings.contiguous() && !plan.isContiguous()) {
      plan = Compaction.makeContiguous(plan);
    }
    Plan compact = Compaction.compact(plan, settings.contiguous());
    return constructed.withPlan(compact.makespan() < fast.makespan() ? improve(compact) : fast);
  }

  /**
   * Runs the scheme on one cluster, and spreads its schedule. One cluster needs at most N OPT, so N
   * times the bound is the first guess, and the last guess is a bound in turn.
   */
  Outcome throughScheme(
      BigFraction eps,
      int secondWidth,
      Function<SplitSchedule, Packing> partition,
      Guarantee guarantee) {
    long firstGuess =
        Math.min(Fractions.floor(BigFraction.of(bound).multiply(clusters())), jobs.totalHeight());
    OneClusterAeptas.Result result =
        new OneClusterAeptas(jobs, target(secondWidth), eps, settings.budget())
            .run(firstGuess, instance.share());
    Outcome outcome =
        Outcome.of(planOf(partition.apply(result.schedule())), guarantee, result.proven());
    if (result.tooManyPieces()) {
      outcome = outcome.withNote(OneClusterAeptas.TOO_MANY_PIECES);
    }
    return settings.contiguous()
        ? outcome
        : outcome.withLowerBound(Fractions.ceiling(BigFraction.of(result.guess(), clusters())));
  }

  private boolean isGoodEnough(Plan plan) {
    return instance.size() >= MANY_JOBS && plan.makespan() <= bound + bound / 100;
  }

  private Plan improve(Plan plan) {
    return PlanSearch.improve(plan, bound, settings);
  }
}
