package org.gantrysim.policies.internal.queue.prediction;

import java.util.HashMap;
import java.util.Map;
import org.gantrysim.engine.Simulation;
import org.gantrysim.policies.Predictor;

/**
 * The mean run time of the user's last two finished jobs, or the estimate until there are two. From
 * Tsafrir, Etsion and Feitelson, "Backfilling using system-generated predictions rather than user
 * runtime estimates". A job without a user keeps its estimate.
 */
public final class LastTwo implements Predictor {
  private final Map<String, long[]> latest = new HashMap<>();

  @Override
  public long predict(Simulation simulation, int job) {
    long[] two = latest.get(simulation.user(job));
    return two == null || two[1] == 0 ? simulation.estimate(job) : (two[0] + two[1]) / 2;
  }

  @Override
  public void learn(Simulation simulation, int job, long runtime) {
    String user = simulation.user(job);
    if (user != null) {
      long[] two = latest.computeIfAbsent(user, first -> new long[2]);
      two[1] = two[0];
      two[0] = runtime;
    }
  }
}
