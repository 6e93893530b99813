package org.gantrysim.policies.internal.queue.orders;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.SiteState;
import org.gantrysim.policies.QueueOrder;
import org.gantrysim.policies.internal.DecayedUsage;
import org.gantrysim.policies.internal.QueueWeights;
import org.jspecify.annotations.Nullable;

/** The order that some weights set, fair share among them. Jobs without a user share one. */
public final class WeightedOrder implements QueueOrder {
  private final QueueWeights weights;
  private final DecayedUsage usage;
  private final Map<String, Integer> users = new HashMap<>();
  private double[] rates = {};
  private double[] bases = {};

  /** Counted from 1; 0 for a job that has not been seen. */
  private int[] userOf = {};

  public WeightedOrder(QueueWeights weights) {
    this.weights = weights;
    this.usage = new DecayedUsage(weights.halfLife());
  }

  /** The user with the least decayed usage goes first. */
  public static WeightedOrder fairShare(long halfLife) {
    return new WeightedOrder(new QueueWeights(1, 0, 0, 0, 0, 0, 1, halfLife, List.of()));
  }

  @Override
  public double priority(Simulation simulation, int job, long predicted) {
    int user = user(simulation, job);
    long now = simulation.now();
    return weights.priority(
        rates[job], bases[job], now - simulation.release(job), usage, user, now);
  }

  @Override
  public void started(Simulation simulation, int job) {
    usage.add(user(simulation, job), simulation.widthOf(job), simulation.now());
  }

  @Override
  public void finished(Simulation simulation, int job) {
    usage.add(user(simulation, job), -simulation.widthOf(job), simulation.now());
  }

  private int user(Simulation simulation, int job) {
    if (userOf.length == 0) {
      userOf = new int[simulation.jobCount()];
      rates = new double[userOf.length];
      bases = new double[userOf.length];
    }
    if (userOf[job] == 0) {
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
                    case PARTITION -> partition(simulation, job);
                    case QOS -> simulation.qos(job);
                    case JOB -> null;
                  });
      userOf[job] =
          users.computeIfAbsent(
              Objects.requireNonNullElse(simulation.user(job), ""), name -> users.size() + 1);
    }
    return userOf[job];
  }

  /**
   * As limits and hours know it: the first of the site's that the job may use, or else the trace's.
   */
  private static @Nullable String partition(Simulation simulation, int job) {
    Partition first = SiteState.of(simulation).demand(job).ways()[0].place().partition();
    return first == null ? simulation.partition(job) : first.name();
  }
}
