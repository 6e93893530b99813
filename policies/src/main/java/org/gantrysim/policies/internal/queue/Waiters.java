package org.gantrysim.policies.internal.queue;

import org.jspecify.annotations.Nullable;

/** The jobs that wait in one queue on pools, in the order of the queue and that of backfilling. */
interface Waiters {
  void arrived(int job);

  default void finished(int job) {}

  /** Catches up with the time, and tells whether that may let a job start. */
  default boolean refresh() {
    return false;
  }

  /** The head of the queue. */
  @Nullable Request first();

  /** The first that may pass a head and {@linkplain Request#fits fits}. */
  @Nullable Request firstFitting(Request head, int anyWidth, int shortWidth, long shortTime);

  /** Takes out a job that has started. */
  void started(Request request);

  /** For how long, at speed 1, a job that starts is counted as running. */
  default long planned(Request request) {
    return request.estimate;
  }

  /** Called after a decision that leaves processors idle. */
  default void rest() {}
}
