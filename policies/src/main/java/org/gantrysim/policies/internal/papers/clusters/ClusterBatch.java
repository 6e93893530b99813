package org.gantrysim.policies.internal.papers.clusters;

import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;

/**
 * Jobs for identical clusters, with the steps that the three planners share.
 *
 * @param jobs each job's width, and its duration at the clusters' speed
 */
record ClusterBatch(Incumbent best, Rectangles jobs) {
  /** From here on, a further plan is not worth its time if it can gain only 1%. */
  private static final int MANY_JOBS = 200_000;

  static ClusterBatch of(Incumbent best) {
    Instance batch = best.batch();
    if (best.lowerBound() == 0) {
      best.raise(Bounds.best(batch));
    }
    return new ClusterBatch(best, Rectangles.of(batch.widths(), batch.durations(0)));
  }

  /** The best list schedule on all clusters, improved by a short search. */
  static void offerListSchedule(Incumbent best) {
    Instance batch = best.batch();
    boolean contiguous = best.settings().contiguous();
    best.raise(Bounds.best(batch));
    if (batch.size() >= MANY_JOBS) {
      int[] widths = batch.widths();
      best.offer(
          CheapPlans.METHOD,
          ListScheduling.plan(batch, CheapPlans.widestFirst(batch, widths), widths, contiguous));
    }
    if (!isGoodEnough(best)) {
      best.offer(CheapPlans.METHOD, CheapPlans.best(batch, contiguous));
    }
    PlanSearch.improve(best);
  }

  private static boolean isGoodEnough(Incumbent best) {
    return best.batch().size() >= MANY_JOBS
        && best.makespan() <= best.lowerBound() + best.lowerBound() / 100;
  }

  int clusters() {
    return best.batch().platformCount();
  }

  int width() {
    return best.batch().processors(0);
  }

  PlannerSettings settings() {
    return best.settings();
  }

  ClusterPair pair(int secondWidth) {
    return new ClusterPair(width(), secondWidth, settings().contiguous());
  }

  Plan planOf(Packing packing) {
    return packing.toPlan(best.batch(), settings().contiguous());
  }

  /** Offers a construction's plan; unless it is to be pure, with its holes closed. */
  void offer(String method, Plan plan, boolean proven) {
    boolean contiguous = settings().contiguous();
    if (proven) {
      best.prove(plan.makespan());
    }
    if (settings().pure()) {
      best.offer(method, plan);
    } else if (!isGoodEnough(best) || plan.makespan() < best.makespan()) {
      Plan legal = contiguous && !plan.isContiguous() ? Compaction.makeContiguous(plan) : plan;
      if (best.offer(method, Compaction.compact(legal, contiguous))) {
        PlanSearch.improve(best);
      }
    }
  }

  /**
   * Runs the scheme on one cluster, and spreads its schedule. One cluster needs at most N OPT, so N
   * times the bound is the first guess, and the last guess is a bound in turn.
   */
  void throughScheme(BigFraction eps, int secondWidth, Function<SplitSchedule, Packing> partition) {
    long firstGuess =
        Math.min(
            Fractions.floor(BigFraction.of(best.lowerBound()).multiply(clusters())),
            jobs.totalHeight());
    OneClusterAeptas.Result result =
        new OneClusterAeptas(jobs, pair(secondWidth), eps, settings().budget())
            .run(firstGuess, best.batch().share());
    offer(
        Incumbent.CONSTRUCTION
            + "the scheme with "
            + result.origin()
            + (clusters() == 1 ? "" : ", partitioned"),
        planOf(partition.apply(result.schedule())),
        result.proven());
    if (result.tooManyPieces()) {
      best.note(OneClusterAeptas.TOO_MANY_PIECES);
    }
    if (!settings().contiguous()) {
      raiseByOneCluster(result.guess());
    }
  }

  /** Takes a lower bound for all jobs on one cluster. */
  void raiseByOneCluster(long bound) {
    best.raise(Fractions.ceiling(BigFraction.of(bound, clusters())));
  }
}
