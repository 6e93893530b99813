package org.gantrysim.policies.internal.portfolio;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.exact.MakespanModel;

/**
 * What the planners together show about the optimum. A proven guarantee says how small the optimum
 * can be, so the best plan over the highest such floor is a guarantee at least as strong as any
 * planner's own.
 */
final class Standings {
  private static final int RATIO_DECIMALS = 4;

  private final Incumbent best;
  private final Instance instance;
  private final boolean contiguous;
  private boolean solverMissed;

  /** The least that the optimum can be; on consecutive processors, the optimum on those. */
  private long floor;

  Standings(Instance instance, PlannerSettings settings) {
    this.instance = instance;
    this.contiguous = settings.contiguous();
    this.best = new Incumbent(instance, settings, null);
    CheapPlans.offer(best);
  }

  Incumbent best() {
    return best;
  }

  long floor() {
    return Math.max(floor, best.lowerBound());
  }

  boolean isSettled() {
    return best.makespan() <= floor();
  }

  /** Whether there is a gap left, and time to work on it. */
  boolean isOpen(Budget budget) {
    return !isSettled() && !budget.isSpent();
  }

  /** Enters a plan of any view of the jobs. */
  void enter(String name, Plan plan) {
    Plan entry = plan.copy(instance, contiguous);
    entry = contiguous && !entry.isContiguous() ? Compaction.makeContiguous(entry) : entry;
    best.offer(name, Compaction.compact(entry, contiguous));
  }

  /** Takes the bounds of a planner that had all the freedom that the instance gives. */
  void learnFrom(Outcome outcome) {
    best.raise(onGrain(outcome.lowerBound()));
    floor = Math.max(floor, onGrain(impliedFloor(outcome)));
  }

  void enter(MakespanModel.Result result) {
    best.offer(MakespanModel.METHOD, result.plan());
    floor = Math.max(floor, result.bound());
    best.raise(contiguous ? 0 : result.bound());
  }

  void missSolver() {
    solverMissed = true;
  }

  Outcome outcome() {
    BigDecimal ratio =
        BigDecimal.valueOf(best.makespan())
            .divide(BigDecimal.valueOf(floor()), RATIO_DECIMALS, RoundingMode.CEILING);
    Guarantee guarantee = Guarantee.ratio(Fractions.of(ratio));
    best.claim(contiguous && floor > best.lowerBound() ? guarantee.forStrips() : guarantee);
    best.prove(best.makespan());
    best.note("The winner is " + best.method() + ".");
    if (solverMissed) {
      best.note("The solver cannot be loaded here, so planners that need it were left out.");
    }
    return best.outcome();
  }

  private long onGrain(long bound) {
    return Multiples.roundUp(bound, Bounds.grain(instance));
  }

  private long impliedFloor(Outcome outcome) {
    Guarantee guarantee = outcome.guarantee();
    if (guarantee == null || !outcome.proven() || (guarantee.againstStrips() && !contiguous)) {
      return 0;
    }
    BigFraction least =
        BigFraction.of(outcome.plan().makespan())
            .subtract(guarantee.pmaxFactor().multiply(instance.pmax()))
            .divide(guarantee.ratio());
    return least.signum() < 0 ? 0 : Fractions.floor(least);
  }
}
