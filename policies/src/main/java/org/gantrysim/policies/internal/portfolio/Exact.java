package org.gantrysim.policies.internal.portfolio;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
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
public final class Exact extends PlannerProvider implements Algorithm {
  private static final double SEARCH_EFFORT = 0.5;

  public Exact() {
    super(
        new Listing(
            "exact",
            "Solves a small input to the optimum, choosing platforms, starts and moldable widths.",
            "OPT, or the best plan and bound at the limit",
            "a constraint model for OR-Tools' CP-SAT"));
  }

  @Override
  public String question() {
    return Questions.BEST;
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.MOLDS, Trait.AHEAD_BY_DEFAULT);
  }

  @Override
  protected Planner planner(PlannerSettings settings, PolicyOptions options) {
    return new Driver(this, settings);
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return settings.contiguous() ? Guarantee.ratio(1).forStrips() : Guarantee.ratio(1);
  }

  @Override
  public void quick(Incumbent best) {
    CheapPlans.offer(best);
    best.improve(
        PlanSearch.improve(
            best.plan(),
            best.settings().contiguous(),
            best.lowerBound(),
            SEARCH_EFFORT,
            best.settings().budget(),
            1));
  }

  @Override
  public void construct(Incumbent best) {
    boolean contiguous = best.settings().contiguous();
    if (!best.hasPlan()) {
      CheapPlans.offer(best);
    }
    MakespanModel.Result result =
        MakespanModel.solve(best.plan(), contiguous, 0, best.settings().budget());
    best.offer(MakespanModel.METHOD, result.plan());
    best.prove(result.bound());
    best.raise(contiguous ? 0 : result.bound());
    if (result.tooLarge()) {
      best.note(
          "The input is too large for the solver, so the plan is a heuristic's; auto suits it better.");
    }
  }
}
