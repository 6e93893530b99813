package org.gantrysim.engine.internal;

import org.gantrysim.engine.Workload;
import org.jspecify.annotations.Nullable;

/**
 * All that a real scheduler is told of a job.
 *
 * @param limit the user's time limit, or 0
 * @param withdrawal when a job that never runs leaves the queue; {@code Long.MAX_VALUE} for others
 */
public record Ticket(
    JobDemand demand,
    String id,
    long submit,
    long release,
    long limit,
    int askedWidth,
    int askedNodes,
    @Nullable String user,
    @Nullable String account,
    @Nullable String qos,
    @Nullable String reservation,
    long withdrawal) {
  static Ticket of(Workload jobs, JobDemand demand, long withdrawal) {
    int job = demand.job;
    return new Ticket(
        demand,
        jobs.id(job),
        jobs.release(job) - jobs.deferral(job),
        jobs.release(job),
        jobs.timeLimit(job),
        Math.min(jobs.askedWidth(job), demand.width),
        jobs.askedNodes(job),
        jobs.user(job),
        jobs.account(job),
        jobs.qos(job),
        jobs.reservation(job),
        withdrawal);
  }

  public boolean runs() {
    return withdrawal == Long.MAX_VALUE;
  }
}
