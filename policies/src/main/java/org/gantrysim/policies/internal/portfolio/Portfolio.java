package org.gantrysim.policies.internal.portfolio;

import java.util.Comparator;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;
import org.gantrysim.policies.internal.toolkit.exact.MakespanModel;
import org.gantrysim.policies.internal.toolkit.outline.OutlineSearch;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;
import org.gantrysim.policies.internal.toolkit.solver.SolverUnavailableException;

/**
 * Plans any input: it runs the planners that apply, lets the solver try a small input, and searches
 * on from the best plan, until that meets the lower bound or the time is up.
 */
final class Portfolio implements Planner {
  /** The most specialised planners, which refuse most inputs and are best on the rest. */
  private static final List<String> FIRST =
      List.of("lpt", "eptas", "moldable-linear", "platforms-afptas", "clusters-2approx");

  private static final double TIME_FOR_PLANNERS = 0.4;
  private static final double TIME_FOR_SOLVER = 0.35;

  /** The planners' own searches are cut short, since one long search follows. */
  private static final double PLANNERS_EFFORT = 0.03;

  private static final double FIRST_SEARCH_EFFORT = 0.2;

  /**
   * Where jobs may take any processors, packing them as rectangles gets only this part of the
   * effort.
   */
  private static final double OUTLINE_SHARE = 0.25;

  private static final int MOST_SEARCHES = 24;
  private static final int MOST_JOBS_FOR_SOLVER = 30;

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
    Budget forPlanners = budget.portion(TIME_FOR_PLANNERS);
    if (batch.hasReleases() && !standings.isSettled() && !budget.isSpent()) {
      Policy batched = Policies.create("widest-first:contiguous=" + settings.contiguous());
      standings.enter(
          "widest-first in batches", InBatches.plan(batch, batched, settings.contiguous()));
    }
    for (PlannerProvider provider : planners()) {
      if (standings.isSettled() || forPlanners.isSpent()) {
        break;
      }
      consult(provider, batch, forPlanners.portion(0.5), standings);
    }
    OutlineSearch outline = OutlineSearch.suits(batch) ? new OutlineSearch(batch) : null;
    for (int round = 0;
        round < MOST_SEARCHES && !settings.pure() && !standings.isSettled() && !budget.isSpent();
        round++) {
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
        solve(budget.portion(TIME_FOR_SOLVER), standings);
      }
    }
    return standings.outcome();
  }

  private static List<PlannerProvider> planners() {
    return Policies.all().stream()
        .filter(
            provider ->
                provider instanceof PlannerProvider
                    && !(provider instanceof Auto || provider instanceof Exact))
        .map(PlannerProvider.class::cast)
        .sorted(
            Comparator.comparingInt(
                provider ->
                    FIRST.contains(provider.name())
                        ? FIRST.indexOf(provider.name())
                        : FIRST.size()))
        .toList();
  }

  private void consult(
      PlannerProvider provider, Instance batch, Budget budget, Standings standings) {
    if (batch.hasReleases() && !provider.modelsReleases()) {
      return;
    }
    Instance view = (provider.molds() ? batch : batch.rigid()).hurried(PLANNERS_EFFORT);
    try {
      Planner planner =
          provider.planner(
              new PlannerSettings(
                  settings.eps(),
                  settings.pure(),
                  settings.contiguous(),
                  batch.hasReleases(),
                  budget));
      if (accepts(planner, view)) {
        Outcome outcome = planner.plan(view);
        standings.enter(provider.name(), outcome.plan());
        if (provider.molds() || !batch.hasMoldableJobs()) {
          standings.learnFrom(outcome);
        }
      }
    } catch (SolverUnavailableException e) {
      standings.missSolver();
    }
  }

  private static boolean accepts(Planner planner, Instance view) {
    try {
      planner.check(view);
      return true;
    } catch (InputException outsideItsModel) {
      return false;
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
