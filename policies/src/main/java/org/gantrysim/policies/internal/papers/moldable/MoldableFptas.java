package org.gantrysim.policies.internal.papers.moldable;

import com.google.auto.service.AutoService;
import java.util.function.Supplier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.MakespanSearch;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.exact.MakespanModel;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;

/**
 * Plans monotone moldable jobs on one platform within (1 + eps) OPT. Jansen and Land, "Scheduling
 * monotone moldable jobs in linear time", Section 3. With {@code m >= 8n / eps} all jobs run at
 * once, which takes time O(n log m log 1/eps). Below that the paper calls Jansen and Thöle's scheme
 * (Section 3.2); best fit, a search and a solver that stops at the gap eps take its place, even in
 * a pure run, and only a lower bound proves their plan.
 */
@AutoService(PolicyProvider.class)
public final class MoldableFptas extends MoldableProvider {
  /** Jobs x processors, up to which the exact knapsack takes little time. */
  private static final long LARGEST_KNAPSACK = 1 << 26;

  private static final String STAND_IN = "in place of the scheme for fewer than 8n/eps processors";

  public MoldableFptas() {
    super(
        new Listing(
            "moldable-fptas",
            "Chooses widths to any accuracy: fast with 8/eps processors a job, else by a solver.",
            "(1 + eps) OPT",
            PAPER + ", Section 3"));
  }

  @Override
  Guarantee guarantee(PlannerSettings settings) {
    return Guarantee.ratio(settings.eps().add(1));
  }

  @Override
  void construct(Curves jobs, Incumbent best) {
    PlannerSettings settings = best.settings();
    double eps = settings.eps().doubleValue();
    if (hasManyProcessors(jobs, settings.eps())) {
      // The step needs (4 + eps) n / eps processors, and (1 + eps/4)^2 is below 1 + eps.
      DualStep step = new DualStep.AllAtOnce(eps / 4);
      offerConstructed(best, step.name(), step.search(jobs, eps / 4, best));
      return;
    }
    long before = best.makespan();
    if (!best.hasPlan()) {
      BestFitSearch.offer(jobs, best);
    }
    if (!settings.budget().isSpent()) {
      searchAndSolve(jobs, best, eps);
    }
    nameStandIn(best, best.makespan() < before);
  }

  /** Neither a plan of the stand-in nor its failure may pass for the paper's. */
  private static void nameStandIn(Incumbent best, boolean won) {
    if (!won) {
      best.offer(Incumbent.CONSTRUCTION + "a search and the solver, " + STAND_IN, best.plan());
    } else if (!best.method().contains(STAND_IN)) {
      best.replace(best.method() + ", " + STAND_IN, best.plan());
    }
  }

  private void searchAndSolve(Curves jobs, Incumbent best, double eps) {
    PlannerSettings settings = best.settings();
    raiseBoundByShelves(jobs, best, eps);
    long enough = guarantee(settings).allowed(best.lowerBound(), best.batch());
    best.improve(
        PlanSearch.improve(best.plan(), settings.contiguous(), enough, 1, settings.budget(), 1));
    solve(best, eps);
  }

  private static boolean hasManyProcessors(Curves jobs, BigFraction eps) {
    return eps.multiply(jobs.processors()).compareTo(BigFraction.of(8L * jobs.count())) >= 0;
  }

  /** A guess that the shelves reject is a lower bound, and one that the solver is slow to find. */
  private static void raiseBoundByShelves(Curves jobs, Incumbent best, double eps) {
    if ((long) jobs.count() * jobs.processors() <= LARGEST_KNAPSACK
        && jobs.processors() <= MoldableShelves.SMALL_TABLE) {
      DualStep step = new DualStep.Shelves(new ShelfKnapsack.Exact());
      Budget budget = best.settings().budget();
      // Only a rejection proves anything, so a guess that there is no time for counts as accepted.
      MakespanSearch.Found<?> found =
          MakespanSearch.<Supplier<Plan>>bisect(
              best.lowerBound(),
              best.makespan(),
              eps / 100,
              guess -> budget.isSpent() ? best::plan : step.attempt(jobs, guess));
      best.raise(found.rejected() + 1);
    }
  }

  private void solve(Incumbent best, double eps) {
    PlannerSettings settings = best.settings();
    Guarantee guarantee = guarantee(settings);
    MakespanModel.Result result =
        MakespanModel.solve(
            best.plan(), best.lowerBound(), settings.contiguous(), eps, settings.budget());
    best.offer("the solver", result.plan());
    // On consecutive processors, the solver's bound says nothing about other schedules.
    if (!settings.contiguous()) {
      best.raise(result.bound());
    }
    if (!best.isProven() && guarantee.certifies(result.plan(), result.bound())) {
      best.claim(guarantee.forStrips());
      best.prove(result.plan().makespan());
    } else if (result.tooLarge()) {
      best.note(
          "There are too many jobs and widths for the solver, and too few processors (8/eps a job) to do without it; raise eps, or use moldable-linear.");
    }
  }
}
