package org.gantrysim.scenarios.internal.sizing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;
import org.jspecify.annotations.Nullable;

/**
 * The search for the nodes to buy: the cheapest mix that meets the targets, or the best within a
 * budget.
 *
 * @param budget NaN if there is none
 * @param tried by cost, from today's machine; within the budget, if there is one
 * @param cheapest the cheapest that meets every target; null if none does, or there is no target
 * @param safe the cheapest whose neighbours above are large enough too, or null
 * @param best the best within the budget; null without a budget
 * @param exhaustive whether every mix was tried that is within the budget, or else cheaper than the
 *     answer
 */
public record MixSummary(
    Grounds grounds,
    List<Growth.OfPlatform> platforms,
    double budget,
    List<Mix> tried,
    @Nullable Mix cheapest,
    @Nullable Mix safe,
    @Nullable Mix best,
    boolean exhaustive) {

  /**
   * What is added to one platform.
   *
   * @param unit "node", or "processor" for a pool; {@code added} and {@code total} count those
   * @param processors those that are added
   */
  public record Purchase(
      String platform, String unit, int added, int total, int processors, double cost) {}

  /** A purchase for each platform that may grow, in their order; some may add nothing. */
  public record Mix(List<Purchase> purchases, double cost, Trial trial) {
    /** Such as "4 cpu nodes and 1 gpu node", or "nothing". */
    public String describe() {
      return MixSummary.describe(purchases);
    }

    public int processors() {
      return purchases.stream().mapToInt(Purchase::processors).sum();
    }

    /** The nodes that the platforms which may grow then have; empty if all are pools. */
    public OptionalInt nodes() {
      return purchases.stream()
          .filter(purchase -> purchase.unit.equals("node"))
          .mapToInt(Purchase::total)
          .reduce(Integer::sum);
    }
  }

  static String describe(List<Purchase> purchases) {
    List<String> parts =
        purchases.stream()
            .filter(purchase -> purchase.added > 0)
            .map(purchase -> Phrases.count(purchase.added, purchase.platform + " " + purchase.unit))
            .toList();
    return parts.isEmpty() ? "nothing" : String.join(" and ", parts);
  }

  public boolean hasBudget() {
    return !Double.isNaN(budget);
  }

  /** What to buy: the best within a budget, or else the safe mix, or else the cheapest. */
  public @Nullable Mix answer() {
    return best != null ? best : safe != null ? safe : cheapest;
  }

  public Mix today() {
    return tried.get(0);
  }

  /** The wait that the front is drawn for: the first that a target limits, or else the mean. */
  public ScopedFigure frontFigure() {
    return grounds.figures().stream().filter(ScopedFigure::isWait).findFirst().orElseThrow();
  }

  /**
   * The mixes that beat all others which cost no more, by cost. One beats another if it loses less
   * work, or as much with a shorter wait: leaving jobs out is no way to shorten waits.
   */
  public List<Mix> front() {
    ScopedFigure wait = frontFigure();
    Comparator<Mix> better =
        Comparator.comparingDouble((Mix mix) -> mix.trial.workLost())
            .thenComparingDouble(mix -> mix.trial.metrics().of(wait).mean());
    List<Mix> front = new ArrayList<>();
    for (Mix mix :
        tried.stream()
            .sorted(Comparator.comparingDouble(Mix::cost).thenComparing(better))
            .toList()) {
      if (front.isEmpty() || better.compare(mix, front.get(front.size() - 1)) < 0) {
        front.add(mix);
      }
    }
    return front;
  }
}
