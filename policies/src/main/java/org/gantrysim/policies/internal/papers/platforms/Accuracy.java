package org.gantrysim.policies.internal.papers.platforms;

import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila;

/**
 * How the user's eps is shared among the steps, and the guarantee that results.
 *
 * <p>Rounding the release times takes eps / 2, if there are any. Of the rest e, grouping costs a
 * factor 1 + d with d = e / 5, counting narrow jobs by area 1 / (1 - d / 2), and repacking 1 + e /
 * 3. The linear program may stop at the gap that brings the product to 1 + e.
 */
record Accuracy(BigFraction eps, boolean releases, Grouping grouping) {
  /** The d of Algorithm 11. */
  double delta() {
    return inner() / 5;
  }

  /** Jobs up to this width are narrow on a platform of the given size. */
  int widestNarrow(int processors) {
    return (int) (delta() / 2 * processors);
  }

  /** The stacks of geometric grouping: one for each halving of the width, down to the narrow. */
  int stacks() {
    return Math.getExponent(2 / delta()) + 1;
  }

  /** M, the most groups of wide jobs on a platform in a period. */
  int mostGroups() {
    double delta = delta();
    double most = grouping == Grouping.GEOMETRIC ? (2 / delta + 1) * stacks() : 2 / (delta * delta);
    return (int) Math.ceil(most);
  }

  /** Algorithm 7, for step 5. */
  KenyonRemila repacker() {
    return new KenyonRemila(inner() / 3, grouping);
  }

  /** How far above the optimum the fractional schedule may end. */
  double gap() {
    return (1 + inner()) * (1 - delta() / 2) / ((1 + delta()) * (1 + inner() / 3)) - 1;
  }

  /** R, the most periods. */
  int mostPeriods() {
    return releases ? (int) Math.ceil(2 / eps.doubleValue()) : 1;
  }

  /**
   * In each period, repacking adds its own term, there are M + 1 split jobs, and a geometric stack
   * too low to be cut finely adds less than 2 pmax.
   */
  Guarantee guarantee() {
    long lowStacks = grouping == Grouping.GEOMETRIC ? 2L * stacks() : 0;
    long perPeriod = repacker().additive() + mostGroups() + 1 + lowStacks;
    return Guarantee.of(eps.add(1), BigFraction.of(perPeriod).multiply(mostPeriods()));
  }

  private double inner() {
    return eps.doubleValue() / (releases ? 2 : 1);
  }
}
