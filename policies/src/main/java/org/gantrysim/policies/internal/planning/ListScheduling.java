package org.gantrysim.policies.internal.planning;

import java.util.Arrays;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.TimeHeap;

/**
 * Garey and Graham's list scheduling, in O(n log n): whenever processors are idle, start the first
 * released job of the list that fits, on the fastest platform that has room for it.
 */
public final class ListScheduling {
  private final Plan plan;
  private final Instance instance;
  private final int[] list;
  private final boolean contiguous;
  private final int[] platforms;

  // By place in the list. Reading and writing these by job would miss the cache at every start.
  private final int[] widths;
  private final long[] runtimes;
  private final long[] starts;
  private final int[] firsts;
  private final int[] rankOf;

  /** By place in the list, the widths of the waiting jobs. */
  private final MinTree waiting;

  /** By rank of speed, the widest job that each platform could start, negated. */
  private final MinTree room;

  private final RangesByLength[] ranges;
  private final TimeHeap running = new TimeHeap();

  private ListScheduling(Plan plan, int[] platforms, int[] list, int[] widths, boolean contiguous) {
    this.plan = plan;
    this.instance = plan.instance();
    this.list = list;
    this.widths = Orders.select(widths, list);
    this.runtimes = new long[list.length];
    for (int at = 0; at < list.length && !instance.hasCurves(); at++) {
      runtimes[at] = instance.runtime(list[at], this.widths[at]);
    }
    this.starts = new long[list.length];
    this.firsts = new int[list.length];
    this.contiguous = contiguous;
    this.platforms = platforms;
    this.rankOf = new int[list.length];
    this.waiting = new MinTree(list.length);
    this.room = new MinTree(platforms.length);
    this.ranges = new RangesByLength[contiguous ? platforms.length : 0];
    Arrays.setAll(ranges, rank -> new RangesByLength(instance.processors(platforms[rank])));
    for (int rank = 0; rank < platforms.length; rank++) {
      room.set(rank, -instance.processors(platforms[rank]));
    }
  }

  /** Schedules all jobs, on the given widths (by job), on all platforms. */
  public static Plan plan(Instance instance, int[] list, int[] widths, boolean contiguous) {
    Plan plan = new Plan(instance);
    new ListScheduling(plan, instance.park().fastestFirst(), list, widths, contiguous).run(0);
    return plan;
  }

  /** Places the listed jobs on one platform, which is idle from the given time on. */
  public static void fill(
      Plan plan, int platform, long from, int[] list, int[] widths, boolean contiguous) {
    new ListScheduling(plan, new int[] {platform}, list, widths, contiguous).run(from);
  }

  private void run(long from) {
    long[] releases = new long[list.length];
    if (list.length > 0 && instance.hasReleases()) {
      Arrays.setAll(releases, at -> instance.release(list[at]));
    }
    int[] arrivals = Orders.ascending(releases);
    int arrived = 0;
    long now = from;
    while (arrived < list.length || waiting.min() != MinTree.EMPTY) {
      if (now == Long.MAX_VALUE) {
        throw new IllegalArgumentException("a job of the list fits no platform");
      }
      while (running.firstTime() <= now) {
        finish(running.remove());
      }
      for (; arrived < list.length && releases[arrivals[arrived]] <= now; arrived++) {
        waiting.set(arrivals[arrived], widths[arrivals[arrived]]);
      }
      for (int at = nextThatFits(); at >= 0; at = nextThatFits()) {
        start(at, now);
      }
      long release = arrived < list.length ? releases[arrivals[arrived]] : Long.MAX_VALUE;
      now = Math.min(release, running.firstTime());
    }
    for (int at = 0; at < list.length; at++) {
      plan.place(list[at], platforms[rankOf[at]], starts[at], widths[at], firsts[at]);
    }
  }

  private int nextThatFits() {
    return waiting.firstAtMost(-room.min());
  }

  private void start(int at, long now) {
    int width = widths[at];
    int rank = room.firstAtMost(-width);
    int first = Simulation.ANY_PROCESSORS;
    if (contiguous) {
      first = ranges[rank].takeTightest(width);
    }
    starts[at] = now;
    firsts[at] = first;
    room.set(rank, contiguous ? -ranges[rank].widest() : room.get(rank) + width);
    waiting.set(at, MinTree.EMPTY);
    rankOf[at] = rank;
    Platform platform = instance.park().platform(platforms[rank]);
    long finish =
        now
            + (instance.hasCurves()
                ? instance.duration(list[at], platform, width)
                : platform.duration(runtimes[at]));
    running.add(Math.min(finish, Long.MAX_VALUE / 2), at);
  }

  private void finish(int at) {
    int rank = rankOf[at];
    if (contiguous) {
      ranges[rank].release(firsts[at], widths[at]);
    }
    room.set(rank, contiguous ? -ranges[rank].widest() : room.get(rank) - widths[at]);
  }
}
