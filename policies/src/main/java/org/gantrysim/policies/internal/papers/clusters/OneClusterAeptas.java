package org.gantrysim.policies.internal.papers.clusters;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.toolkit.packing.ConfigurationLp;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.WidthGroups;
import org.gantrysim.policies.internal.toolkit.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * The approximation scheme for one cluster (Theorem 3) or one strip (Theorem 4) of Jansen and Rau,
 * "Linear Time Algorithms for Multiple Cluster Scheduling and Multiple Strip Packing". It schedules
 * the jobs within (1 + eps) OPT, but for some that can all run at once on a second cluster.
 *
 * <p>It keeps a guess of the makespan that is known not to be above the optimum, and is done when
 * the schedule built around some layout of the large jobs is within 1 + eps of it. Layouts come
 * from list scheduling, a search and then a solver, whose refutations raise the guess. Where the
 * paper would try every other layout, this moves on to the next gap, under the last of which all
 * jobs are large and the solver's answer is final. So the running time is not the paper's.
 */
final class OneClusterAeptas {
  /**
   * How much finer than eps the inner accuracy is: the rounding costs three steps, the medium jobs
   * three, and the small ones the rest.
   */
  private static final int STEPS_IN_EPS = 3 + 3 + Construction.SMALL_JOB_STEPS;

  private static final int MOST_GROUPS_FOR_BOUND = 200;
  private static final int MOST_PIECES_FOR_SOLVER = 20_000;

  static final String TOO_MANY_PIECES =
      "The scheme stopped early: it gives its solver at most "
          + MOST_PIECES_FOR_SOLVER
          + " large jobs.";

  /**
   * The end of a run.
   *
   * @param origin which classes of jobs the schedule has, and what laid out the large ones
   * @param guess the last guess
   * @param proven whether the first cluster is within 1 + eps of it
   * @param tooManyPieces whether it is not, and the solver's final answer could not be asked for
   */
  record Result(
      SplitSchedule schedule, String origin, long guess, boolean proven, boolean tooManyPieces) {}

  /** A simplified instance, and the best layout of its pieces that was found without a solver. */
  private record Attempt(Construction construction, Packing layout, String maker) {}

  private final Rectangles jobs;
  private final ClusterPair clusters;
  private final BigFraction eps;
  private final long steps;
  private final Budget budget;
  private long guess;
  private @Nullable SplitSchedule best;
  private String origin = "";

  OneClusterAeptas(Rectangles jobs, ClusterPair clusters, BigFraction eps, Budget budget) {
    this.jobs = jobs;
    this.clusters = clusters;
    this.eps = eps;
    this.steps = innerSteps(eps);
    this.budget = budget;
  }

  /** One over the inner accuracy. */
  static long innerSteps(BigFraction eps) {
    return Fractions.ceiling(eps.reciprocal().multiply(STEPS_IN_EPS));
  }

  /**
   * Runs the scheme. The final guess is at most the larger of the first and the optimum.
   *
   * @param share the part of the run's effort that this batch may have
   */
  Result run(long firstGuess, double share) {
    guess = Math.max(firstGuess, SplitSchedule.workBound(jobs, clusters.width()));
    List<Attempt> attempts = new ArrayList<>();
    for (Gap gap : Gap.walk(jobs, clusters, steps)) {
      if (!isMet()) {
        attempts.add(warmStart(new Construction(jobs, clusters, gap), attempts.isEmpty(), share));
      }
    }
    for (Attempt attempt : attempts) {
      solve(attempt);
    }
    boolean tooManyPieces = !isMet() && jobs.count() > MOST_PIECES_FOR_SOLVER;
    return new Result(Objects.requireNonNull(best), origin, guess, isMet(), tooManyPieces);
  }

  private Attempt warmStart(Construction construction, boolean first, double share) {
    Packing layout = WarmStart.byLists(construction.pieces().all(), clusters);
    String maker = CheapPlans.METHOD;
    offer(construction, layout, maker);
    long bound = first && !isMet() ? fractionalBound() : 0;
    if (bound > guess) {
      guess = bound;
      offer(construction, layout, maker);
    }
    if (!isMet() && layout.height() > horizon(construction)) {
      layout = WarmStart.improve(layout, clusters, horizon(construction), share, budget);
      maker = "search";
      offer(construction, layout, maker);
    }
    return new Attempt(construction, layout, maker);
  }

  /** Returns when the guess is met, the time is up, or this gap can decide nothing more. */
  private void solve(Attempt attempt) {
    Construction construction = attempt.construction();
    Pieces pieces = construction.pieces();
    int count = pieces.all().count();
    ClusterPair spare =
        new ClusterPair(clusters.width(), construction.spareWidth(), clusters.contiguous());
    while (!isMet() && count > 0 && count <= MOST_PIECES_FOR_SOLVER && !budget.isSpent()) {
      long horizon = horizon(construction);
      LayoutModel model = new LayoutModel(pieces.all(), spare, pieces.solidCount(), horizon);
      model.hint(attempt.layout());
      Status status = model.solve(budget);
      if (status.hasSolution()) {
        offer(construction, model.layout(), "the solver");
      }
      if (status != Status.INFEASIBLE || !isRefuted(pieces, horizon)) {
        return;
      }
      guess = leastGuessBeyond(horizon);
      offer(construction, attempt.layout(), attempt.maker());
    }
  }

  /** Columns and boxes are choices of ours, so only the large jobs can refute a guess. */
  private boolean isRefuted(Pieces pieces, long horizon) {
    Rectangles large = pieces.large();
    return large.count() == pieces.all().count()
        || (large.count() > 0
            && new LayoutModel(large, clusters, 0, horizon).solve(budget) == Status.INFEASIBLE);
  }

  private void offer(Construction construction, Packing layout, String maker) {
    SplitSchedule schedule = construction.complete(layout, horizon(construction), budget);
    if (best == null || schedule.length() < best.length()) {
      best = schedule;
      origin = construction.describe(maker);
    }
  }

  private boolean isMet() {
    return best != null && best.length() <= allowed();
  }

  private long allowed() {
    return Fractions.floor(eps.add(1).multiply(guess));
  }

  /** If the guess is feasible, the rounded jobs fit in three steps more; two are for Lemma 2. */
  private long horizon(Construction construction) {
    return Math.max(Fractions.floor(stretch().multiply(guess)), allowed() - construction.reserve());
  }

  private long leastGuessBeyond(long horizon) {
    return Fractions.ceiling(BigFraction.of(horizon + 1).divide(stretch()));
  }

  private BigFraction stretch() {
    return BigFraction.of(3, steps).add(1);
  }

  /** No schedule beats the configuration LP of the wide jobs. */
  private long fractionalBound() {
    int[] wide = jobs.where(job -> jobs.width(job) > clusters.width() / steps);
    if (wide.length == 0) {
      return 0;
    }
    Rectangles some = jobs.select(wide);
    WidthGroups groups = WidthGroups.exact(some);
    if (groups.count() > MOST_GROUPS_FOR_BOUND) {
      groups = WidthGroups.linear(some, MOST_GROUPS_FOR_BOUND);
    }
    return (long)
        ConfigurationLp.solve(groups, clusters.width(), 1.0 / (double) steps, budget)
            .lowerBoundFor(jobs);
  }
}
