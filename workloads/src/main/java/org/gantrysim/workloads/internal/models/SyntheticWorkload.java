package org.gantrysim.workloads.internal.models;

import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.RejectionInversionZipfSampler;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.random.RandomStreams;
import org.jspecify.annotations.Nullable;

/** A model of jobs, with what it adds to them: users, estimates, speed-up curves and requests. */
public final class SyntheticWorkload {
  private final JobModel model;
  private final int jobs;
  private final Extras extras;

  /**
   * What a job has beyond its release, run time and width.
   *
   * @param users how many users share the jobs, by Zipf's law; 0 for none
   * @param overestimate above 1, an estimate is uniform from the run time to this multiple of it,
   *     and rounded up to a minute
   * @param curves the law of the speed-up curves, or null for rigid jobs
   */
  record Extras(int users, double overestimate, @Nullable CurveLaw curves, RequestLaw requests) {}

  private SyntheticWorkload(JobModel model, int jobs, Extras extras) {
    this.model = model;
    this.jobs = jobs;
    this.extras = extras;
  }

  /** Lublin and Feitelson's model; without a load, it keeps the model's own rate of arrivals. */
  static SyntheticWorkload lublin(
      int jobs, int processors, int widest, OptionalDouble load, Extras extras) {
    return new SyntheticWorkload(new LublinModel(processors, widest, load), jobs, extras);
  }

  /** Poisson arrivals at the rate that offers the load. */
  static SyntheticWorkload poisson(
      int jobs, int processors, double load, RuntimeLaw runtime, WidthLaw width, Extras extras) {
    return new SyntheticWorkload(new PoissonModel(processors, load, runtime, width), jobs, extras);
  }

  /** The jobs of one replication. */
  public Workload draw(RandomStreams streams) {
    DrawnJobs drawn = model.draw(jobs, streams);
    UniformRandomProvider estimates = streams.of("estimate");
    UniformRandomProvider curves = streams.of("curve");
    DiscreteSampler users =
        RejectionInversionZipfSampler.of(streams.of("user"), Math.max(extras.users(), 1), 1);
    CurveLaw curveLaw = extras.curves();
    RequestLaw.Sampler requests = extras.requests().sampler(streams);
    Workload.Builder workload = Workload.builder(jobs);
    for (int job = 0; job < jobs; job++) {
      long runtime = Math.max(micros(drawn.runtimes()[job]), 1);
      workload.add(
          micros(drawn.releases()[job]),
          runtime,
          estimate(runtime, estimates),
          drawn.widths()[job]);
      int user = extras.users() > 0 ? users.sample() : 0;
      if (user > 0) {
        workload.user(user);
      }
      requests.describe(workload, drawn.widths()[job], user);
      if (curveLaw != null) {
        workload.speedUp(curveLaw.sampler().apply(curves));
      }
    }
    return workload.build();
  }

  private long estimate(long runtime, UniformRandomProvider random) {
    if (extras.overestimate() <= 1) {
      return runtime;
    }
    double factor = random.nextDouble(1, extras.overestimate());
    return Math.max(runtime, micros(Math.ceil(runtime * factor / Time.MINUTE) * 60));
  }

  private static long micros(double seconds) {
    double micros = seconds * Time.SECOND;
    if (!(micros <= (double) Time.MAX)) {
      throw new InputException(
          "the model's times would pass the limit of 73,000 years;"
              + " raise the load, or ask for fewer or shorter jobs");
    }
    return Math.round(micros);
  }
}
