package org.gantrysim.policies;

import org.gantrysim.engine.Simulation;

/**
 * An order of the queue, for {@link Backfill} or for {@code easy:order=CLASS}. The highest priority
 * goes first, and ties go by arrival. An order serves a single run.
 */
@FunctionalInterface
public interface QueueOrder {
  /**
   * The priority of a waiting job now.
   *
   * @param predicted its run time at speed 1, as predicted; without a predictor, its estimate
   */
  double priority(Simulation simulation, int job, long predicted);

  /**
   * Whether a job keeps the priority of its arrival. Only then is a deep queue not sorted again and
   * again.
   */
  default boolean isFixed() {
    return false;
  }

  default void started(Simulation simulation, int job) {}

  default void finished(Simulation simulation, int job) {}

  /** An order whose priorities do not change while jobs wait. */
  static QueueOrder fixed(QueueOrder formula) {
    return new QueueOrder() {
      @Override
      public double priority(Simulation simulation, int job, long predicted) {
        return formula.priority(simulation, job, predicted);
      }

      @Override
      public boolean isFixed() {
        return true;
      }
    };
  }
}
