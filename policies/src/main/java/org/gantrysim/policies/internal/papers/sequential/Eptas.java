package org.gantrysim.policies.internal.papers.sequential;

import java.util.Objects;
import java.util.function.LongFunction;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram;
import org.gantrysim.policies.internal.papers.sequential.machines.Lpt;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.Multifit;
import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.MakespanSearch;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.jspecify.annotations.Nullable;

/**
 * Plans jobs of width 1 on machines with speeds within (1 + eps) OPT. Jansen, Klein and Verschae,
 * "Closing the gap for makespan scheduling via sparsification techniques", Sections 4 and 5: a
 * search on a guess of the makespan, with {@link MakespanScheme} as its step. Only a lower bound
 * proves a plan, and every search stops as soon as one does. Exponential in 1/eps at worst.
 */
final class Eptas implements Algorithm {
  static final String UNPROVEN =
      "The search ended without a proof; a larger eps is easier to prove.";

  /** CP-SAT's effort on one guess, while other guesses or methods may still do. */
  private static final double BRIEF_EFFORT = 1;

  private static final double FULL_EFFORT = Double.POSITIVE_INFINITY;

  /**
   * The batch in hand, from {@link #quick} to {@link #conclude}, so that it is sorted only once.
   */
  private @Nullable UniformIncumbent current;

  @Override
  public void check(Instance run) {
    UniformBatch.requireSequentialJobs(run, "eptas");
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return Guarantee.ratio(settings.eps().add(1));
  }

  @Override
  public void quick(Incumbent best) {
    UniformIncumbent machines = new UniformIncumbent(best);
    current = machines;
    machines.offer(Lpt.NAME, Lpt.assign(machines.instance()));
  }

  @Override
  public void refine(Incumbent best) {
    UniformIncumbent machines = Objects.requireNonNull(current);
    double eps = eps(best);
    if ((double) (best.makespan() - best.lowerBound()) <= eps / 100 * (double) best.lowerBound()) {
      return;
    }
    machines.offer(Multifit.NAME, Multifit.assign(machines.instance(), best.lowerBound(), eps / 8));
    machines.searchFromBest();
    Refutations refutations = new Refutations(best, machines);
    refutations.askLp(eps / 4);
    refutations.askLp(eps / 32);
    refutations.askExactProgram(BRIEF_EFFORT);
  }

  @Override
  public boolean needsConstruction(Incumbent best) {
    return !best.isProven() && !best.settings().budget().isSpent();
  }

  @Override
  public void construct(Incumbent best) {
    if (current == null) {
      constructAlone(best, new UniformIncumbent(best));
    } else {
      searchOnGuess(best, current, best.makespan(), BRIEF_EFFORT);
      current.searchFromBest();
      Refutations refutations = new Refutations(best, current);
      if (!best.isProven()) {
        sharpenBound(best, refutations);
      }
      refutations.askExactProgram(FULL_EFFORT);
    }
  }

  @Override
  public void conclude(Incumbent best) {
    sharpenBound(best, new Refutations(best, Objects.requireNonNull(current)));
    current = null;
    if (!best.isProven()) {
      best.note(UNPROVEN);
    }
  }

  /** The bound of a small batch says little about the run. */
  private static void sharpenBound(Incumbent best, Refutations refutations) {
    if (best.batch().share() > 0.5) {
      refutations.sharpenBound(eps(best) / 8);
    }
  }

  private static double eps(Incumbent best) {
    return best.settings().eps().doubleValue();
  }

  /** In a pure run, LPT gives only the upper end of the search. */
  private void constructAlone(Incumbent best, UniformIncumbent machines) {
    MachineAssignment greedy = Lpt.assign(machines.instance());
    searchOnGuess(best, machines, greedy.makespan(), BRIEF_EFFORT);
    if (needsConstruction(best)) {
      searchOnGuess(best, machines, greedy.makespan(), FULL_EFFORT);
    }
    if (!best.hasPlan()) {
      machines.offer(Lpt.NAME + ", as the construction did not finish", greedy);
      best.note("The construction did not finish, so the plan is that of lpt.");
    } else if (!best.isProven()) {
      best.note(UNPROVEN);
    }
  }

  /**
   * Tries the lower bound, which is often enough, and then bisects up to a known makespan. A guess
   * that stays open moves the search up as a refuted one does, but not the bound.
   */
  private static void searchOnGuess(
      Incumbent best, UniformIncumbent machines, long upper, double effort) {
    MakespanScheme scheme =
        new MakespanScheme(
            machines.instance(), eps(best), effort, best.settings().budget(), machines::refute);
    String method =
        ConfigurationProgram.CONSTRUCTION
            + (machines.instance().isIdentical() ? ", Algorithm 9" : ", Algorithm 24");
    LongFunction<@Nullable Incumbent> step =
        guess -> {
          if (best.isProven()) {
            return best;
          }
          MachineAssignment built = scheme.attempt(guess);
          if (built != null) {
            machines.offer(method, built);
          }
          return built == null ? null : best;
        };
    if (step.apply(best.lowerBound()) == null && best.lowerBound() <= upper) {
      MakespanSearch.bisect(best.lowerBound(), upper, scheme.searchGap(), step);
    }
  }
}
