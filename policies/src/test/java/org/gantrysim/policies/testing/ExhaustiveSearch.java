package org.gantrysim.policies.testing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;

/**
 * The optimal makespan of up to about seven jobs on small platforms, by trying every order, width
 * and position. It shares no code with the planners.
 */
public final class ExhaustiveSearch {
  private static final long NEVER = Long.MAX_VALUE / 4;

  private final Workload jobs;
  private final Platform platform;
  private final boolean contiguous;
  private final boolean molds;

  /** By set of jobs, the best makespan on this platform. */
  private final long[] best;

  private ExhaustiveSearch(Workload jobs, Platform platform, boolean contiguous, boolean molds) {
    this.jobs = jobs;
    this.platform = platform;
    this.contiguous = contiguous;
    this.molds = molds;
    this.best = new long[1 << jobs.size()];
    Arrays.fill(best, NEVER);
    extend(0, new long[platform.processors()], 0, -1);
  }

  /** The optimum on any processors, with the widths of moldable jobs free. */
  public static long optimum(Workload jobs, List<Platform> platforms) {
    return optimum(jobs, platforms, false, true);
  }

  public static long optimum(
      Workload jobs, List<Platform> platforms, boolean contiguous, boolean molds) {
    long[] together = new long[1 << jobs.size()];
    Arrays.fill(together, 1, together.length, NEVER);
    Map<String, long[]> byKind = new HashMap<>();
    for (Platform platform : platforms) {
      long[] alone =
          byKind.computeIfAbsent(
              platform.processors() + "@" + platform.speed(),
              kind -> new ExhaustiveSearch(jobs, platform, contiguous, molds).best);
      for (int set = together.length - 1; set > 0; set--) {
        for (int part = set; part > 0; part = (part - 1) & set) {
          together[set] = Math.min(together[set], Math.max(alone[part], together[set ^ part]));
        }
      }
    }
    return together[together.length - 1] - jobs.release(0);
  }

  /** Some optimal plan is found by adding its jobs in order of start, each as early as it can. */
  private void extend(int placed, long[] idleFrom, long lastStart, int lastJob) {
    long end = 0;
    for (long time : idleFrom) {
      end = Math.max(end, time);
    }
    best[placed] = Math.min(best[placed], end);
    for (int job = 0; job < jobs.size(); job++) {
      boolean free = molds && jobs.speedUp(job) != null;
      int widest = (placed >> job & 1) == 1 ? 0 : free ? idleFrom.length : jobs.width(job);
      for (int width = free ? 1 : jobs.width(job);
          width <= Math.min(widest, idleFrom.length);
          width++) {
        for (int first = 0; first <= (contiguous ? idleFrom.length - width : 0); first++) {
          long start = Math.max(jobs.release(job), contiguous ? 0 : lastStart);
          for (int processor = first; processor < first + width; processor++) {
            start = Math.max(start, idleFrom[processor]);
          }
          if (start > lastStart || (start == lastStart && job > lastJob)) {
            long[] next = idleFrom.clone();
            Arrays.fill(next, first, first + width, start + platform.runtime(jobs, job, width));
            if (!contiguous) {
              Arrays.sort(next);
            }
            extend(placed | 1 << job, next, start, job);
          }
        }
      }
    }
  }
}
