package org.gantrysim.policies.internal.queue;

import org.jspecify.annotations.Nullable;

/**
 * A queue that finds its first request of a given size without a scan.
 *
 * <p>The latest arrivals stand in a short list, which is all that a shallow queue ever uses. When
 * the list is full, they move to a {@link SizeIndex}. Between two finishes the room only shrinks,
 * so a search does not look again at what the last one has ruled out.
 */
final class WaitingJobs implements Lookup {
  private static final int LIST_SIZE = 64;

  private final Order order;
  private final SizeIndex older;
  private final Request[] recent = new Request[LIST_SIZE];
  private int recentCount;

  // The room of the last search, and what does not fit in it: a head of the list, and the index.
  private int lastAnyWidth;
  private int lastShortWidth;
  private long lastShortTime;
  private int recentRuledOut;
  private boolean olderRuledOut;

  WaitingJobs(Order order) {
    this.order = order;
    this.older = new SizeIndex(order);
  }

  @Override
  public void add(Request request) {
    if (recentCount == LIST_SIZE) {
      for (Request waiting : recent) {
        older.add(waiting);
      }
      recentCount = 0;
      olderRuledOut = false;
    }
    int at = recentCount++;
    for (; at > 0 && order.precedes(request, recent[at - 1]); at--) {
      recent[at] = recent[at - 1];
    }
    recent[at] = request;
    recentRuledOut = Math.min(recentRuledOut, at);
  }

  @Override
  public void remove(Request request) {
    for (int at = 0; at < recentCount; at++) {
      if (recent[at] == request) {
        recentCount--;
        recentRuledOut -= at < recentRuledOut ? 1 : 0;
        if (at < recentCount) {
          System.arraycopy(recent, at + 1, recent, at, recentCount - at);
        }
        return;
      }
    }
    older.remove(request);
  }

  @Override
  public @Nullable Request first() {
    Request oldest = older.first();
    boolean recentLeads = recentCount > 0 && (oldest == null || order.precedes(recent[0], oldest));
    return recentLeads ? recent[0] : oldest;
  }

  @Override
  public @Nullable Request firstFitting(int anyWidth, int shortWidth, long shortTime) {
    if (anyWidth > lastAnyWidth || shortWidth > lastShortWidth || shortTime > lastShortTime) {
      recentRuledOut = 0;
      olderRuledOut = false;
    }
    lastAnyWidth = anyWidth;
    lastShortWidth = shortWidth;
    lastShortTime = shortTime;
    int at = recentRuledOut;
    while (at < recentCount && !recent[at].fits(anyWidth, shortWidth, shortTime)) {
      at++;
    }
    Request best = at < recentCount ? recent[at] : null;
    recentRuledOut = at;
    if (!olderRuledOut) {
      best = older.firstFitting(anyWidth, shortWidth, shortTime, best);
      olderRuledOut = best == null;
    }
    return best;
  }
}
