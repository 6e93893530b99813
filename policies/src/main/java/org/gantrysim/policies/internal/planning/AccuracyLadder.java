package org.gantrysim.policies.internal.planning;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Runs an algorithm as the {@link Driver} does, but at eps = 1, 0.5, 0.3, 0.2, 0.1, 0.05 and so on
 * down to the one asked for, with one incumbent. The run at a larger eps is then the beginning of
 * the run at a smaller one, which therefore gives no longer plan. A rung costs next to nothing
 * where the lower bound already certifies the plan.
 *
 * @param named whether the final plan has to name consecutive processors
 */
public record AccuracyLadder(Driver driver, boolean named) implements Planner {
  private static final int[] TENTHS = {10, 5, 3, 2};

  /** The part of the time for a rung below eps, which may be much harder than eps itself. */
  private static final double TIME_BELOW = 0.5;

  @Override
  public void check(Instance run) {
    driver.check(run);
  }

  @Override
  public Outcome plan(Instance batch) {
    // A shorter batch changes the batches after it, so it does not make a run of several shorter.
    if (batch.share() < 1) {
      return driver.plan(batch);
    }
    Algorithm algorithm = driver.algorithm();
    PlannerSettings asked = driver.settings();
    Incumbent best = new Incumbent(batch, asked, algorithm.guarantee(batch, asked));
    algorithm.quick(best);
    if (!best.hasPlan()) {
      return driver.plan(batch);
    }
    best.awaitConstruction();
    algorithm.polish(best);
    int step = 0;
    for (; rung(step).compareTo(asked.eps()) >= 0; step++) {
      if (step == 0 || !isOver(best)) {
        descend(best, rung(step), asked.budget());
      }
    }
    aimAtAsked(best);
    if (rung(step - 1).compareTo(asked.eps()) != 0 && !best.isProven() && !isOver(best)) {
      descend(best, rung(step), asked.budget().portion(TIME_BELOW));
      aimAtAsked(best);
      if (!best.isProven()) {
        descend(best, asked.eps(), asked.budget());
      }
    }
    algorithm.conclude(best);
    return best.outcome();
  }

  private static BigFraction rung(int step) {
    return BigFraction.of(
        BigInteger.valueOf(TENTHS[step % TENTHS.length]),
        BigInteger.TEN.pow(step / TENTHS.length + 1));
  }

  private static boolean isOver(Incumbent best) {
    return best.makespan() <= best.lowerBound();
  }

  private void descend(Incumbent best, BigFraction eps, Budget budget) {
    Algorithm algorithm = driver.algorithm();
    PlannerSettings asked = driver.settings();
    PlannerSettings settings =
        new PlannerSettings(eps, false, asked.contiguous(), asked.ahead(), budget);
    best.aimAt(settings, algorithm.guarantee(best.batch(), settings));
    // Out of time, only the eps that was asked for is still worth a construction.
    boolean optional = eps.compareTo(asked.eps()) != 0;
    if (optional && budget.wasReached() && budget.isSpent()) {
      return;
    }
    algorithm.refine(best);
    if (!algorithm.needsConstruction(best) || (optional && budget.isSpent())) {
      return;
    }
    finish(best);
    Plan before = best.plan();
    String method = best.method();
    best.construct(algorithm);
    if (best.makespan() < before.makespan()) {
      algorithm.polish(best);
      finish(best);
      if (best.makespan() > before.makespan()) {
        best.replace(method, before);
      }
    }
  }

  /** Plans are compared as they will run, since the last steps change their lengths unequally. */
  private void finish(Incumbent best) {
    Plan plan = best.plan();
    best.rearrange(
        Compaction.compact(
            named && !plan.isContiguous() ? Compaction.makeContiguous(plan) : plan, named));
  }

  /** Returns to the eps that was asked for, with the last rung's proof if that is as strong. */
  private void aimAtAsked(Incumbent best) {
    Guarantee earned = best.isProven() ? best.guarantee() : null;
    Guarantee wanted = driver.algorithm().guarantee(best.batch(), driver.settings());
    best.aimAt(driver.settings(), wanted);
    if (earned != null
        && wanted != null
        && !best.isProven()
        && earned.ratio().compareTo(wanted.ratio()) <= 0
        && earned.pmaxFactor().compareTo(wanted.pmaxFactor()) <= 0) {
      best.claim(wanted.weakest(earned));
      best.prove(best.makespan());
    }
  }
}
