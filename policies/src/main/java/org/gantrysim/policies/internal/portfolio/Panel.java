package org.gantrysim.policies.internal.portfolio;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.InputException;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;
import org.gantrysim.policies.internal.toolkit.solver.SolverUnavailableException;

/** The other planners, as {@code auto} consults them about one batch. */
final class Panel {
  /** The most specialised planners, which refuse most inputs and are best on the rest. */
  private static final List<String> FIRST =
      List.of("lpt", "eptas", "moldable-linear", "platforms-afptas", "clusters-2approx");

  /** A first hearing cuts the planners' own searches short, since one long search follows. */
  private static final double BRIEF_EFFORT = 0.03;

  private static final double FINEST_EPS = 1e-4;

  private final Instance batch;
  private final PlannerSettings settings;
  private final Standings standings;
  private final List<PlannerProvider> planners;

  /** Each planner's makespan at its last hearing. */
  private final Map<String, Long> results = new HashMap<>();

  private BigFraction eps;

  Panel(Instance batch, PlannerSettings settings, Standings standings) {
    this.batch = batch;
    this.settings = settings;
    this.standings = standings;
    eps = settings.eps();
    planners =
        Policies.all().stream()
            .filter(
                provider ->
                    provider instanceof PlannerProvider
                        && !(provider instanceof Auto || provider instanceof Exact))
            .map(PlannerProvider.class::cast)
            .filter(provider -> !batch.hasReleases() || provider.modelsReleases())
            .sorted(
                Comparator.comparingInt(
                    provider ->
                        FIRST.contains(provider.name())
                            ? FIRST.indexOf(provider.name())
                            : FIRST.size()))
            .toList();
  }

  /** Gives every planner a little effort, and at most half of the time that is left. */
  void hearBriefly(Budget budget) {
    for (PlannerProvider provider : planners) {
      if (standings.isOpen(budget)) {
        consult(provider, BRIEF_EFFORT, settings.eps(), budget.portion(0.5));
      }
    }
  }

  /** Runs the planners as they would run alone, the most promising first. */
  void hearInFull(Budget budget) {
    List<PlannerProvider> ranked = new ArrayList<>(planners);
    ranked.sort(
        Comparator.comparingLong(
            provider -> results.getOrDefault(provider.name(), Long.MAX_VALUE)));
    for (PlannerProvider provider : ranked) {
      if (standings.isOpen(budget)) {
        consult(provider, 1, settings.eps(), budget);
      }
    }
  }

  /** Runs {@code eptas}, if it accepts the jobs, at a quarter of the last eps. */
  void refine(Budget budget) {
    eps = eps.divide(4);
    for (PlannerProvider provider : planners) {
      if (provider.name().equals("eptas")
          && eps.doubleValue() >= FINEST_EPS
          && standings.isOpen(budget)) {
        consult(provider, 1, eps, budget);
      }
    }
  }

  private void consult(
      PlannerProvider provider, double effort, BigFraction accuracy, Budget budget) {
    Instance view = (provider.molds() ? batch : batch.rigid()).hurried(effort);
    try {
      Planner planner =
          provider.planner(
              new PlannerSettings(
                  accuracy, settings.pure(), settings.contiguous(), batch.hasReleases(), budget));
      if (accepts(planner, view)) {
        Outcome outcome = planner.plan(view);
        results.put(provider.name(), outcome.plan().makespan());
        standings.enter(provider.name() + ": " + outcome.method(), outcome.plan());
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
}
