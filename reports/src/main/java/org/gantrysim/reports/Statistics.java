package org.gantrysim.reports;

import org.jspecify.annotations.Nullable;

/**
 * The figures of one platform, or of all together. Times are seconds. A job counts for the platform
 * that holds most of its processors, also while it waited; but each platform counts its own part of
 * the busy time. The spreads are null where no job ran.
 *
 * @param makespan the last finish here, less the first release of the workload
 * @param busy the processor-seconds used
 * @param utilization busy / (processors x the makespan of the whole run)
 * @param queueMean the number of waiting jobs, weighted by time over the whole run
 * @param queueMax the most jobs that waited after the decisions of an instant
 * @param waiting start - release
 * @param response finish - release
 * @param boundedSlowdown max(1, response / max(execution time, threshold)), where the threshold is
 *     10 s unless the run names another
 * @param predictions null unless the policy predicted the run time of a job here
 */
public record Statistics(
    int jobs,
    long processors,
    double makespan,
    double busy,
    double utilization,
    double queueMean,
    int queueMax,
    @Nullable Spread waiting,
    @Nullable Spread response,
    @Nullable Spread boundedSlowdown,
    ResourceUse resources,
    @Nullable PredictionError predictions) {
  /** The figures of pools, under a policy that predicts nothing. */
  public Statistics(
      int jobs,
      long processors,
      double makespan,
      double busy,
      double utilization,
      double queueMean,
      int queueMax,
      @Nullable Spread waiting,
      @Nullable Spread response,
      @Nullable Spread boundedSlowdown) {
    this(
        jobs,
        processors,
        makespan,
        busy,
        utilization,
        queueMean,
        queueMax,
        waiting,
        response,
        boundedSlowdown,
        ResourceUse.NONE,
        null);
  }
}
