package org.gantrysim.policies.internal.planning;

import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.TimeHeap;

/** Starts each job as early as possible, in plan order. No job moves later or changes platform. */
public final class Compaction {
  /** Above this many jobs on a platform, looking for holes would take quadratic time. */
  private static final int MOST_JOBS_FOR_HOLES = 4_000;

  private Compaction() {}

  /** With {@code contiguous}, the plan must name its processors, and the jobs keep them. */
  public static Plan compact(Plan plan, boolean contiguous) {
    long[] starts = new long[plan.instance().size()];
    int[][] byPlatform = plan.byPlatform();
    for (int platform = 0; platform < byPlatform.length; platform++) {
      int[] jobs = byPlatform[platform];
      if (jobs.length == 0) {
        continue;
      }
      if (contiguous) {
        drop(plan, platform, jobs, starts);
      } else if (jobs.length <= MOST_JOBS_FOR_HOLES) {
        fillHoles(plan, platform, jobs, starts);
      } else {
        closeUp(plan, platform, jobs, starts);
      }
    }
    Plan compact = new Plan(plan.instance());
    for (int job = 0; job < starts.length; job++) {
      int first = contiguous ? plan.firstProcessor(job) : Simulation.ANY_PROCESSORS;
      compact.place(job, plan.platform(job), starts[job], plan.width(job), first);
    }
    return compact;
  }

  /** Finds consecutive processors for a plan that names none. This can lengthen it. */
  public static Plan makeContiguous(Plan plan) {
    Plan placed = new Plan(plan.instance());
    int[] widths = plan.widths();
    int[][] byPlatform = plan.byPlatform();
    for (int platform = 0; platform < byPlatform.length; platform++) {
      if (byPlatform[platform].length > 0) {
        ListScheduling.fill(placed, platform, 0, byPlatform[platform], widths, true);
      }
    }
    return placed;
  }

  private static void drop(Plan plan, int platform, int[] jobs, long[] starts) {
    Skyline skyline = new Skyline(plan.instance().processors(platform));
    for (int job : jobs) {
      int first = plan.firstProcessor(job);
      starts[job] =
          skyline.drop(first, plan.width(job), plan.instance().release(job), plan.duration(job));
    }
  }

  private static void fillHoles(Plan plan, int platform, int[] jobs, long[] starts) {
    FlatProfile profile = new FlatProfile(plan.instance().processors(platform));
    for (int job : jobs) {
      long start =
          profile.earliest(plan.instance().release(job), plan.width(job), plan.duration(job));
      profile.reserve(start, start + plan.duration(job), plan.width(job));
      starts[job] = start;
    }
  }

  /** No job overtakes another, so only the running jobs matter. */
  private static void closeUp(Plan plan, int platform, int[] jobs, long[] starts) {
    // The jobs lie all over memory, and a loop that does nothing else fetches many at once.
    int[] widths = new int[jobs.length];
    long[] durations = new long[jobs.length];
    for (int at = 0; at < jobs.length; at++) {
      widths[at] = plan.width(jobs[at]);
      durations[at] = plan.duration(jobs[at]);
    }
    boolean hasReleases = plan.instance().hasReleases();
    TimeHeap running = new TimeHeap();
    int free = plan.instance().processors(platform);
    long now = 0;
    for (int at = 0; at < jobs.length; at++) {
      now = hasReleases ? Math.max(now, plan.instance().release(jobs[at])) : now;
      while (free < widths[at]) {
        now = Math.max(now, running.firstTime());
        free += running.remove();
      }
      free -= widths[at];
      running.add(now + durations[at], widths[at]);
      starts[jobs[at]] = now;
    }
  }
}
