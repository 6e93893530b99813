package org.gantrysim.policies.internal.queue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.gantrysim.engine.PolicyException;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.Predictor;
import org.gantrysim.policies.QueueOrder;

/**
 * Applies a run's parts: it makes each job's request, keeps its priority, and knows who starves.
 */
final class Ranking {
  /** Under {@code starve=auto}: so many mean waits, and within these bounds. */
  private static final double MEAN_WAITS = 80;

  private static final long LEAST_PATIENCE = 2 * Time.HOUR;
  private static final long MOST_PATIENCE = 48 * Time.HOUR;

  final Parts parts;
  private final Simulation simulation;
  private final List<QueueOrder> formulas;
  private double waited;
  private int started;
  private long wake = Long.MAX_VALUE;

  Ranking(Simulation simulation, Parts parts) {
    this.simulation = simulation;
    this.parts = parts;
    this.formulas = new ArrayList<>(2);
    for (Parts.Sorting sorting :
        parts.passing() == null
            ? List.of(parts.order())
            : List.of(parts.order(), parts.passingOrder())) {
      if (sorting.formula() != null) {
        formulas.add(sorting.formula());
      }
    }
  }

  /** The request of a job that has just arrived, in the queue's order. */
  Request arrived(int job) {
    Predictor predictor = parts.predictor();
    long estimate = simulation.estimate(job);
    long predicted =
        predictor == null
            ? estimate
            : Math.min(Math.max(predictor.predict(simulation, job), 1), estimate);
    if (predictor != null) {
      simulation.notePrediction(job, predicted);
    }
    return ranked(new Request(job, simulation.width(job), predicted), parts.order());
  }

  /** The same job in the order of backfilling. */
  Request passer(Request request) {
    return parts.passing() == null
        ? request
        : ranked(
            new Request(request.job, request.ownWidth, request.ownEstimate), parts.passingOrder());
  }

  void started(int job) {
    waited += (double) (simulation.now() - simulation.release(job));
    started++;
    for (QueueOrder formula : formulas) {
      formula.started(simulation, job);
    }
  }

  void finished(int job) {
    for (QueueOrder formula : formulas) {
      formula.finished(simulation, job);
    }
    if (parts.predictor() != null) {
      parts.predictor().learn(simulation, job, simulation.runtimeOf(job));
    }
  }

  /** For how long, at speed 1, a job that starts is counted as running. */
  long planned(Request request) {
    return parts.plansByPrediction() ? request.ownEstimate : simulation.estimate(request.job);
  }

  /** A prediction that is longer than the one outlived; one that is not counts as the estimate. */
  long corrected(int job, long outlived) {
    long estimate = simulation.estimate(job);
    long longer =
        parts.predictor() == null ? estimate : parts.predictor().correct(simulation, job, outlived);
    return longer > outlived ? Math.min(longer, estimate) : estimate;
  }

  /** When a waiting job starves, as things stand; {@code Long.MAX_VALUE} for never. */
  long starvesAt(int job) {
    if (parts.patience() == Parts.ADAPTIVE) {
      return simulation.release(job)
          + (long)
              Math.min(
                  LEAST_PATIENCE + MEAN_WAITS * waited / Math.max(started, 1),
                  (double) MOST_PATIENCE);
    }
    return parts.patience() > Time.MAX - simulation.release(job)
        ? Long.MAX_VALUE
        : simulation.release(job) + parts.patience();
  }

  /**
   * Marks the jobs that starve by now, and tells whether there are new ones. Sort the queue then.
   */
  <E> boolean markStarved(List<E> queue, Function<E, Request> requestOf) {
    boolean any = false;
    for (int place = 0; parts.patience() != Parts.NEVER && place < queue.size(); place++) {
      Request request = requestOf.apply(queue.get(place));
      if (!request.starved && starvesAt(request.job) <= simulation.now()) {
        request.starved = true;
        any = true;
      }
    }
    return any;
  }

  /** Asks for a decision at the time when the next of these jobs starves. */
  <E> void awaitStarvation(List<E> queue, Function<E, Request> requestOf) {
    int oldest = Integer.MAX_VALUE;
    for (int place = 0; parts.patience() != Parts.NEVER && place < queue.size(); place++) {
      Request request = requestOf.apply(queue.get(place));
      oldest = request.starved ? oldest : Math.min(oldest, request.job);
    }
    wakeAt(oldest == Integer.MAX_VALUE ? Long.MAX_VALUE : starvesAt(oldest));
  }

  /** The same for a time that is known, which may be never. */
  void wakeAt(long starvation) {
    if (starvation != wake && starvation != Long.MAX_VALUE && starvation > simulation.now()) {
      simulation.wakeAt(starvation);
      wake = starvation;
    }
  }

  /** Brings a queue into the order of this instant, and tells whether any job has moved. */
  <E> boolean sort(List<E> queue, Function<E, Request> requestOf, Parts.Sorting sorting) {
    if (!sorting.changes() && parts.patience() == Parts.NEVER) {
      return false;
    }
    boolean sorted = true;
    Request previous = null;
    for (E entry : queue) {
      Request request =
          sorting.changes() ? ranked(requestOf.apply(entry), sorting) : requestOf.apply(entry);
      sorted &= previous == null || sorting.order().precedes(previous, request);
      previous = request;
    }
    if (!sorted) {
      queue.sort(Comparator.comparing(requestOf, sorting.order()::compare));
    }
    return !sorted;
  }

  private Request ranked(Request request, Parts.Sorting sorting) {
    QueueOrder formula = sorting.formula();
    if (formula != null) {
      // Adding 0 makes the two zeros equal.
      request.priority = formula.priority(simulation, request.job, request.ownEstimate) + 0.0;
      if (Double.isNaN(request.priority)) {
        throw new PolicyException(
            "the order gave job "
                + simulation.id(request.job)
                + " a priority that is not a number");
      }
    }
    return request;
  }
}
