package org.gantrysim.policies.internal.papers.platforms;

import org.gantrysim.policies.internal.planning.Budget;

/**
 * Step 1 of Algorithm 10: a schedule in which jobs may be interrupted and may migrate (Section
 * 6.1), and a lower bound that shows how good it is. Where Section 6.2 bisects the makespan and
 * shares resources, column generation improves a preemptive list schedule until it is close to the
 * bound.
 *
 * @param lowerBound a makespan that no plan beats
 * @param solved whether the linear program ran, or else the list schedule stands
 */
record PreemptiveRelaxation(FractionalSchedule schedule, long lowerBound, boolean solved) {
  /** Programs up to this size are solved to the end, and larger ones to {@link #CLOSE_GAP}. */
  private static final int SMALL_ROWS = 100;

  private static final double EXACT_GAP = 1e-7;
  private static final double CLOSE_GAP = 1e-3;

  /** Rounds x rows squared that a run spends on a closer gap than the guarantee needs. */
  private static final double SPARE_STEPS = 4e6;

  private static final int MOST_SPARE_ROUNDS = 200;
  private static final int MOST_ROUNDS = 2_000;

  /** A tiny eps can ask for so many periods that the solver would only exhaust the memory. */
  private static final int MOST_ROWS = 200_000;

  private static final int MOST_RUNGS = 1 << 13;

  /** Covers the rounding error of a sum over all jobs. */
  private static final double MARGIN = 1 - 1e-9;

  /**
   * Solves on {@code rungs} widths, and then on twice as many for as long as their rounding keeps
   * the schedule from being within 1 + gap of the bound.
   */
  static PreemptiveRelaxation solve(
      AllowedWidths allowed, Periods periods, int rungs, double gap, Budget budget) {
    PreemptiveRelaxation relaxed =
        solveOnRungs(new PooledInstance(allowed, periods, rungs), gap, 0, budget);
    for (int more = 2 * rungs; more <= MOST_RUNGS && relaxed.needsRungs(gap, budget); more *= 2) {
      relaxed =
          solveOnRungs(new PooledInstance(allowed, periods, more), gap, relaxed.lowerBound, budget);
    }
    return relaxed;
  }

  /** Solves with a fixed effort and no promise, and no further than a known lower bound. */
  static PreemptiveRelaxation roughly(
      AllowedWidths allowed, Periods periods, int rungs, long known, Budget budget) {
    return solveOnRungs(
        new PooledInstance(allowed, periods, rungs), Double.POSITIVE_INFINITY, known, budget);
  }

  boolean isWithin(double gap) {
    return schedule.makespan() <= (1 + gap) * (double) lowerBound;
  }

  private boolean needsRungs(double gap, Budget budget) {
    return !isWithin(gap) && !schedule.pooled().ladder().isExact() && !budget.isSpent();
  }

  /** Goes closer than the gap while that is cheap, and then as far as the gap requires. */
  private static PreemptiveRelaxation solveOnRungs(
      PooledInstance pooled, double gap, long known, Budget budget) {
    PreemptiveRelaxation relaxed = of(FractionalList.of(pooled), known, pooled.workBound(), false);
    double rows = (double) pooled.ladder().count() * pooled.periods().count();
    int spareRounds =
        (int) Math.min(MOST_SPARE_ROUNDS, SPARE_STEPS * pooled.instance().share() / (rows * rows));
    double closerGap = Math.min(gap, rows <= SMALL_ROWS ? EXACT_GAP : CLOSE_GAP);
    if (rows > MOST_ROWS || relaxed.isWithin(spareRounds > 0 ? closerGap : gap)) {
      return relaxed;
    }
    try (MasterProgram master = new MasterProgram(relaxed.schedule)) {
      if (spareRounds > 0) {
        relaxed = relaxed.generateColumns(master, closerGap, spareRounds, budget);
      }
      // Where widths are rounded, half the gap is left for that.
      double neededGap = pooled.ladder().isExact() ? gap * (1 - CLOSE_GAP) : gap / 2;
      return relaxed.isWithin(gap)
          ? relaxed
          : relaxed.generateColumns(master, neededGap, MOST_ROUNDS, budget);
    }
  }

  private PreemptiveRelaxation generateColumns(
      MasterProgram master, double gap, int rounds, Budget budget) {
    master.solve(gap, (double) lowerBound, rounds, budget);
    return of(master.schedule(), lowerBound, master.safeBound(), true);
  }

  /** With the higher of a known bound and one from dual prices. */
  private static PreemptiveRelaxation of(
      FractionalSchedule schedule, long known, double dual, boolean solved) {
    return new PreemptiveRelaxation(
        schedule, Math.max(known, (long) Math.ceil(dual * MARGIN)), solved);
  }
}
