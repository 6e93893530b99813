package org.gantrysim.policies.internal.portfolio;

import org.gantrysim.engine.Policy;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.deadline.BinPacking;
import org.gantrysim.policies.internal.toolkit.deadline.TightPacking;
import org.gantrysim.policies.internal.toolkit.exact.MakespanModel;
import org.gantrysim.policies.internal.toolkit.outline.OutlineSearch;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;
import org.gantrysim.policies.internal.toolkit.solver.SolverUnavailableException;

/**
 * Plans any input: it runs the planners that apply, lets the solver try a small input, and searches
 * on from the best plan, until that meets the lower bound or the time is up.
 */
final class Portfolio implements Planner {
  private static final double TIME_FOR_BRIEF_HEARING = 0.4;
  private static final double TIME_FOR_ONE_METHOD = 0.35;
  private static final double TIME_FOR_BIN_PACKING = 0.7;

  private static final double FIRST_SEARCH_EFFORT = 0.2;

  /**
   * Where jobs may take any processors, packing them as rectangles gets only this part of the
   * effort.
   */
  private static final double OUTLINE_SHARE = 0.25;

  private static final int MOST_SEARCHES = 24;
  private static final int MOST_JOBS_FOR_SOLVER = 30;

  /** With more jobs a search moves only a few of them, and cannot make up for a hurried planner. */
  private static final int MOST_JOBS_TO_SEARCH_FIRST = 1_000;

  /** By this round, the searches have had more effort than a planner's own. */
  private static final int ROUND_OF_FULL_HEARING = 3;

  private final PlannerSettings settings;
  private double shareLeft = 1;

  Portfolio(PlannerSettings settings) {
    this.settings = settings;
  }

  @Override
  public Outcome plan(Instance batch) {
    Budget budget = settings.budget().portion(batch.share() / Math.max(shareLeft, batch.share()));
    shareLeft -= batch.share();
    Standings standings = new Standings(batch, settings);
    if (batch.hasReleases() && standings.isOpen(budget)) {
      Policy batched = Policies.create("widest-first:contiguous=" + settings.contiguous());
      standings.enter(
          "widest-first in batches", InBatches.plan(batch, batched, settings.contiguous()));
    }
    // On unequal platforms, the planners know better where a job belongs.
    if (batch.park().isUniform()) {
      packToDeadlines(standings, 0, budget);
    }
    Panel panel = new Panel(batch, settings, standings);
    boolean plannersFirst = settings.pure() || batch.size() > MOST_JOBS_TO_SEARCH_FIRST;
    panel.hearBriefly(budget.portion(TIME_FOR_BRIEF_HEARING / (plannersFirst ? 2 : 1)));
    if (plannersFirst) {
      panel.hearInFull(budget);
    }
    OutlineSearch outline = OutlineSearch.suits(batch) ? new OutlineSearch(batch) : null;
    for (int round = 0;
        round < MOST_SEARCHES && !settings.pure() && standings.isOpen(budget);
        round++) {
      if (round == ROUND_OF_FULL_HEARING && !plannersFirst) {
        panel.hearInFull(budget);
      }
      double effort = Math.scalb(FIRST_SEARCH_EFFORT, round);
      if (outline != null) {
        outline
            .below(
                standings.best().makespan(),
                standings.floor(),
                effort * batch.share() * (settings.contiguous() ? 2 : OUTLINE_SHARE),
                budget)
            .ifPresent(plan -> standings.enter(OutlineSearch.METHOD, plan));
      }
      standings
          .best()
          .improve(
              PlanSearch.improve(
                  standings.best().plan(),
                  settings.contiguous(),
                  standings.floor(),
                  effort,
                  budget,
                  round));
      if (round == 0 && batch.size() <= MOST_JOBS_FOR_SOLVER && !standings.isSettled()) {
        solve(budget.portion(TIME_FOR_ONE_METHOD), standings);
      }
      packToDeadlines(standings, round + 1, budget);
      panel.refine(budget.portion(TIME_FOR_ONE_METHOD));
    }
    return standings.outcome();
  }

  private void packToDeadlines(Standings standings, int round, Budget budget) {
    if (settings.pure() || !standings.isOpen(budget)) {
      return;
    }
    Incumbent best = standings.best();
    double effort = Math.scalb(best.batch().share(), round);
    try {
      if (BinPacking.applies(best.batch())) {
        BinPacking.close(best, effort, budget.portion(TIME_FOR_BIN_PACKING), round);
      } else if (TightPacking.applies(best.batch(), settings.contiguous())) {
        TightPacking.improve(best, effort, budget.portion(TIME_FOR_ONE_METHOD), round);
      }
    } catch (SolverUnavailableException e) {
      standings.missSolver();
    }
  }

  private void solve(Budget budget, Standings standings) {
    try {
      standings.enter(
          MakespanModel.solve(
              standings.best().plan(), standings.floor(), settings.contiguous(), 0, budget));
    } catch (SolverUnavailableException e) {
      standings.missSolver();
    }
  }
}
