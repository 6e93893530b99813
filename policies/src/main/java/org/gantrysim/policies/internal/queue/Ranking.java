package org.gantrysim.policies.internal.queue;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.SiteState;
import org.gantrysim.policies.internal.DecayedUsage;
import org.gantrysim.policies.internal.QueueWeights;
import org.jspecify.annotations.Nullable;

/** Gives waiting jobs the priorities that a site's weights set. Jobs without a user share one. */
final class Ranking {
  private final Simulation simulation;
  private final QueueWeights weights;
  private final DecayedUsage usage;
  private final Map<String, Integer> users = new HashMap<>();
  private final double[] rates;
  private final double[] bases;
  private final int[] userOf;

  Ranking(Simulation simulation, QueueWeights weights) {
    this.simulation = simulation;
    this.weights = weights;
    this.usage = new DecayedUsage(weights.halfLife());
    this.rates = new double[simulation.jobCount()];
    this.bases = new double[rates.length];
    this.userOf = new int[rates.length];
  }

  void arrived(int job) {
    long limit =
        simulation.timeLimit(job) > 0 ? simulation.timeLimit(job) : simulation.estimate(job);
    rates[job] = weights.rate(simulation.width(job), limit);
    bases[job] =
        weights.base(
            simulation.width(job),
            limit,
            key ->
                switch (key) {
                  case USER -> simulation.user(job);
                  case ACCOUNT -> simulation.account(job);
                  case PARTITION -> partition(job);
                  case QOS -> simulation.qos(job);
                  case JOB -> null;
                });
    userOf[job] =
        users.computeIfAbsent(
            Objects.requireNonNullElse(simulation.user(job), ""), name -> users.size());
  }

  void started(int job) {
    usage.add(userOf[job], simulation.widthOf(job), simulation.now());
  }

  void finished(int job) {
    usage.add(userOf[job], -simulation.widthOf(job), simulation.now());
  }

  /** Brings a queue into the order of this instant. */
  <E> void sort(List<E> queue, Function<E, Request> requestOf) {
    long now = simulation.now();
    boolean sorted = true;
    Request previous = null;
    for (E entry : queue) {
      Request request = requestOf.apply(entry);
      int job = request.job;
      request.priority =
          weights.priority(
              rates[job], bases[job], now - simulation.release(job), usage, userOf[job], now);
      sorted &= previous == null || Order.PRIORITY.precedes(previous, request);
      previous = request;
    }
    if (!sorted) {
      queue.sort(Comparator.comparing(requestOf, Order.PRIORITY::compare));
    }
  }

  /**
   * As limits and hours know it: the first of the site's that the job may use, or else the trace's.
   */
  private @Nullable String partition(int job) {
    Partition first = SiteState.of(simulation).demand(job).ways()[0].place().partition();
    return first == null ? simulation.partition(job) : first.name();
  }
}
