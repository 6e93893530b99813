package org.gantrysim.workloads.internal.cleaning;

import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;

/**
 * The period that a trace really covers. An export holds every job that waited or ran in its
 * period, so a few were submitted long before it, and the time from them on is nearly empty.
 *
 * @param from the first release that counts
 * @param to the last
 */
public record Coverage(long from, long to) {
  private static final int FEWEST_JOBS = 6;

  /** Stray jobs are at most one in so many, and arrive this many times more slowly than others. */
  private static final int MOST_STRAYS = 4;

  private static final double SLOWER = 10;

  /** They are worth a word if they add a day to the period, and this share of it. */
  private static final double LEAST_STRETCH = 0.05;

  static Coverage of(Workload jobs) {
    int last = jobs.size() - 1;
    if (jobs.size() < FEWEST_JOBS) {
      return new Coverage(jobs.release(0), jobs.release(last));
    }
    int strays = jobs.size() / MOST_STRAYS;
    double gap = (jobs.release(last - strays) - jobs.release(strays)) / (last - 2.0 * strays);
    int first = firstDense(jobs, 0, 1, gap);
    int end = firstDense(jobs, last, -1, gap);
    // Jobs that come in bursts have no usual gap but their mean one.
    gap = Math.max(gap, (jobs.release(end) - jobs.release(first)) / (double) (end - first));
    end = firstDense(jobs, last, -1, gap);
    first = firstExported(jobs, firstDense(jobs, 0, 1, gap), gap);
    long least =
        Math.max(Time.DAY, (long) (LEAST_STRETCH * (jobs.release(end) - jobs.release(first))));
    return new Coverage(
        jobs.release(jobs.release(first) - jobs.release(0) < least ? 0 : first),
        jobs.release(jobs.release(last) - jobs.release(end) < least ? last : end));
  }

  /** Going inward from one end, the job that saves most time for the jobs that it leaves out. */
  private static int firstDense(Workload jobs, int outermost, int step, double gap) {
    int best = outermost;
    double most = 0;
    for (int strays = 1; strays <= jobs.size() / MOST_STRAYS; strays++) {
      int job = outermost + step * strays;
      double saved = Math.abs(jobs.release(job) - jobs.release(outermost)) - SLOWER * gap * strays;
      if (saved > most) {
        most = saved;
        best = job;
      }
    }
    return best;
  }

  /**
   * No job of an export ends before its period. So where releases stay thin for a day or more
   * before the first recorded finish, the period begins about there.
   */
  private static int firstExported(Workload jobs, int first, double gap) {
    long finish = Long.MAX_VALUE;
    int job = 0;
    for (; job < jobs.size() && jobs.release(job) < finish; job++) {
      finish =
          Math.min(
              finish, jobs.release(job) + Math.max(jobs.recordedWait(job), 0) + jobs.runtime(job));
    }
    if (!jobs.hasRecordedWaits() || job <= first || job > jobs.size() / MOST_STRAYS) {
      return first;
    }
    long thin = finish - jobs.release(first);
    return thin >= Time.DAY && thin > 2 * gap * (job - first + SLOWER) ? job : first;
  }

  boolean holds(long release) {
    return from <= release && release <= to;
  }

  boolean holdsAll(Workload jobs) {
    return holds(jobs.release(0)) && holds(jobs.release(jobs.size() - 1));
  }
}
