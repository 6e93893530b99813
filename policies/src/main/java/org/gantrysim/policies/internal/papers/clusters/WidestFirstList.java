package org.gantrysim.policies.internal.papers.clusters;

import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.TimeHeap;

/**
 * The list scheduling of Turek, Wolf and Yu beside jobs that are already placed: whenever a job
 * ends, start the widest jobs that fit. The placed jobs are a chain, which runs without a break and
 * only gets narrower, so a job that fits when it starts fits until it ends.
 */
final class WidestFirstList {
  private final int[] widths;
  private final long[] times;
  private final long[] starts;
  private final int[] chain;
  private final TimeHeap running = new TimeHeap();
  private int link;
  private int free;
  private long now;

  /** The jobs are numbered widest first, and their starts are written to {@code starts}. */
  WidestFirstList(int[] widths, long[] times, long[] starts, int width, int[] chain, long from) {
    this.widths = widths;
    this.times = times;
    this.starts = starts;
    this.chain = chain;
    this.free = width - chainWidth();
    this.now = from;
  }

  /** Starts a job that fits now. */
  void start(int job) {
    starts[job] = now;
    free -= widths[job];
    running.add(Math.addExact(now, times[job]), widths[job]);
  }

  /** Schedules the jobs from {@code from} up to, but without, {@code to}. */
  void schedule(int from, int to) {
    Waiting waiting = new Waiting(widths, from, to);
    for (int left = to - from; left > 0; ) {
      int job = waiting.takeWidest(free);
      if (job < 0) {
        advance();
      } else {
        start(job);
        left--;
      }
    }
  }

  private void advance() {
    long linkEnd = link < chain.length ? starts[chain[link]] + times[chain[link]] : Long.MAX_VALUE;
    now = Math.min(linkEnd, running.firstTime());
    if (now == linkEnd) {
      free += widths[chain[link++]];
      free -= chainWidth();
    }
    while (running.firstTime() == now) {
      free += running.remove();
    }
  }

  private int chainWidth() {
    return link < chain.length ? widths[chain[link]] : 0;
  }

  /** A queue for each width, and a union-find structure that skips the empty ones. */
  private static final class Waiting {
    private final int[] queueWidths;
    private final int[] heads;
    private final int[] ends;
    private final int[] nextInUse;

    Waiting(int[] widths, int from, int to) {
      heads =
          IntStream.range(from, to).filter(j -> j == from || widths[j] < widths[j - 1]).toArray();
      queueWidths = Orders.select(widths, heads);
      ends =
          IntStream.rangeClosed(1, heads.length)
              .map(q -> q < heads.length ? heads[q] : to)
              .toArray();
      nextInUse = Orders.identity(heads.length + 1);
    }

    /** Removes the first of the widest jobs that fit; returns -1 if none does. */
    int takeWidest(int free) {
      int queue = firstThatFits(free);
      while (nextInUse[queue] != queue) {
        nextInUse[queue] = nextInUse[nextInUse[queue]];
        queue = nextInUse[queue];
      }
      if (queue == heads.length) {
        return -1;
      }
      int job = heads[queue]++;
      if (heads[queue] == ends[queue]) {
        nextInUse[queue] = queue + 1;
      }
      return job;
    }

    private int firstThatFits(int free) {
      int low = 0;
      for (int high = queueWidths.length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (queueWidths[middle] > free) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}
