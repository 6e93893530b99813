package org.gantrysim.engine.internal;

import java.util.HashMap;
import java.util.Map;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Limit;

/** What the running jobs of one user, account or other group hold under one limit. */
final class Quota {
  private final long mostJobs;
  private final long mostCpus;
  private final long mostGpus;
  private final long mostMemory;
  private final long mostNodes;
  private final Map<Integer, Integer> jobsOnNode = new HashMap<>();
  private long jobs;
  private long cpus;
  private long gpus;
  private long memory;

  Quota(Limit limit) {
    mostJobs = limit.most().getOrDefault(Limit.Amount.RUNNING_JOBS, Long.MAX_VALUE);
    mostCpus = limit.most().getOrDefault(Limit.Amount.CPUS, Long.MAX_VALUE);
    mostGpus = limit.most().getOrDefault(Limit.Amount.GPUS, Long.MAX_VALUE);
    mostMemory = limit.most().getOrDefault(Limit.Amount.MEMORY, Long.MAX_VALUE);
    mostNodes = limit.most().getOrDefault(Limit.Amount.NODES, Long.MAX_VALUE);
  }

  boolean isFull() {
    return jobs >= mostJobs;
  }

  boolean admits(JobDemand job, int nodes) {
    return jobs < mostJobs
        && cpus + job.width <= mostCpus
        && gpus + job.gpus <= mostGpus
        && memory + job.memory <= mostMemory
        && (long) jobsOnNode.size() + nodes <= mostNodes;
  }

  boolean everAdmits(JobDemand job, int nodes) {
    return mostJobs > 0
        && job.width <= mostCpus
        && job.gpus <= mostGpus
        && job.memory <= mostMemory
        && nodes <= mostNodes;
  }

  /** Counts a job that starts, with sign 1, or finishes, with -1. */
  void count(JobDemand job, Allocation allocation, int sign) {
    jobs += sign;
    cpus += (long) sign * job.width;
    gpus += (long) sign * job.gpus;
    memory += sign * job.memory;
    for (int i = 0; mostNodes < Long.MAX_VALUE && i < allocation.size(); i++) {
      jobsOnNode.merge(
          allocation.node(i), sign, (had, more) -> had + more == 0 ? null : had + more);
    }
  }
}
