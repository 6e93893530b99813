package org.gantrysim.policies.internal.papers.moldable;

import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Curves;

/**
 * Ludwig and Tiwari's estimate: the least value, over all choices of widths, of the larger of the
 * average work and the longest time. It lies between OPT / 2 and OPT.
 *
 * <p>It is the least deadline at which the narrowest widths that meet it have an average work
 * within it. That work falls as the deadline grows, so each probe bounds the estimate on both
 * sides.
 *
 * @param low at most the estimate, floating-point error included
 * @param high at least the estimate; the narrowest widths for this deadline reach this value
 */
record Estimate(double low, double high) {
  /** A precision that is as good as exact. */
  static final double EXACT = 1e-12;

  private static final double ROUGH = 1.1;

  /** The floating-point error of one job's work, in units of the last place. */
  private static final int CURVE_ERROR = 16;

  /** Brackets the estimate within a factor of {@code 1 + precision}. */
  static Estimate of(Curves jobs, double precision) {
    return of(jobs, precision, Budget.unlimited());
  }

  /** The same, but only roughly once the budget is spent. */
  static Estimate of(Curves jobs, double precision, Budget budget) {
    double longest = 0;
    double leastWork = 0;
    for (int job = 0; job < jobs.count(); job++) {
      longest = Math.max(longest, jobs.shortestTime(job));
      leastWork += jobs.leastWork(job);
    }
    double low = Math.max(longest, leastWork / jobs.processors());
    double high = Math.max(low, averageWork(jobs, low));
    while (high > low * (1 + precision) && (!budget.isSpent() || high > low * ROUGH)) {
      double deadline = Math.sqrt(low * high);
      double average = averageWork(jobs, deadline);
      low = Math.max(low, Math.min(deadline, average));
      high = Math.min(high, Math.max(deadline, average));
    }
    return new Estimate(low * (1 - (jobs.count() + CURVE_ERROR) * Math.ulp(1.0)), high);
  }

  /** No schedule is shorter. */
  long lowerBound() {
    return (long) Math.ceil(low);
  }

  int[] widths(Curves jobs) {
    return jobs.narrowest(high);
  }

  private static double averageWork(Curves jobs, double deadline) {
    double work = 0;
    for (int job = 0; job < jobs.count(); job++) {
      work += jobs.work(job, jobs.narrowest(job, deadline));
    }
    return work / jobs.processors();
  }
}
