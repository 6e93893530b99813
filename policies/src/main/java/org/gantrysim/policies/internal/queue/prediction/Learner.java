package org.gantrysim.policies.internal.queue.prediction;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * Learns which part of its estimate a job will use, as a logarithm, by normalized least mean
 * squares. The features are the recent parts of the same user, of their jobs with the same time
 * limit, and of those with the same width too; their last run time; and how fresh all that is.
 * Users repeat their jobs, so the most specific history that exists says most. Jobs without a user
 * share one.
 */
public final class Learner implements Predictor {
  /** Shorter jobs are all alike, as they are in the bounded slowdown. */
  private static final double SHORTEST = 10.0 * Time.SECOND;

  private static final double STEP = 0.02;

  /** The weight of the latest job in a history. */
  private static final double NEWEST = 0.6;

  private static final double FRESH = 30.0 * Time.MINUTE;

  private static final class History {
    private double part;
    private int jobs;

    void add(double newest) {
      part += Math.max(NEWEST, 1.0 / ++jobs) * (newest - part);
    }

    double or(double broader) {
      return jobs > 0 ? part : broader;
    }
  }

  private static final class User {
    private final History all = new History();
    private final Map<Long, Limited> byLimit = new HashMap<>();
    private double lastRuntime;
    private long lastFinish;
  }

  private static final class Limited {
    private final History all = new History();
    private final Map<Integer, History> byWidth = new HashMap<>();
  }

  /** What a job that has not finished was predicted from. */
  private record Case(
      User user, History limited, History alike, double estimate, double[] features) {}

  private final Map<String, User> users = new HashMap<>();

  /** Until it has learnt better, it takes a mean of the three histories. */
  private final double[] weights = {0, 0.2, 0.3, 0.4, 0, 0, 0, 0, 0};

  private @Nullable Case[] open = {};

  @Override
  public long predict(Simulation simulation, int job) {
    User user =
        users.computeIfAbsent(
            Objects.requireNonNullElse(simulation.user(job), ""), first -> new User());
    Limited limited =
        user.byLimit.computeIfAbsent(simulation.timeLimit(job), first -> new Limited());
    History alike = limited.byWidth.computeIfAbsent(simulation.width(job), first -> new History());
    double estimate =
        StrictMath.log(Math.max((double) simulation.estimate(job), SHORTEST) / Time.HOUR);
    double ofUser = user.all.or(0);
    double ofAlike = alike.or(limited.all.or(ofUser));
    double last = user.all.jobs > 0 ? Math.min(user.lastRuntime - estimate, 0) : 0;
    double fresh = user.all.jobs > 0 ? 1 / (1 + (simulation.now() - user.lastFinish) / FRESH) : 0;
    double[] features = {
      1,
      ofUser,
      limited.all.or(ofUser),
      ofAlike,
      last,
      last * fresh,
      ofAlike * fresh,
      alike.jobs == 0 ? 1 : 0,
      estimate / 2
    };
    open = open.length > 0 ? open : new Case[simulation.jobCount()];
    open[job] = new Case(user, limited.all, alike, estimate, features);
    return (long) Math.max(StrictMath.exp(estimate + part(features)) * Time.HOUR, SHORTEST);
  }

  @Override
  public void learn(Simulation simulation, int job, long runtime) {
    Case done = Objects.requireNonNull(open[job]);
    open[job] = null;
    done.user.lastRuntime = StrictMath.log(Math.max((double) runtime, SHORTEST) / Time.HOUR);
    done.user.lastFinish = simulation.now();
    double part = done.user.lastRuntime - done.estimate;
    double norm = 1;
    for (double feature : done.features) {
      norm += feature * feature;
    }
    double change = STEP * (part - part(done.features)) / norm;
    for (int at = 0; at < weights.length; at++) {
      weights[at] += change * done.features[at];
    }
    done.user.all.add(part);
    done.limited.add(part);
    done.alike.add(part);
  }

  private double part(double[] features) {
    double sum = 0;
    for (int at = 0; at < weights.length; at++) {
      sum += weights[at] * features[at];
    }
    return sum;
  }
}
