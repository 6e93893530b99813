package org.gantrysim.workloads.internal.models;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.gantrysim.workloads.internal.random.RandomStreams;

/**
 * Poisson arrivals of jobs whose run times and widths are independent. The rate gives the load in
 * expectation, and is not fitted to the draw, so the formulas of queueing theory apply.
 */
record PoissonModel(int processors, double load, RuntimeLaw runtime, WidthLaw width)
    implements JobModel {
  @Override
  public DrawnJobs draw(int jobs, RandomStreams streams) {
    double meanGap = runtime.mean() * width.mean() / processors / load;
    ContinuousDistribution.Sampler gaps =
        ExponentialDistribution.of(1).createSampler(streams.of("gap"));
    ContinuousDistribution.Sampler lengths = runtime.sampler().apply(streams.of("runtime"));
    UniformRandomProvider widthStream = streams.of("width");
    DrawnJobs drawn = new DrawnJobs(new double[jobs], new double[jobs], new int[jobs]);
    for (int job = 0; job < jobs; job++) {
      drawn.releases()[job] = job == 0 ? 0 : drawn.releases()[job - 1] + meanGap * gaps.sample();
      drawn.runtimes()[job] = lengths.sample();
      drawn.widths()[job] = width.sampler().applyAsInt(widthStream);
    }
    return drawn;
  }
}
