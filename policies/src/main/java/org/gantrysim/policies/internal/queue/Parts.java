package org.gantrysim.policies.internal.queue;

import org.gantrysim.policies.Predictor;
import org.gantrysim.policies.QueueOrder;
import org.jspecify.annotations.Nullable;

/**
 * How one run's queue is ordered, and what it expects of its jobs.
 *
 * @param passing the order in which jobs are tried for backfilling; null to follow the queue
 * @param plansByPrediction whether running jobs are expected to end as predicted, or as estimated
 * @param patience the wait after which a job goes to the front; or {@link #NEVER}, or {@link
 *     #ADAPTIVE}
 */
record Parts(
    Sorting order,
    @Nullable Sorting passing,
    @Nullable Predictor predictor,
    boolean plansByPrediction,
    long patience) {
  static final long NEVER = Long.MAX_VALUE;
  static final long ADAPTIVE = -1;

  /** An order by a size, or else {@link Order#PRIORITY} with its formula. */
  record Sorting(Order order, @Nullable QueueOrder formula) {
    Sorting(QueueOrder formula) {
      this(Order.PRIORITY, formula);
    }

    boolean changes() {
      return formula != null && !formula.isFixed();
    }
  }

  /** An order alone. */
  Parts(Sorting order) {
    this(order, null, null, false, NEVER);
  }

  Sorting passingOrder() {
    return passing == null ? order : passing;
  }

  /** Whether a job's size in the trace says all about its place. */
  boolean isPlain() {
    return order.formula == null
        && passingOrder().formula == null
        && predictor == null
        && patience == NEVER;
  }
}
