package org.gantrysim.policies.internal.planning;

import java.util.Arrays;

/**
 * A lower bound for moldable jobs, by refuting deadlines. A deadline forces a least area on each
 * job on each platform, and closes the platforms that are too slow for it. Put a price on each
 * platform's processor-seconds: if the jobs' cheapest choices cost more than all platforms hold
 * until the deadline, no plan meets it. Any prices give a valid proof, and multiplicative updates
 * find good ones.
 */
final class DeadlineBound {
  /** Absorbs floating-point error, so that no deadline is refuted by it. */
  private static final double SLACK = 1 + 1e-9;

  private static final double PRECISION = 0.001;
  private static final int MOST_ROUNDS = 300;

  /** Pairs of a job and a platform that a whole run may price for one deadline. */
  private static final double MOST_PRICINGS = 1e7;

  private static final int MOST_PAIRS = 1_000_000;

  /** A platform's excess load raises its price by no more than this many steps at once. */
  private static final double MOST_EXCESS = 2;

  private final Curves curves;
  private final Instance instance;
  private final double[] speeds;

  /**
   * By job and platform, the share of the platform that the job needs; infinite if it is closed.
   */
  private final double[][] shares;

  private DeadlineBound(Curves curves) {
    this.curves = curves;
    instance = curves.instance();
    speeds = instance.park().speeds();
    shares = new double[instance.size()][speeds.length];
  }

  /** Raises the bound of an incumbent that has a plan. */
  static void raise(Curves curves, Incumbent best) {
    if ((long) curves.count() * best.batch().platformCount() > MOST_PAIRS) {
      return;
    }
    DeadlineBound bound = new DeadlineBound(curves);
    Budget budget = best.settings().budget();
    MakespanSearch.Found<Long> found =
        MakespanSearch.bisect(
            best.lowerBound(),
            best.makespan(),
            PRECISION,
            deadline -> !budget.isSpent() && bound.refutes(deadline) ? null : deadline);
    best.raise(found.rejected() + 1);
  }

  private boolean refutes(long deadline) {
    for (int job = 0; job < shares.length; job++) {
      for (int platform = 0; platform < speeds.length; platform++) {
        shares[job][platform] = share(job, platform, deadline);
      }
    }
    double[] prices = new double[speeds.length];
    Arrays.setAll(prices, platform -> speeds[platform] * instance.processors(platform));
    double rounds =
        Math.min(MOST_ROUNDS, MOST_PRICINGS * instance.share() / shares.length / speeds.length);
    for (int round = 0; round < rounds; round++) {
      double[] loads = cheapestLoads(prices);
      double cost = 0;
      double worth = 0;
      boolean fits = true;
      for (int platform = 0; platform < prices.length; platform++) {
        cost += prices[platform] * loads[platform];
        worth += prices[platform];
        fits &= loads[platform] <= 1;
        prices[platform] *=
            StrictMath.exp(Math.min(loads[platform] - 1, MOST_EXCESS) / Math.sqrt(round + 1.0));
      }
      if (fits || cost > worth * SLACK) {
        return !fits;
      }
    }
    return false;
  }

  private double share(int job, int platform, long deadline) {
    int processors = instance.processors(platform);
    double longest = (deadline - instance.release(job)) * speeds[platform] * SLACK;
    if (!instance.fits(job, platform) || curves.time(job, processors) > longest) {
      return Double.POSITIVE_INFINITY;
    }
    double work = curves.work(job, curves.leanest(job, longest, processors));
    return work / (speeds[platform] * processors * deadline);
  }

  /** Each platform's load if every job goes where it costs least. */
  private double[] cheapestLoads(double[] prices) {
    double[] loads = new double[prices.length];
    for (double[] share : shares) {
      int cheapest = 0;
      for (int platform = 1; platform < prices.length; platform++) {
        if (prices[platform] * share[platform] < prices[cheapest] * share[cheapest]) {
          cheapest = platform;
        }
      }
      loads[cheapest] += share[cheapest];
    }
    return loads;
  }
}
