package org.gantrysim.policies.internal.queue;

import org.gantrysim.engine.internal.JobDemand;

/**
 * A few jobs that found no room in this pass. Most of a deep queue needs at least as much as one of
 * them.
 */
final class Misfits {
  private final JobDemand[] jobs = new JobDemand[8];
  private int count;
  private boolean timed;

  /** With an outage ahead, a shorter job may get nodes that a longer one does not. */
  void clear(boolean outageAhead) {
    count = 0;
    timed = outageAhead;
  }

  boolean rulesOut(JobDemand job) {
    for (int i = 0; i < count; i++) {
      if (job.needsAtLeast(jobs[i]) && (!timed || job.estimate >= jobs[i].estimate)) {
        return true;
      }
    }
    return false;
  }

  /** A job takes the place of one that needs more, or else of the last. */
  void add(JobDemand job) {
    int at = 0;
    while (at < Math.min(count, jobs.length - 1) && !jobs[at].needsAtLeast(job)) {
      at++;
    }
    jobs[at] = job;
    count = Math.max(count, at + 1);
  }
}
