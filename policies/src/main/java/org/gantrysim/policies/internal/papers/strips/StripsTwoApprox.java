package org.gantrysim.policies.internal.papers.strips;

import com.google.auto.service.AutoService;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.papers.strips.BestFit.Rule;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Steinberg;
import org.jspecify.annotations.Nullable;

/**
 * Plans rigid jobs on identical platforms within 2 OPT. Bougeret et al., Section 3, Algorithms 3
 * and 4: guess the optimal height, pack three quarters of the area into bins of that height, and
 * give the rest to Steinberg's algorithm.
 *
 * <p>The paper's packer for the bins takes O(n^256) steps. Here {@link BestFit} tries first, with
 * the lower bound as the guess, in O(n log n). If it falls short, {@link AreaModel} finds the guess
 * and the packing exactly, which takes exponential time at worst.
 */
@AutoService(PolicyProvider.class)
public final class StripsTwoApprox extends StripProvider {
  /** How many equal steps lead from the lower bound to twice the bound. */
  private static final int STEPS = 8;

  @Override
  public String name() {
    return "strips-2approx";
  }

  @Override
  public String summary() {
    return "Packs most of the work up to a guess of the optimum, and the rest by Steinberg's algorithm.";
  }

  @Override
  public String guarantee() {
    return "2 OPT on identical platforms";
  }

  @Override
  public String source() {
    return PAPER + ", Algorithms 3 and 4";
  }

  @Override
  Outcome plan(Instance batch, PlannerSettings settings, PolicyOptions options) {
    long bound = Bounds.best(batch);
    if (settings.pure()) {
      return construct(batch, bound, settings.budget());
    }
    Plan quick = QuickPlans.best(batch, settings, bound);
    Outcome outcome = certify(quick, bound);
    if (!outcome.proven()) {
      outcome = construct(batch, bound, settings.budget());
      outcome = outcome.withPlan(Plan.shorter(quick, outcome.plan()));
    }
    return QuickPlans.improve(outcome, settings);
  }

  private static Outcome construct(Instance batch, long bound, Budget budget) {
    Strips strips = Strips.of(batch);
    // The guesses need two strips, and on one Steinberg's algorithm stays within twice the bound.
    if (strips.count() == 1) {
      return certify(
          Steinberg.intoStrip(strips.items(), strips.width()).toPlan(batch, true), bound);
    }
    Outcome outcome = certify(guessUpwards(strips, bound).toPlan(batch, true), bound);
    return outcome.proven() ? outcome : solveExactly(outcome, budget);
  }

  /** Raises the guess until the packing is within twice the bound; else gives the lowest found. */
  private static Packing guessUpwards(Strips strips, long bound) {
    Packing lowest = null;
    for (int step = 0; step < STEPS; step++) {
      Packing packing = attempt(new HeightGuess(strips, bound + bound / STEPS * step));
      if (packing != null && packing.height() <= 2 * bound) {
        return packing;
      }
      lowest = packing == null ? lowest : lower(packing, lowest);
    }
    return lower(BestFit.fill(strips, Long.MAX_VALUE, Rule.TALLEST), lowest);
  }

  /** The construction at one guess, or null if neither rule packs enough of the area. */
  static @Nullable Packing attempt(HeightGuess guess) {
    for (Rule rule : Rule.values()) {
      Packing packing =
          guess.complete(BestFit.fill(guess.bins(), guess.binHeight() * guess.height(), rule));
      if (packing != null) {
        return packing;
      }
    }
    return null;
  }

  /** Has the solver find a shorter plan than the unproven one, or prove a higher bound. */
  static Outcome solveExactly(Outcome unproven, Budget budget) {
    Instance batch = unproven.plan().instance();
    long bound = unproven.lowerBound();
    long grain = Bounds.grain(batch);
    long most = Multiples.roundUp(unproven.plan().makespan(), grain);
    AreaModel.Solution solution = AreaModel.solve(Strips.of(batch), bound, most, grain, budget);
    if (solution == null) {
      return unproven;
    }
    Plan plan = Plan.shorter(solution.packing().toPlan(batch, true), unproven.plan());
    Outcome outcome = certify(plan, bound);
    Guarantee forStrips = Guarantee.ratio(2).forStrips();
    return !outcome.proven() && forStrips.certifies(plan, solution.stripBound())
        ? Outcome.proven(plan, forStrips).withLowerBound(bound)
        : outcome;
  }

  private static Outcome certify(Plan plan, long bound) {
    Guarantee guarantee = Guarantee.ratio(2);
    return Outcome.of(plan, guarantee, guarantee.certifies(plan, bound)).withLowerBound(bound);
  }

  private static Packing lower(Packing packing, @Nullable Packing other) {
    return other != null && other.height() <= packing.height() ? other : packing;
  }
}
