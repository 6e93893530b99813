package org.gantrysim.policies.internal.papers.platforms;

import java.util.List;
import java.util.Map;

/**
 * A solution of the linear program: the relaxed schedule of Section 6.1, in which jobs may be
 * interrupted and may migrate.
 *
 * @param durations how long each configuration runs, on all platforms of its kind
 * @param shares the rungs among which each job is divided
 */
record FractionalSchedule(
    PooledInstance pooled, Map<Pattern, Double> durations, List<Share> shares, double makespan) {

  /** The fraction of a job that runs in lanes of a rung. */
  record Share(int job, int rung, double fraction) {}
}
