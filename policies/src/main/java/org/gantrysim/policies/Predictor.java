package org.gantrysim.policies;

import org.gantrysim.engine.Simulation;

/**
 * Predicts run times, for {@link Backfill} or for {@code easy:predict=CLASS}. Times are
 * microseconds at speed 1. A prediction above the estimate counts as the estimate. A predictor
 * serves a single run.
 */
@FunctionalInterface
public interface Predictor {
  /** Called once for each job, when it is released. */
  long predict(Simulation simulation, int job);

  /** Called when a job has finished, which is the first that anybody knows of its run time. */
  default void learn(Simulation simulation, int job, long runtime) {}

  /** A longer prediction for a job that has outlived one. It is never killed for that. */
  default long correct(Simulation simulation, int job, long outlived) {
    return simulation.estimate(job);
  }
}
