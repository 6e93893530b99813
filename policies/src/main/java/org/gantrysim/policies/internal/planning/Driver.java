package org.gantrysim.policies.internal.planning;

/**
 * Runs an algorithm: cheap plans first, the construction unless a lower bound certifies one of them
 * (as Jansen and Rau advise at the end of their Section 2), and then a polish of the shortest.
 */
public record Driver(Algorithm algorithm, PlannerSettings settings) implements Planner {
  @Override
  public void check(Instance run) {
    algorithm.check(run);
  }

  @Override
  public Outcome plan(Instance batch) {
    Incumbent best = new Incumbent(batch, settings, algorithm.guarantee(batch, settings));
    if (!settings.pure()) {
      algorithm.quick(best);
      algorithm.refine(best);
      best.awaitConstruction();
    }
    if (!best.hasPlan() || algorithm.needsConstruction(best)) {
      best.construct(algorithm);
    }
    if (!settings.pure()) {
      algorithm.polish(best);
      algorithm.conclude(best);
    }
    return best.outcome();
  }
}
