package org.gantrysim.policies.internal.toolkit.search;

import java.util.Arrays;

/** A floor on which a job takes the lowest consecutive processors above everything placed. */
final class ConsecutiveProcessors implements Floor {
  private final int processors;

  /** Segment i is busy until {@code tops[i]}, from processor {@code edges[i]} to the next edge. */
  private int[] edges = new int[16];

  private long[] tops = new long[16];
  private int segments = 1;

  ConsecutiveProcessors(int processors) {
    this.processors = processors;
    edges[1] = processors;
  }

  @Override
  public void copy(Floor other) {
    ConsecutiveProcessors source = (ConsecutiveProcessors) other;
    segments = source.segments;
    makeRoom();
    System.arraycopy(source.edges, 0, edges, 0, segments + 1);
    System.arraycopy(source.tops, 0, tops, 0, segments);
  }

  @Override
  public void place(LaneJob item) {
    item.start = Long.MAX_VALUE;
    int step = item.leansRight ? -1 : 1;
    for (int from = item.leansRight ? segments - 1 : 0;
        from >= 0 && from < segments;
        from += step) {
      int first = item.leansRight ? edges[from + 1] - item.width : edges[from];
      if (first < 0 || first > processors - item.width) {
        break;
      }
      long start = item.release;
      for (int at = from;
          start < item.start && at >= 0 && edges[at] < first + item.width && edges[at + 1] > first;
          at += step) {
        start = Math.max(start, tops[at]);
      }
      if (start < item.start) {
        item.start = start;
        item.first = first;
      }
    }
    restore(item);
  }

  @Override
  public void restore(LaneJob item) {
    makeRoom();
    int from = split(item.first);
    int to = split(item.first + item.width);
    tops[from] = item.finish();
    System.arraycopy(edges, to, edges, from + 1, segments + 1 - to);
    System.arraycopy(tops, to, tops, from + 1, segments - to);
    segments -= to - from - 1;
  }

  @Override
  public int size() {
    return 2 * segments;
  }

  /** The segment that begins at the processor, made if need be. */
  private int split(int processor) {
    int at = Arrays.binarySearch(edges, 0, segments + 1, processor);
    if (at < 0) {
      at = ~at;
      System.arraycopy(edges, at, edges, at + 1, segments + 1 - at);
      System.arraycopy(tops, at - 1, tops, at, segments + 1 - at);
      edges[at] = processor;
      segments++;
    }
    return at;
  }

  private void makeRoom() {
    if (segments + 4 > edges.length) {
      edges = Arrays.copyOf(edges, 2 * segments + 8);
      tops = Arrays.copyOf(tops, 2 * segments + 8);
    }
  }
}
