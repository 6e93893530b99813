package org.gantrysim.workloads.internal.resampling;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.random.RandomStreams;

/** Jobs that are all released at once have no periods, and are drawn one by one. */
record JobResampler(Workload trace) implements Resampler {
  @Override
  public String method() {
    return "by job";
  }

  @Override
  public Workload draw(RandomStreams streams) {
    UniformRandomProvider random = streams.of("resample");
    int[] jobs = new int[trace.size()];
    long[] releases = new long[trace.size()];
    Arrays.setAll(jobs, job -> random.nextInt(trace.size()));
    Arrays.fill(releases, trace.release(0));
    return trace.select(jobs, releases);
  }
}
