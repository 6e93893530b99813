package org.gantrysim.scenarios.internal.experiments;

import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Phrases;

/**
 * An alternative as a {@link Judgement} weighs it.
 *
 * @param difference from the baseline, paired by history
 * @param differenceAsTraced the same on the trace as it is, or {@code Estimates.NONE}
 */
public record Contender(
    String label,
    Contents contents,
    Estimates metrics,
    Estimates difference,
    Estimates differenceAsTraced,
    Loss loss) {

  /**
   * The work that an alternative can never run, and that is in none of its figures.
   *
   * @param share of its work, from 0 to 1
   * @param beyondBaseline whether the baseline could run any of those jobs
   */
  public record Loss(double share, long jobs, boolean beyondBaseline) {
    /** Such as {@code 12.5% of the work}. */
    public String work() {
      return percent() + " of the work";
    }

    public String percent() {
      return share < 0.001 ? "under 0.1%" : Phrases.percent(share);
    }

    /** A verdict on a difference, which must not be read without the work that it cost. */
    public String qualify(String verdict) {
      return beyondBaseline ? verdict + ", but loses " + work() : verdict;
    }
  }
}
