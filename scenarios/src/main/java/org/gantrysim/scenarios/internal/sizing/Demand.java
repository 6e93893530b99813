package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;

/**
 * What a workload asks of the platform that is sized.
 *
 * @param least the smallest size on which every job can run; 0 if the other platforms fit them all
 * @param guess a size at which the offered load is moderate
 * @param plenty a size from which no job need wait for another
 */
record Demand(int least, int guess, long plenty) {
  private static final double MODERATE_LOAD = 0.7;

  static Demand of(Workload jobs, List<Platform> existing, BigDecimal speed) {
    int widest = 1;
    long widths = 0;
    double work = 0;
    for (int job = 0; job < jobs.size(); job++) {
      widest = Math.max(widest, needed(jobs, job));
      widths += jobs.width(job);
      work += (double) jobs.width(job) * jobs.runtime(job);
    }
    double capacity =
        existing.stream()
            .mapToDouble(platform -> platform.processors() * platform.speed().doubleValue())
            .sum();
    double span = (double) (jobs.release(jobs.size() - 1) - jobs.release(0));
    double wanted = span == 0 ? 0 : (work / span / MODERATE_LOAD - capacity) / speed.doubleValue();
    long plenty = jobs.hasMoldableJobs() ? widths : peak(jobs, new Platform("sized", 1, speed));
    return new Demand(
        widest <= room(existing) ? 0 : widest, (int) Math.min(wanted, (double) plenty), plenty);
  }

  /** A moldable job runs on any width. */
  private static int needed(Workload jobs, int job) {
    return jobs.speedUp(job) == null ? jobs.width(job) : 1;
  }

  private static int room(List<Platform> platforms) {
    return platforms.stream().mapToInt(Platform::processors).max().orElse(0);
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
