package org.gantrysim.policies.internal.papers.platforms;

import org.gantrysim.policies.internal.planning.Budget;

/**
 * Step 1 of Algorithm 10: a fractional schedule, and a lower bound that shows how good it is.
 *
 * @param lowerBound a makespan that no plan beats
 */
record PreemptiveRelaxation(FractionalSchedule schedule, long lowerBound) {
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
        solve(new PooledInstance(allowed, periods, rungs), gap, 0, budget);
    for (int more = 2 * rungs; more <= MOST_RUNGS && relaxed.needsRungs(gap, budget); more *= 2) {
      relaxed = solve(new PooledInstance(allowed, periods, more), gap, relaxed.lowerBound, budget);
    }
    return relaxed;
  }

  /** Solves with a fixed effort and no promise, and no further than a known lower bound. */
  static PreemptiveRelaxation roughly(
      AllowedWidths allowed, Periods periods, int rungs, long known, Budget budget) {
    return solve(
        new PooledInstance(allowed, periods, rungs), Double.POSITIVE_INFINITY, known, budget);
  }

  boolean isWithin(double gap) {
    return schedule.makespan() <= (1 + gap) * (double) lowerBound;
  }

  private boolean needsRungs(double gap, Budget budget) {
    return !isWithin(gap) && !schedule.model().ladder().isExact() && !budget.isSpent();
  }

  private static PreemptiveRelaxation solve(
      PooledInstance model, double gap, long known, Budget budget) {
    PreemptiveRelaxation first =
        new PreemptiveRelaxation(FractionalList.of(model), known).and(model.workBound());
    double rows = (double) model.ladder().count() * model.periods().count();
    double wanted = Math.min(gap, rows <= SMALL_ROWS ? EXACT_GAP : CLOSE_GAP);
    int spareRounds =
        (int) Math.min(MOST_SPARE_ROUNDS, SPARE_STEPS * model.instance().share() / (rows * rows));
    if (rows > MOST_ROWS || first.isWithin(spareRounds > 0 ? wanted : gap)) {
      return first;
    }
    try (MasterProgram master = new MasterProgram(first.schedule)) {
      if (spareRounds > 0) {
        master.solve(wanted, (double) first.lowerBound, spareRounds, budget);
      }
      PreemptiveRelaxation relaxed = first.improvedBy(master);
      if (!relaxed.isWithin(gap)) {
        // Where widths are rounded, half the gap is left for that.
        double aim = model.ladder().isExact() ? gap * (1 - CLOSE_GAP) : gap / 2;
        master.solve(aim, (double) relaxed.lowerBound, MOST_ROUNDS, budget);
      }
      return first.improvedBy(master);
    }
  }

  private PreemptiveRelaxation improvedBy(MasterProgram master) {
    return new PreemptiveRelaxation(master.schedule(), lowerBound).and(master.safeBound());
  }

  private PreemptiveRelaxation and(double bound) {
    return new PreemptiveRelaxation(
        schedule, Math.max(lowerBound, (long) Math.ceil(bound * MARGIN)));
  }
}
