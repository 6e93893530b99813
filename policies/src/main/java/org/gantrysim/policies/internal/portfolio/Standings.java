package org.gantrysim.policies.internal.portfolio;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.toolkit.exact.MakespanModel;

/**
 * The best plan so far, whose it is, and what is known about the optimum. A proven guarantee says
 * how small the optimum can be, so the best plan over the highest such floor is a guarantee at
 * least as strong as any planner's own.
 */
final class Standings {
  private static final int RATIO_DECIMALS = 4;

  private final Instance instance;
  private final boolean contiguous;
  private Plan plan;
  private String winner = "list scheduling";
  private boolean searched;
  private boolean solverMissed;
  private long lowerBound;

  /** The least that the optimum can be; on consecutive processors, the optimum on those. */
  private long floor;

  Standings(Instance instance, boolean contiguous) {
    this.instance = instance;
    this.contiguous = contiguous;
    plan = CheapPlans.best(instance, contiguous);
    lowerBound = Bounds.best(instance);
    floor = lowerBound;
  }

  Plan plan() {
    return plan;
  }

  long floor() {
    return floor;
  }

  boolean isSettled() {
    return plan.makespan() <= floor;
  }

  /** A planner's bounds count only if it had all the freedom that the instance gives. */
  void enter(String name, Outcome outcome, boolean boundsHold) {
    Plan entry = outcome.plan().copy(instance, contiguous);
    entry = contiguous && !entry.isContiguous() ? Compaction.makeContiguous(entry) : entry;
    offer(name, Compaction.compact(entry, contiguous));
    if (boundsHold) {
      lowerBound = Math.max(lowerBound, outcome.lowerBound());
      floor = Math.max(floor, Math.max(lowerBound, impliedFloor(outcome)));
    }
  }

  void enter(MakespanModel.Result result) {
    offer("exact", result.plan());
    floor = Math.max(floor, result.bound());
    lowerBound = contiguous ? lowerBound : Math.max(lowerBound, result.bound());
  }

  void improve(Plan searchedPlan) {
    searched |= searchedPlan.makespan() < plan.makespan();
    plan = Plan.shorter(plan, searchedPlan);
  }

  void missSolver() {
    solverMissed = true;
  }

  Outcome outcome() {
    BigDecimal ratio =
        BigDecimal.valueOf(plan.makespan())
            .divide(BigDecimal.valueOf(floor), RATIO_DECIMALS, RoundingMode.CEILING);
    Guarantee guarantee = Guarantee.ratio(Fractions.of(ratio));
    Outcome outcome =
        Outcome.proven(plan, contiguous && floor > lowerBound ? guarantee.forStrips() : guarantee)
            .withLowerBound(lowerBound)
            .withNote("The winner is " + winner + (searched ? ", improved by search." : "."));
    return solverMissed
        ? outcome.withNote(
            "The solver cannot be loaded here, so planners that need it were left out.")
        : outcome;
  }

  private void offer(String name, Plan entry) {
    if (entry.makespan() < plan.makespan()) {
      plan = entry;
      winner = name;
      searched = false;
    }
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
