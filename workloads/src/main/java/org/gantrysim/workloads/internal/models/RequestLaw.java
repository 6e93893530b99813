package org.gantrysim.workloads.internal.models;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.RejectionInversionZipfSampler;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.formats.values.MemorySizes;
import org.gantrysim.workloads.internal.random.RandomStreams;
import org.jspecify.annotations.Nullable;

/**
 * What a model's jobs ask of a site beside processors.
 *
 * @param memory the MiB for each processor, or null for none
 * @param gpus of each node of a job that has any, or null for none
 * @param gpuShare the probability that a job has GPUs
 * @param nodeSize the processors of a node, of which a job takes as few as hold it; 0 leaves it
 *     open
 * @param accounts how many accounts share the users in turn; without users, the jobs, by Zipf's law
 */
record RequestLaw(
    @Nullable WidthLaw memory,
    @Nullable WidthLaw gpus,
    double gpuShare,
    int nodeSize,
    int accounts) {

  /** Draws the request of the job that was added last. */
  interface Sampler {
    /** The user counts from 1, and is 0 where there are none. */
    void describe(Workload.Builder job, int width, int user);
  }

  Sampler sampler(RandomStreams streams) {
    UniformRandomProvider memories = streams.of("memory");
    UniformRandomProvider gpuJobs = streams.of("gpu job");
    UniformRandomProvider gpuCounts = streams.of("gpus");
    DiscreteSampler payers =
        RejectionInversionZipfSampler.of(streams.of("account"), Math.max(accounts, 1), 1);
    return (job, width, user) -> {
      int nodes = nodeSize == 0 ? 0 : (width - 1) / nodeSize + 1;
      job.nodes(nodes);
      if (memory != null) {
        job.memory(
            Math.min((long) width * memory.sampler().applyAsInt(memories), MemorySizes.MOST));
      }
      if (gpus != null) {
        // Drawn for every job, so that a larger share keeps the GPU jobs of a smaller one.
        long count = (long) Math.max(nodes, 1) * gpus.sampler().applyAsInt(gpuCounts);
        job.gpus(gpuJobs.nextDouble() < gpuShare ? (int) Math.min(count, Integer.MAX_VALUE) : 0);
      }
      if (accounts > 0) {
        job.account(user > 0 ? (user - 1) % accounts + 1 : payers.sample());
      }
    };
  }
}
