package org.gantrysim.reports;

import java.util.List;
import org.gantrysim.engine.Schedule;

/**
 * The figures of a run.
 *
 * @param platforms in the order of the schedule's platforms
 * @param slowdownThreshold that of every bounded slowdown here
 */
public record RunStatistics(
    Statistics total, List<Statistics> platforms, SlowdownThreshold slowdownThreshold) {
  public RunStatistics {
    platforms = List.copyOf(platforms);
  }

  /** Figures whose slowdown threshold is the usual 10 s. */
  public RunStatistics(Statistics total, List<Statistics> platforms) {
    this(total, platforms, SlowdownThreshold.DEFAULT);
  }

  /** Measures the whole run. */
  public static RunStatistics of(Schedule schedule) {
    return of(schedule, 0);
  }

  /**
   * Measures a run after its warm-up. The first {@code warmupJobs} jobs are in no count and no
   * spread, and time starts at the release of the next job. From then on they still occupy
   * processors and the queue.
   */
  public static RunStatistics of(Schedule schedule, int warmupJobs) {
    return of(schedule, warmupJobs, SlowdownThreshold.DEFAULT);
  }

  /** The same with another slowdown threshold than 10 s. */
  public static RunStatistics of(
      Schedule schedule, int warmupJobs, SlowdownThreshold slowdownThreshold) {
    if (warmupJobs < 0 || warmupJobs >= schedule.workload().size()) {
      throw new IllegalArgumentException("the warm-up must leave a job to measure");
    }
    return new Measurement(schedule, warmupJobs, slowdownThreshold).statistics();
  }
}
