package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.policies.internal.papers.platforms.Pattern.Lanes;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack.Filling;

/**
 * A dual solution: what a unit of run time costs on each rung, in each period. Any prices give a
 * lower bound. The jobs together cost a certain sum, and no platform earns it faster than by its
 * most valuable configuration, which a knapsack finds (the block problem of Section 6.2).
 */
final class Prices {
  private static final int CONFIGURATIONS_PER_ROUND = 48;
  private static final int COARSE_SIZE = 1 << 12;

  /** A configuration, and what it earns in a unit of time. */
  record Offer(Pattern pattern, double earning) {}

  /**
   * The cheapest rung for a job.
   *
   * @param safeCost the job costs at least this on any width, on a rung or between two
   */
  record Quote(int rung, double cost, double safeCost) {}

  private final PooledInstance pooled;
  private final double[][] prices;

  /** By period and rung, the least price for a processor at any width above the rung before. */
  private final double[][] leastRates;

  private final double[] bestEarnings;
  private final List<Offer> offers = new ArrayList<>();

  /** Takes prices by period and rung, and raises them so that they never fall with either. */
  Prices(PooledInstance pooled, double[][] prices) {
    this.pooled = pooled;
    this.prices = prices;
    leastRates = new double[prices.length][];
    bestEarnings = new double[prices.length];
    for (int period = 0; period < prices.length; period++) {
      double[] row = prices[period];
      for (int rung = 0; rung < row.length; rung++) {
        double earlier = period == 0 ? 0 : prices[period - 1][rung];
        row[rung] = Math.max(Math.max(row[rung], earlier), rung == 0 ? 0 : row[rung - 1]);
      }
      leastRates[period] = leastRates(period);
      solveKnapsacks(period);
    }
  }

  List<Offer> offers() {
    return offers;
  }

  Quote quote(int job) {
    AllowedWidths allowed = pooled.allowed();
    WidthLadder ladder = pooled.ladder();
    int period = pooled.periods().of(job);
    SpeedUp curve = pooled.instance().speedUp(job);
    if (curve == null) {
      int rung = pooled.leanestRung(job);
      int below = ladder.below(pooled.instance().width(job));
      double length = pooled.length(job, rung);
      return new Quote(
          rung, prices[period][rung] * length, below < 0 ? 0 : prices[period][below] * length);
    }
    boolean table = curve.tableLength() > 0;
    int best = -1;
    double cost = Double.POSITIVE_INFINITY;
    double safeCost = cost;
    for (int rung = table ? 0 : pooled.leanestRung(job); rung < ladder.count(); rung++) {
      double length = pooled.length(job, rung);
      if (length > allowed.longest(job)) {
        continue;
      }
      if (prices[period][rung] * length < cost) {
        best = rung;
        cost = prices[period][rung] * length;
      }
      safeCost = Math.min(safeCost, lowestPrice(period, rung) * length);
      // Beyond its end a table gains nothing, and a formula's work never falls.
      if (table
          ? ladder.width(rung) >= curve.tableLength()
          : leastRates[period][rung] * ladder.width(rung) * length >= cost) {
        break;
      }
    }
    return new Quote(best, cost, safeCost);
  }

  /** The time by which the platforms can first have earned this much, or 0 if unknown. */
  double timeToEarn(double cost) {
    Periods periods = pooled.periods();
    double left = cost;
    for (int period = 0; period < periods.last(); period++) {
      left -= bestEarnings[period] * (double) periods.length(period);
    }
    double earning = bestEarnings[periods.last()];
    return earning > 0 ? (double) periods.start(periods.last()) + left / earning : 0;
  }

  /** The price of the widths above the rung before this one, up to this one. */
  private double lowestPrice(int period, int rung) {
    WidthLadder ladder = pooled.ladder();
    int below = ladder.below(rung == 0 ? 1 : ladder.width(rung - 1) + 1);
    return below < 0 ? 0 : prices[period][below];
  }

  private double[] leastRates(int period) {
    double[] rates = new double[pooled.ladder().count()];
    double least = Double.POSITIVE_INFINITY;
    for (int rung = rates.length - 1; rung >= 0; rung--) {
      least = Math.min(least, lowestPrice(period, rung) / pooled.ladder().width(rung));
      rates[rung] = least;
    }
    return rates;
  }

  private void solveKnapsacks(int period) {
    int most = Math.max(4, CONFIGURATIONS_PER_ROUND / prices.length);
    for (int kind = 0; kind < pooled.kinds(); kind++) {
      long[] widths = new long[pooled.ladder().below(pooled.size(kind)) + 1];
      Arrays.setAll(widths, pooled.ladder()::width);
      double[] profits = Arrays.copyOf(prices[period], widths.length);
      List<Filling> fillings = Knapsack.several(widths, profits, pooled.size(kind), most);
      bestEarnings[period] += pooled.speed(kind) * fillings.get(0).bound();
      if (pooled.size(kind) > COARSE_SIZE && fillings.size() == 1) {
        fillings = new ArrayList<>(fillings);
        fillings.addAll(coarseFillings(widths, profits, pooled.size(kind), most));
      }
      for (Filling filling : fillings) {
        Pattern pattern = new Pattern(kind, period, lanes(filling.counts()));
        offers.add(new Offer(pattern, pooled.speed(kind) * filling.profit()));
      }
    }
  }

  /** A huge platform's knapsack gives one filling; in coarser units it gives many good ones. */
  private static List<Filling> coarseFillings(long[] widths, double[] profits, int size, int most) {
    long unit = size / COARSE_SIZE + 1L;
    long[] units = Arrays.stream(widths).map(width -> (width + unit - 1) / unit).toArray();
    return Knapsack.several(units, profits, size / unit, most);
  }

  private static List<Lanes> lanes(int[] counts) {
    List<Lanes> lanes = new ArrayList<>();
    for (int rung = counts.length - 1; rung >= 0; rung--) {
      if (counts[rung] > 0) {
        lanes.add(new Lanes(rung, counts[rung]));
      }
    }
    return lanes;
  }
}
