package org.gantrysim.policies.internal.papers.moldable;

import com.google.auto.service.AutoService;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.MakespanSearch;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.exact.MakespanModel;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;
import org.jspecify.annotations.Nullable;

/**
 * Plans monotone moldable jobs on one platform within (1 + eps) OPT. Jansen and Land, "Scheduling
 * monotone moldable jobs in linear time", Section 3. With {@code m >= 8n / eps} all jobs run at
 * once, which takes time O(n log m log 1/eps). Below that the paper calls Jansen and Thöle's scheme
 * (Section 3.2); a solver that stops at the gap eps takes its place, with no bound on the time.
 */
@AutoService(PolicyProvider.class)
public final class MoldableFptas extends MoldableProvider {
  /** Jobs x processors, up to which the exact knapsack takes little time. */
  private static final long LARGEST_KNAPSACK = 1 << 26;

  @Override
  public String name() {
    return "moldable-fptas";
  }

  @Override
  public String summary() {
    return "Chooses widths to any accuracy: fast with 8/eps processors a job, else by a solver.";
  }

  @Override
  public String guarantee() {
    return "(1 + eps) OPT";
  }

  @Override
  public String source() {
    return PAPER + ", Section 3";
  }

  @Override
  Guarantee guarantee(PlannerSettings settings) {
    return Guarantee.ratio(settings.eps().add(1));
  }

  @Override
  Outcome construct(Curves jobs, PlannerSettings settings, @Nullable BoundedPlan cheap) {
    double eps = settings.eps().doubleValue();
    if (settings.eps().multiply(jobs.processors()).compareTo(BigFraction.of(8L * jobs.count()))
        >= 0) {
      // The step needs (4 + eps) n / eps processors, and (1 + eps/4)^2 is below 1 + eps.
      return new DualStep.AllAtOnce(eps / 4).search(jobs, eps / 4).under(guarantee(settings));
    }
    BoundedPlan start = cheap == null ? BestFitSearch.best(jobs, settings.contiguous()) : cheap;
    long bound = knapsackBound(jobs, start, eps);
    long enough = guarantee(settings).allowed(bound, jobs.instance());
    Plan plan = PlanSearch.improve(start.plan(), settings.contiguous(), enough, 1);
    return solve(new BoundedPlan(plan, bound), settings);
  }

  /** A guess that the shelves reject is a lower bound, and one that the solver is slow to find. */
  private static long knapsackBound(Curves jobs, BoundedPlan start, double eps) {
    if ((long) jobs.count() * jobs.processors() > LARGEST_KNAPSACK
        || jobs.processors() > MoldableShelves.SMALL_TABLE) {
      return start.lowerBound();
    }
    DualStep step = new DualStep.Shelves(new ShelfKnapsack.Exact());
    return MakespanSearch.bisect(
                start.lowerBound(),
                start.plan().makespan(),
                eps / 100,
                guess -> step.attempt(jobs, guess))
            .rejected()
        + 1;
  }

  private Outcome solve(BoundedPlan start, PlannerSettings settings) {
    Guarantee guarantee = guarantee(settings);
    MakespanModel.Result result =
        MakespanModel.solve(
            start.plan(),
            start.lowerBound(),
            settings.contiguous(),
            settings.eps().doubleValue(),
            settings.budget());
    Outcome outcome =
        new BoundedPlan(result.plan(), settings.contiguous() ? start.lowerBound() : result.bound())
            .under(guarantee);
    if (!outcome.proven() && guarantee.certifies(result.plan(), result.bound())) {
      // On consecutive processors, the solver's bound says nothing about other schedules.
      return Outcome.proven(result.plan(), guarantee.forStrips())
          .withLowerBound(start.lowerBound());
    }
    return result.tooLarge()
        ? outcome.withNote(
            "There are too many jobs and widths for the solver, and too few processors (8/eps a job) to do without it; raise eps, or use moldable-linear.")
        : outcome;
  }
}
