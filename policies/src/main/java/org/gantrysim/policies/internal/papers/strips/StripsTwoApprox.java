package org.gantrysim.policies.internal.papers.strips;

import com.google.auto.service.AutoService;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.papers.strips.BestFit.Rule;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Steinberg;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;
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

  public StripsTwoApprox() {
    super(
        new Listing(
            "strips-2approx",
            "Packs most of the work up to a guess of the optimum, and the rest by Steinberg's algorithm.",
            "2 OPT on identical platforms",
            PAPER + ", Algorithms 3 and 4"));
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return Guarantee.ratio(2);
  }

  @Override
  public void quick(Incumbent best) {
    QuickPackings.offer(best);
  }

  @Override
  public void polish(Incumbent best) {
    PlanSearch.improve(best);
  }

  @Override
  public void construct(Incumbent best) {
    Instance batch = best.batch();
    Strips strips = Strips.of(batch);
    best.raise(Bounds.best(batch));
    // The guesses need two strips, and on one Steinberg's algorithm stays within twice the bound.
    if (strips.count() == 1) {
      best.offer(
          "Steinberg's algorithm alone, as there is one platform",
          Steinberg.intoStrip(strips.items(), strips.width()).toPlan(batch, true));
      return;
    }
    guessUpwards(strips, best);
    if (!best.isProven()) {
      solveExactly(best);
    }
  }

  /**
   * Raises the guess until the packing is within twice the bound; else best fit packs everything.
   */
  private static void guessUpwards(Strips strips, Incumbent best) {
    long bound = best.lowerBound();
    for (int step = 0; step < STEPS && !best.isProven(); step++) {
      Packing packing = attempt(new HeightGuess(strips, bound + bound / STEPS * step));
      if (packing != null) {
        best.offer(method(strips, "best fit"), packing.toPlan(best.batch(), true));
      }
    }
    if (!best.isProven()) {
      best.offer(
          "best fit alone, the fallback when no guess is proven",
          BestFit.fill(strips, Long.MAX_VALUE, Rule.TALLEST).toPlan(best.batch(), true));
    }
  }

  private static String method(Strips strips, String packer) {
    return Incumbent.CONSTRUCTION
        + "bins by "
        + packer
        + ", Algorithm "
        + (strips.count() == 2 ? 3 : 4);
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
  static void solveExactly(Incumbent best) {
    Instance batch = best.batch();
    long grain = Bounds.grain(batch);
    long most = Multiples.roundUp(best.makespan(), grain);
    AreaModel.Solution solution =
        AreaModel.solve(Strips.of(batch), best.lowerBound(), most, grain, best.settings().budget());
    if (solution == null) {
      return;
    }
    best.offer(method(Strips.of(batch), "the solver"), solution.packing().toPlan(batch, true));
    Guarantee forStrips = Guarantee.ratio(2).forStrips();
    if (!best.isProven() && forStrips.certifies(best.plan(), solution.stripBound())) {
      best.claim(forStrips);
      best.prove(best.makespan());
    }
  }
}
