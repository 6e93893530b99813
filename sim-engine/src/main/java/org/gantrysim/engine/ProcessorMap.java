package org.gantrysim.engine;

import java.util.Arrays;
import org.gantrysim.engine.internal.FreeRanges;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.TimeHeap;
import org.jspecify.annotations.Nullable;

/**
 * Gives jobs their processor numbers by following the starts in order. Most runs never need the
 * numbers, so this catches up only when asked.
 */
final class ProcessorMap {
  private final Schedule schedule;
  private final Site site;

  /** By node, from its first use on. */
  private final @Nullable FreeRanges[] free;

  private final long[] offsets;

  /** For each job, its ranges on each of its nodes. */
  private final int[][][] held;

  private final TimeHeap running = new TimeHeap();
  private int followed;

  ProcessorMap(Schedule schedule) {
    this.schedule = schedule;
    this.site = schedule.site();
    this.free = new FreeRanges[site.nodeCount()];
    this.offsets = new long[free.length + 1];
    this.held = new int[schedule.workload().size()][][];
    for (int node = 0; node < free.length; node++) {
      Platform platform = site.platforms().get(site.platformOf(node));
      offsets[node + 1] = offsets[node] + platform.processors() / Math.max(platform.nodes(), 1);
    }
  }

  /** Whether a range of a pool is idle at {@code now}, after all starts so far. */
  boolean isFree(int pool, int first, int width, long now) {
    catchUp();
    releaseUntil(now);
    return ranges(site.firstNode(pool)).isFree(first, width);
  }

  ProcessorSet processors(int job) {
    catchUp();
    Allocation allocation = schedule.allocation(job);
    if (allocation.size() == 1) {
      return new ProcessorSet(offsets[allocation.node(0)], held[job][0]);
    }
    int[] byNode = Orders.ascending(Orders.identity(allocation.size()), allocation::node);
    long origin = offsets[allocation.node(byNode[0])];
    int[] pairs = new int[Arrays.stream(held[job]).mapToInt(own -> own.length).sum()];
    int used = 0;
    for (int index : byNode) {
      for (int bound : held[job][index]) {
        int processor = Math.toIntExact(offsets[allocation.node(index)] - origin + bound);
        // A range that begins where the last one ends goes on with it.
        if (used % 2 == 0 && used > 0 && pairs[used - 1] == processor) {
          used--;
        } else {
          pairs[used++] = processor;
        }
      }
    }
    return new ProcessorSet(origin, Arrays.copyOf(pairs, used));
  }

  private void catchUp() {
    for (; followed < schedule.started(); followed++) {
      int job = schedule.startedJob(followed);
      releaseUntil(schedule.start(job));
      Allocation allocation = schedule.allocation(job);
      int first = schedule.namedProcessor(job);
      held[job] = new int[allocation.size()][];
      for (int i = 0; i < allocation.size(); i++) {
        FreeRanges ranges = ranges(allocation.node(i));
        int width = allocation.processors(i);
        held[job][i] = first < 0 ? ranges.takeLowest(width) : ranges.take(first, width);
      }
      running.add(schedule.finish(job), job);
    }
  }

  private void releaseUntil(long time) {
    while (running.firstTime() <= time) {
      int job = running.remove();
      Allocation allocation = schedule.allocation(job);
      for (int i = 0; i < allocation.size(); i++) {
        ranges(allocation.node(i)).release(held[job][i]);
      }
    }
  }

  private FreeRanges ranges(int node) {
    FreeRanges ranges = free[node];
    if (ranges == null) {
      ranges = new FreeRanges((int) (offsets[node + 1] - offsets[node]));
      free[node] = ranges;
    }
    return ranges;
  }
}
