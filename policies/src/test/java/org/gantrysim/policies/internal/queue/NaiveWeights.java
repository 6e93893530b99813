package org.gantrysim.policies.internal.queue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;

/**
 * Random weights of a queue, in ticks of waiting. They are not round, so that only jobs that are
 * alike tie, and rounding decides nothing.
 */
record NaiveWeights(
    int reservations,
    double age,
    double widthPower,
    double timePower,
    double width,
    double timeLimit,
    double fairShare,
    long halfLife,
    double bonus) {
  static NaiveWeights of(long seed, int reservations) {
    Random random = new Random(~seed * 7919);
    DoubleUnaryOperator upTo = most -> random.nextBoolean() ? 0 : most * random.nextDouble(-0.5, 1);
    return new NaiveWeights(
        reservations,
        random.nextDouble(),
        upTo.applyAsDouble(1),
        upTo.applyAsDouble(-1),
        upTo.applyAsDouble(5),
        upTo.applyAsDouble(-2),
        upTo.applyAsDouble(200),
        5 + random.nextInt(60),
        upTo.applyAsDouble(40));
  }

  double priority(Workload jobs, int job, Partition first, double share, long now) {
    String partition = first == null ? jobs.partition(job) : first.name();
    boolean favoured = "0".equals(jobs.user(job)) || "2".equals(jobs.user(job));
    return age
            * (now - jobs.release(job))
            * Math.pow(jobs.width(job), widthPower)
            * Math.pow(jobs.estimate(job), timePower)
        + width * jobs.width(job)
        + timeLimit * jobs.estimate(job)
        - fairShare * share
        + (favoured ? bonus : 0)
        + ("2".equals(jobs.user(job)) && "a".equals(partition) ? bonus / 3 : 0);
  }

  /** The same as a site's settings, whose times are in hours. */
  Map<String, Object> settings() {
    return Map.of(
        "queue",
        Map.of(
            "reservations", "" + reservations,
            "age", "" + age * Math.pow(Time.HOUR, 1 + timePower),
            "width-power", "" + widthPower,
            "time-power", "" + timePower,
            "width", "" + width,
            "time-limit", "" + timeLimit * Time.HOUR,
            "fair-share", "" + fairShare,
            "half-life", Time.seconds(halfLife),
            "bonuses",
                List.of(
                    Map.of("user", List.of("0", "2"), "hours", "" + bonus),
                    Map.of(
                        "user",
                        List.of("2"),
                        "partition",
                        List.of("a"),
                        "hours",
                        "" + bonus / 3))));
  }
}
