package org.gantrysim.policies.internal.portfolio;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;
import org.gantrysim.policies.internal.toolkit.exact.MakespanModel;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;

/**
 * The optimal makespan for any jobs, platforms and release times, in exponential time: a constraint
 * solver starts from a searched list schedule. At the limit it gives its best plan and bound.
 */
@AutoService(PolicyProvider.class)
public final class Exact extends PlannerProvider {
  private static final double SEARCH_EFFORT = 0.5;

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public String summary() {
    return "Solves a small input to the optimum, choosing platforms, starts and moldable widths.";
  }

  @Override
  public String question() {
    return Questions.BEST;
  }

  @Override
  public String guarantee() {
    return "OPT, or the best plan and bound at the limit";
  }

  @Override
  public String source() {
    return "a constraint model for OR-Tools' CP-SAT";
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.MOLDS, Trait.AHEAD_BY_DEFAULT);
  }

  @Override
  protected Planner planner(PlannerSettings settings, PolicyOptions options) {
    return batch -> plan(batch, settings);
  }

  private static Outcome plan(Instance batch, PlannerSettings settings) {
    boolean contiguous = settings.contiguous();
    Plan start = CheapPlans.best(batch, contiguous);
    if (!settings.pure()) {
      start =
          PlanSearch.improve(
              start, contiguous, Bounds.best(batch), SEARCH_EFFORT, settings.budget(), 1);
    }
    MakespanModel.Result result = MakespanModel.solve(start, contiguous, 0, settings.budget());
    Guarantee optimal = contiguous ? Guarantee.ratio(1).forStrips() : Guarantee.ratio(1);
    Outcome outcome =
        Outcome.of(result.plan(), optimal, result.plan().makespan() <= result.bound())
            .withLowerBound(contiguous ? 0 : result.bound());
    return result.tooLarge()
        ? outcome.withNote(
            "The input is too large for the solver, so the plan is a heuristic's; auto suits it better.")
        : outcome;
  }
}
