package org.gantrysim.policies.internal.papers.sequential;

import java.math.BigInteger;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.internal.papers.sequential.machines.Assignment;
import org.gantrysim.policies.internal.papers.sequential.machines.Farm;
import org.gantrysim.policies.internal.papers.sequential.machines.LocalSearch;
import org.gantrysim.policies.internal.papers.sequential.machines.MakespanBounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.jspecify.annotations.Nullable;

/** The shortest known plan of a farm and the best proven bound, between which the optimum lies. */
final class Bracket {
  private final Farm farm;
  private final BigFraction ratio;
  private @Nullable Assignment best;
  private long bound;

  Bracket(Farm farm, BigFraction eps) {
    this.farm = farm;
    ratio = eps.add(1);
    bound = MakespanBounds.of(farm);
  }

  Farm farm() {
    return farm;
  }

  boolean hasPlan() {
    return best != null;
  }

  Assignment best() {
    return Objects.requireNonNull(best);
  }

  long bound() {
    return bound;
  }

  /** Whether the plan is within 1 + eps of the bound, in exact arithmetic. */
  boolean isProven() {
    return hasPlan() && bound > decidingGuess();
  }

  boolean isWithin(double gap) {
    return isProven() && (double) (best().makespan() - bound) <= gap * (double) bound;
  }

  /** The shortest guess whose rejection would prove the plan. */
  long decidingGuess() {
    BigInteger scaled = BigInteger.valueOf(best().makespan()).multiply(ratio.getDenominator());
    long guess = scaled.subtract(BigInteger.ONE).divide(ratio.getNumerator()).longValueExact();
    return guess - guess % farm.tick();
  }

  /** Takes note of a proof that no plan is as short as the guess. */
  void reject(long guess) {
    bound = Math.max(bound, farm.roundUp(guess + 1));
  }

  /** Keeps the assignment if it is shorter, and tells whether it is. */
  boolean offer(Assignment assignment) {
    boolean shorter = best == null || assignment.makespan() < best.makespan();
    if (shorter) {
      best = assignment;
    }
    return shorter;
  }

  /**
   * Searches locally from the assignment, bisecting on the makespan to aim for down to a small part
   * of eps, and tells whether the plan got shorter.
   */
  boolean searchFrom(Assignment start, double share, Budget budget) {
    double gap = Math.max((ratio.doubleValue() - 1) / 16, 1e-6);
    long before = best().makespan();
    offer(start);
    LocalSearch search = new LocalSearch(farm, start, share, budget);
    long low = bound;
    while ((double) (best().makespan() - low) > gap * (double) low) {
      long aim = low + (best().makespan() - low) / 2;
      if (!search.fitInto(0, farm.capacities(aim)) || !offer(search.assignment())) {
        low = farm.roundUp(aim + 1);
      }
    }
    return best().makespan() < before;
  }
}
