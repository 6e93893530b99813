package org.gantrysim.policies.internal.queue;

import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * One queue under first come, first served, list scheduling or EASY backfilling. All three start
 * the head of the queue while it fits, and differ in which jobs may pass a head that does not.
 *
 * <p>EASY is from Lifka, "The ANL/IBM SP scheduling system": no job that passes delays the head
 * beyond the start that the estimates promise it. A decision takes logarithmic time in the length
 * of the queue for each job that it starts.
 */
final class Backfilling implements Policy {
  /** Which jobs may pass the head of the queue. */
  enum Passing {
    NONE,
    ALL,
    HARMLESS
  }

  private final Pools pools;
  private final Passing passing;
  private final @Nullable Molding molding;
  private final WaitingJobs queue;

  /** The same jobs in the order in which they may pass; often the queue itself. */
  private final WaitingJobs candidates;

  private boolean changed;
  private long now;

  Backfilling(
      Pools pools, Passing passing, Order order, Order passingOrder, @Nullable Molding molding) {
    this.pools = pools;
    this.passing = passing;
    this.molding = molding;
    this.queue = new WaitingJobs(order);
    this.candidates = passingOrder == order ? queue : new WaitingJobs(passingOrder);
  }

  @Override
  public void arrived(int job) {
    Request request = new Request(pools.simulation(), job);
    enqueue(molding == null ? request : molding.mold(request, pools));
    changed = true;
  }

  @Override
  public void finished(int job) {
    pools.release(job);
    changed = true;
  }

  @Override
  public void decide(Simulation simulation) {
    if (!changed) {
      return;
    }
    changed = false;
    now = pools.advance();
    Request blocked = startHeads();
    if (blocked == null || passing == Passing.NONE || pools.mostIdle(Pools.NOWHERE) == 0) {
      return;
    }
    if (passing == Passing.ALL) {
      startAllThatFit();
    } else {
      backfillAround(blocked);
    }
  }

  /** Returns the head that does not fit, if the queue is not empty by then. */
  private @Nullable Request startHeads() {
    for (Request first = queue.first(); first != null; first = queue.first()) {
      Request head = molding == null ? first : replace(first, molding.mold(first, pools));
      int platform = pools.fastestWithRoom(head, Pools.NOWHERE);
      if (platform == Pools.NOWHERE) {
        return head;
      }
      start(head, platform, false);
    }
    return null;
  }

  private void startAllThatFit() {
    Request next;
    while ((next = candidates.firstFitting(pools.mostIdle(Pools.NOWHERE), 0, 0)) != null) {
      start(next, pools.fastestWithRoom(next, Pools.NOWHERE), true);
    }
  }

  /**
   * The room for passing only shrinks as jobs start, so to take the first job that fits again and
   * again is the same as one scan of the queue.
   */
  private void backfillAround(Request head) {
    int reserved = platformToReserve(head);
    IndexedProfile free = pools.free(reserved);
    long shadowTime = free.firstFree(head.width);
    long shortTime = pools.longestWithin(shadowTime - now, reserved);
    int spare = free.freeAt(shadowTime) - head.width;
    while (true) {
      int anyWidth = Math.max(pools.mostIdle(reserved), Math.min(free.freeNow(), spare));
      Request next = candidates.firstFitting(anyWidth, free.freeNow(), shortTime);
      if (next == null) {
        return;
      }
      boolean endsInTime = next.estimate <= shortTime;
      boolean harmless = endsInTime || next.width <= spare;
      int platform = pools.fastestWithRoom(next, harmless ? Pools.NOWHERE : reserved);
      if (platform == reserved && !endsInTime) {
        spare -= next.width;
      }
      start(next, platform, true);
    }
  }

  /** The platform on which the head is estimated to finish first. */
  private int platformToReserve(Request head) {
    if (pools.size() == 1) {
      return 0;
    }
    int best = Pools.NOWHERE;
    long bestFinish = Long.MAX_VALUE;
    for (int platform = 0; platform < pools.size(); platform++) {
      if (pools.platform(platform).processors() >= head.width) {
        long finish = pools.free(platform).firstFree(head.width) + pools.duration(head, platform);
        if (finish < bestFinish) {
          best = platform;
          bestFinish = finish;
        }
      }
    }
    return best;
  }

  private void start(Request request, int platform, boolean backfilled) {
    dequeue(request);
    pools.free(platform).hold(now, now + pools.duration(request, platform), request.width);
    pools.start(request, platform, backfilled);
  }

  private Request replace(Request old, Request fresh) {
    if (fresh != old) {
      dequeue(old);
      enqueue(fresh);
    }
    return fresh;
  }

  private void enqueue(Request request) {
    queue.add(request);
    if (candidates != queue) {
      candidates.add(request);
    }
  }

  private void dequeue(Request request) {
    queue.remove(request);
    if (candidates != queue) {
      candidates.remove(request);
    }
  }
}
