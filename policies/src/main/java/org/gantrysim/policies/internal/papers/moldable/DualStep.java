package org.gantrysim.policies.internal.papers.moldable;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.MakespanSearch;
import org.gantrysim.policies.internal.planning.Plan;
import org.jspecify.annotations.Nullable;

/**
 * A dual approximation: given a guess of the makespan, it either plans the jobs within {@link
 * #ratio} times the guess, or proves that no schedule is that short.
 */
sealed interface DualStep {
  /** Raises each guess, so that floating point cannot reject one that is met exactly. */
  double SLACK = 1 + 1e-8;

  /** The search only needs a constant-factor estimate to start from. */
  double ESTIMATE_PRECISION = 0.01;

  double ratio();

  /** What a user is told made the plan. */
  String name();

  /** Null if the guess is rejected. Only the last plan of a search is needed, so it is deferred. */
  @Nullable Supplier<Plan> attempt(Curves jobs, long guess);

  /**
   * Bisects from Ludwig and Tiwari's estimate, to a plan within ratio x (1 + gap) of the lower
   * bound, which it raises.
   */
  default Plan search(Curves jobs, double gap, Incumbent best) {
    Estimate estimate = Estimate.of(jobs, ESTIMATE_PRECISION);
    long bound = estimate.lowerBound();
    best.raise(bound);
    // The bound itself is often accepted, and then there is nothing to search.
    Supplier<Plan> atBound = attempt(jobs, bound);
    if (atBound != null) {
      return atBound.get();
    }
    MakespanSearch.Found<Supplier<Plan>> found =
        MakespanSearch.bisect(
            bound + 1, (long) Math.ceil(2 * estimate.high()), gap, guess -> attempt(jobs, guess));
    best.raise(found.rejected() + 1);
    return Objects.requireNonNull(found.answer(), "twice the estimate was rejected").get();
  }

  /**
   * Section 3: every job starts at once, on the narrowest width that meets the stretched guess.
   *
   * <p>It needs {@code m >= n (1 + excess) / excess}, less than the paper's {@code 8n / excess}. On
   * one processor fewer a job would outlast the stretched guess, with no more work than it has in a
   * schedule that meets the guess. So the widths add up to less than {@code m / (1 + excess) + n}.
   */
  record AllAtOnce(double excess) implements DualStep {
    @Override
    public double ratio() {
      return 1 + excess;
    }

    @Override
    public String name() {
      return "all jobs at once (Section 3)";
    }

    @Override
    public @Nullable Supplier<Plan> attempt(Curves jobs, long guess) {
      int[] widths = jobs.narrowest(guess * SLACK * ratio());
      if (Arrays.stream(widths).anyMatch(width -> width == Curves.NONE)
          || Arrays.stream(widths).asLongStream().sum() > jobs.processors()) {
        return null;
      }
      return () -> sideBySide(jobs, widths);
    }

    private static Plan sideBySide(Curves jobs, int[] widths) {
      Plan plan = new Plan(jobs.instance());
      int first = 0;
      for (int job = 0; job < widths.length; job++) {
        plan.place(job, 0, 0, widths[job], first);
        first += widths[job];
      }
      return plan;
    }
  }

  /** Section 4: a knapsack fills two shelves, three rules make them fit, and small jobs go last. */
  record Shelves(ShelfKnapsack knapsack) implements DualStep {
    @Override
    public double ratio() {
      return knapsack.ratio();
    }

    @Override
    public String name() {
      return "three shelves, " + knapsack.name();
    }

    @Override
    public @Nullable Supplier<Plan> attempt(Curves jobs, long guess) {
      TwoShelves shelves = TwoShelves.of(jobs, guess * SLACK, knapsack);
      return shelves == null ? null : () -> complete(jobs, shelves);
    }

    /** By Corollary 10 the shelves may be raised, which keeps Lemmas 8 and 9 clear of rounding. */
    private Plan complete(Curves jobs, TwoShelves shelves) {
      double height = shelves.height() * SLACK;
      return ShelfLayout.plan(
          jobs,
          new ThreeShelves(
              jobs,
              new TwoShelves(height, shelves.first()),
              time -> knapsack.filedTime(time, height)));
    }
  }
}
