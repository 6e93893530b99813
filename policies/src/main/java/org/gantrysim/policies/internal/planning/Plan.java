package org.gantrysim.policies.internal.planning;

import java.util.Arrays;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.Orders;

/**
 * A platform, start and width for each job of an instance, and perhaps its first processor. The
 * engine checks a plan as it replays it.
 */
public final class Plan {
  private final Instance instance;
  private final int[] platforms;
  private final long[] starts;
  private final long[] finishes;
  private final int[] widths;
  private final int[] firstProcessors;

  /** A plan in which no job is placed yet. */
  public Plan(Instance instance) {
    this.instance = instance;
    platforms = new int[instance.size()];
    starts = new long[instance.size()];
    finishes = new long[instance.size()];
    widths = new int[instance.size()];
    firstProcessors = new int[instance.size()];
    Arrays.fill(platforms, -1);
  }

  /** The plan with the smaller makespan, or the first on a tie. */
  public static Plan shorter(Plan first, Plan second) {
    return second.makespan() < first.makespan() ? second : first;
  }

  /** A copy for another view of the same jobs, with or without the named processors. */
  public Plan copy(Instance view, boolean contiguous) {
    Plan copy = new Plan(view);
    for (int job = 0; job < starts.length; job++) {
      int first = contiguous ? firstProcessors[job] : Simulation.ANY_PROCESSORS;
      copy.place(job, platforms[job], starts[job], widths[job], first);
    }
    return copy;
  }

  /** Places, or moves, a job on its own width and on any processors. */
  public void place(int job, int platform, long start) {
    place(job, platform, start, instance.width(job), Simulation.ANY_PROCESSORS);
  }

  /** Places, or moves, a job on its own width, on consecutive processors from the given one. */
  public void place(int job, int platform, long start, int firstProcessor) {
    place(job, platform, start, instance.width(job), firstProcessor);
  }

  /** The same on a chosen width. Processors count within the platform, and -1 means any. */
  public void place(int job, int platform, long start, int width, int firstProcessor) {
    platforms[job] = platform;
    starts[job] = start;
    finishes[job] = start + instance.duration(job, platform, width);
    widths[job] = width;
    firstProcessors[job] = firstProcessor;
  }

  /**
   * Moves a job to the earliest hole in a platform's profile, unless it has a place that ends no
   * later. The caller reserves the place that it keeps.
   */
  public void placeIfSooner(int job, int platform, int width, FlatProfile profile) {
    long duration = instance.duration(job, platform, width);
    long start = profile.earliest(instance.release(job), width, duration);
    if (!isPlaced(job) || start + duration < finishes[job]) {
      place(job, platform, start, width, Simulation.ANY_PROCESSORS);
    }
  }

  public Instance instance() {
    return instance;
  }

  public boolean isPlaced(int job) {
    return platforms[job] >= 0;
  }

  public int platform(int job) {
    return platforms[job];
  }

  public long start(int job) {
    return starts[job];
  }

  public long finish(int job) {
    return finishes[job];
  }

  public long duration(int job) {
    return finishes[job] - starts[job];
  }

  public int width(int job) {
    return widths[job];
  }

  public int firstProcessor(int job) {
    return firstProcessors[job];
  }

  public int[] widths() {
    return widths.clone();
  }

  /** Whether every job has named, consecutive processors. */
  public boolean isContiguous() {
    return Arrays.stream(firstProcessors).allMatch(first -> first >= 0);
  }

  /** The last finish; it takes linear time. */
  public long makespan() {
    long makespan = 0;
    for (long finish : finishes) {
      makespan = Math.max(makespan, finish);
    }
    return makespan;
  }

  /** The jobs in order of start. */
  public int[] byStart() {
    return Orders.ascending(starts);
  }

  /** Each platform's jobs, in order of start. */
  public int[][] byPlatform() {
    int[] counts = new int[instance.platformCount()];
    for (int platform : platforms) {
      counts[platform]++;
    }
    int[][] jobs = new int[counts.length][];
    Arrays.setAll(jobs, platform -> new int[counts[platform]]);
    Arrays.fill(counts, 0);
    for (int job : byStart()) {
      jobs[platforms[job]][counts[platforms[job]]++] = job;
    }
    return jobs;
  }
}
