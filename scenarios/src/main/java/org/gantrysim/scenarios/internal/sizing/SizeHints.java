package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;

/**
 * What a workload asks of the platform that is sized.
 *
 * @param guess a size at which the offered load is moderate
 * @param plenty a size from which no job need wait for another
 */
record SizeHints(int guess, long plenty) {
  private static final double MODERATE_LOAD = 0.7;

  static SizeHints of(Workload jobs, List<Platform> existing, BigDecimal speed) {

    long widths = IntStream.range(0, jobs.size()).mapToLong(jobs::width).sum();
    double span = (double) (jobs.release(jobs.size() - 1) - jobs.release(0));
    double wanted =
        span == 0
            ? 0
            : (work(jobs) / span / MODERATE_LOAD - capacity(existing)) / speed.doubleValue();
    long plenty = jobs.hasMoldableJobs() ? widths : peak(jobs, new Platform("sized", 1, speed));
    return new SizeHints((int) Math.min(wanted, (double) plenty), plenty);
  }

  /** In processor-microseconds at speed 1. */
  static double work(Workload jobs) {
    double work = 0;
    for (int job = 0; job < jobs.size(); job++) {
      work += (double) jobs.width(job) * jobs.runtime(job);
    }
    return work;
  }

  /** In processors of speed 1. */
  static double capacity(List<Platform> platforms) {
    return platforms.stream()
        .mapToDouble(platform -> platform.processors() * platform.speed().doubleValue())
        .sum();
  }

  /** The most processors in use at once, if each job started at its release on such a platform. */
  private static long peak(Workload jobs, Platform platform) {
    long[] finishes = new long[jobs.size()];
    Arrays.setAll(finishes, job -> jobs.release(job) + platform.duration(jobs.runtime(job)));
    int[] byFinish = Orders.ascending(finishes);
    long used = 0;
    long peak = 0;
    for (int job = 0, finished = 0; job < jobs.size(); job++) {
      for (; finishes[byFinish[finished]] <= jobs.release(job); finished++) {
        used -= jobs.width(byFinish[finished]);
      }
      used += jobs.width(job);
      peak = Math.max(peak, used);
    }
    return peak;
  }
}
