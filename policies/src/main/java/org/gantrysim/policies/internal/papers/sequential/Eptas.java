package org.gantrysim.policies.internal.papers.sequential;

import org.gantrysim.policies.internal.papers.sequential.configurations.MachineModel;
import org.gantrysim.policies.internal.papers.sequential.configurations.ProgramSolver;
import org.gantrysim.policies.internal.papers.sequential.configurations.Relaxation;
import org.gantrysim.policies.internal.papers.sequential.configurations.RoundedFarm;
import org.gantrysim.policies.internal.papers.sequential.configurations.Verdict;
import org.gantrysim.policies.internal.papers.sequential.machines.Assignment;
import org.gantrysim.policies.internal.papers.sequential.machines.Farm;
import org.gantrysim.policies.internal.papers.sequential.machines.Lpt;
import org.gantrysim.policies.internal.papers.sequential.machines.Multifit;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;

/**
 * Plans jobs of width 1 on machines with speeds within (1 + eps) OPT. Jansen, Klein and Verschae,
 * "Closing the gap for makespan scheduling via sparsification techniques", Sections 4 and 5. The
 * pure plan is {@link MakespanScheme}'s. Otherwise cheaper means come first, and the search stops
 * as soon as a lower bound proves its best plan. Exponential in 1/eps at worst.
 */
final class Eptas implements Planner {
  static final String UNPROVEN =
      "The search ended without a proof; a larger eps is easier to prove.";

  /** CP-SAT's effort on one guess, while other guesses or methods may still do. */
  private static final double BRIEF_EFFORT = 1;

  private static final double FULL_EFFORT = Double.POSITIVE_INFINITY;
  private static final long MOST_EXACT_WEIGHTS = 100_000;

  private final PlannerSettings settings;
  private final Budget budget;
  private final double eps;

  Eptas(PlannerSettings settings) {
    this.settings = settings;
    budget = settings.budget();
    eps = settings.eps().doubleValue();
  }

  @Override
  public void check(Instance run) {
    FarmPlanning.requireSequentialJobs(run, "eptas");
  }

  @Override
  public Outcome plan(Instance batch) {
    FarmPlanning planning = new FarmPlanning(batch);
    Bracket bracket = new Bracket(planning.farm(), settings.eps());
    Assignment greedy = Lpt.assign(planning.farm());
    if (settings.pure()) {
      construct(bracket, greedy.makespan());
    } else {
      bracket.offer(greedy);
      improve(bracket, batch.share());
    }
    boolean finished = bracket.hasPlan();
    Outcome outcome =
        Outcome.of(
                planning.plan(finished ? bracket.best() : greedy),
                Guarantee.ratio(settings.eps().add(1)),
                bracket.isProven())
            .withLowerBound(bracket.bound());
    if (!finished) {
      return outcome.withNote("The construction did not finish, so the plan is that of lpt.");
    }
    return bracket.isProven() ? outcome : outcome.withNote(UNPROVEN);
  }

  private void construct(Bracket bracket, long upperBound) {
    new MakespanScheme(bracket, eps, BRIEF_EFFORT, budget).search(upperBound);
    if (isOpen(bracket)) {
      new MakespanScheme(bracket, eps, FULL_EFFORT, budget).search(upperBound);
    }
  }

  private void improve(Bracket bracket, double share) {
    Farm farm = bracket.farm();
    if (bracket.isWithin(eps / 100)) {
      return;
    }
    bracket.offer(Multifit.assign(farm, bracket.bound(), eps / 8));
    bracket.searchFrom(bracket.best(), share, budget);
    askRelaxation(bracket, eps / 4, share);
    askRelaxation(bracket, eps / 32, share);
    askExactProgram(bracket, BRIEF_EFFORT, share);
    if (isOpen(bracket)) {
      new MakespanScheme(bracket, eps, BRIEF_EFFORT, budget).search(bracket.best().makespan());
      bracket.searchFrom(bracket.best(), share, budget);
    }
    // The bound of a small batch says little about the run.
    if (share > 0.5) {
      Sharpening.run(bracket, eps, budget);
    }
    askExactProgram(bracket, FULL_EFFORT, share);
  }

  private boolean isOpen(Bracket bracket) {
    return !bracket.isProven() && !budget.isSpent();
  }

  /** At the deciding guess, the configuration LP gives either the proof or a start for search. */
  private void askRelaxation(Bracket bracket, double accuracy, double share) {
    Farm farm = bracket.farm();
    boolean improved = true;
    while (improved && isOpen(bracket)) {
      long guess = bracket.decidingGuess();
      RoundedFarm relaxed = Relaxation.rounded(farm, guess, accuracy);
      Verdict verdict = ProgramSolver.byRelaxation(relaxed.program(), budget);
      if (verdict.isRefuted()) {
        bracket.reject(guess);
      } else {
        improved =
            bracket.searchFrom(relaxed.unround(farm, verdict.configurations()), share, budget);
      }
    }
  }

  private void askExactProgram(Bracket bracket, double effort, double share) {
    Farm farm = bracket.farm();
    boolean decided = (long) farm.jobs() * farm.speedClasses().count() <= MOST_EXACT_WEIGHTS;
    while (decided && isOpen(bracket)) {
      long guess = bracket.decidingGuess();
      RoundedFarm exact = Relaxation.exact(farm, guess);
      Verdict verdict = MachineModel.solve(exact.program(), effort, budget);
      if (verdict.isRefuted()) {
        bracket.reject(guess);
      } else {
        decided =
            verdict.isSolved()
                && bracket.searchFrom(exact.unround(farm, verdict.configurations()), share, budget);
      }
    }
  }
}
