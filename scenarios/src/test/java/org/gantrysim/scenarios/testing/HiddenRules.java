package org.gantrysim.scenarios.testing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.Workload;

/** The kinds of made site. A site file can express some of them. */
public enum HiddenRules {
  STOPS(true),
  JOB_LIMIT(true),
  PROCESSOR_LIMIT(true),
  WEIGHTS_STOPS_AND_HOLDS(true),
  PARTIAL_OUTAGES(true),
  MANY_RESERVATIONS(true),
  FAIR_SHARE(true),
  FAVOURED_PARTITION(true),
  LARGE_JOBS_AT_NIGHT(true),
  MANY_HOLDS(true),
  RANKED_FAIR_SHARE(false),
  POWER_ORDER_IN_CYCLES(false),
  DEPENDENCIES(false),
  LIMIT_WITHOUT_USERS(false),
  USER_PRIORITIES(false),
  MOST_AT_ONCE(false);

  private static final long HOUR = 3600;

  public final boolean expressible;

  HiddenRules(boolean expressible) {
    this.expressible = expressible;
  }

  public MadeSite on(Workload jobs, int processors, long seed) {
    MadeSite site = new MadeSite(jobs);
    Random random = new Random(seed * 7919 + 1);
    int widest = IntStream.range(0, jobs.size()).map(jobs::width).max().orElseThrow();
    IntToDoubleFunction part = job -> jobs.width(job) / (double) processors;
    double wide = (10 + random.nextInt(60)) * HOUR;
    double brief = 0.3 + 2 * random.nextDouble();
    switch (this) {
      case STOPS -> stops(site, random, 0);
      case JOB_LIMIT, LIMIT_WITHOUT_USERS -> site.jobsOfAUser = 2 + random.nextInt(3);
      case PROCESSOR_LIMIT -> site.processorsOfAUser = widest;
      case WEIGHTS_STOPS_AND_HOLDS -> {
        site.priority =
            (job, waited, share) ->
                waited + wide * part.applyAsDouble(job) - brief * site.estimate(job);
        stops(site, random, 0);
        holds(site, random, 0.05 + 0.05 * random.nextDouble());
      }
      case PARTIAL_OUTAGES -> stops(site, random, processors / 4 + random.nextInt(processors / 4));
      case MANY_RESERVATIONS -> site.reservations = 1000;
      case FAIR_SHARE -> site.priority = (job, waited, share) -> waited - 4 * wide * share;
      case FAVOURED_PARTITION ->
          site.priority =
              (job, waited, share) ->
                  waited + (Objects.equals(jobs.partition(job), jobs.partition(0)) ? wide : 0);
      case LARGE_JOBS_AT_NIGHT ->
          site.onlyAtNight = job -> part.applyAsDouble(job) > 0.2 || site.estimate(job) > 10 * HOUR;
      case MANY_HOLDS -> holds(site, random, 0.4);
      case RANKED_FAIR_SHARE -> {
        site.priority =
            (job, waited, share) ->
                Math.min(waited / (72.0 * HOUR), 1)
                    + 2 * Math.pow(2, -20 * share)
                    + 0.3 * part.applyAsDouble(job);
        site.reservations = 8;
      }
      case POWER_ORDER_IN_CYCLES -> {
        site.priority =
            (job, waited, share) ->
                Math.pow(waited / (double) site.estimate(job), 3) * jobs.width(job);
        site.cycle = 120;
      }
      case DEPENDENCIES -> dependencies(site, random);
      case USER_PRIORITIES ->
          site.priority =
              (job, waited, share) ->
                  waited
                      + wide
                          * new SplittableRandom(seed + Objects.hashCode(jobs.user(job)))
                              .nextInt(3);
      case MOST_AT_ONCE -> {
        site.priority =
            (job, waited, share) ->
                waited + wide * part.applyAsDouble(job) - 3 * wide * Math.sqrt(share);
        site.jobsOfAUser = 5;
        site.reservations = 3;
        site.cycle = 30;
        stops(site, random, 0);
        stops(site, random, processors / 5);
        holds(site, random, 0.05);
      }
    }
    return site;
  }

  /** One in about three weeks; a partial one lasts for days. */
  private static void stops(MadeSite site, Random random, int processors) {
    long last = site.release(site.jobs.size() - 1);
    for (long from = (100 + random.nextInt(200)) * HOUR;
        from < last;
        from += (300 + random.nextInt(400)) * HOUR) {
      long length = (processors == 0 ? 4 + random.nextInt(20) : 24 + random.nextInt(120)) * HOUR;
      site.stops.add(
          new MadeSite.Stop(
              from, from + length, random.nextInt(3) < (processors == 0 ? 2 : 1), processors));
    }
  }

  private static void holds(MadeSite site, Random random, double share) {
    Arrays.setAll(
        site.holds,
        job ->
            random.nextDouble() < share ? (long) (2 * HOUR * Math.exp(random.nextGaussian())) : 0);
  }

  private static void dependencies(MadeSite site, Random random) {
    Map<String, Integer> last = new HashMap<>();
    for (int job = 0; job < site.jobs.size(); job++) {
      Integer before = last.put(site.jobs.user(job), job);
      site.after[job] = before != null && random.nextInt(4) == 0 ? before : -1;
    }
  }
}
