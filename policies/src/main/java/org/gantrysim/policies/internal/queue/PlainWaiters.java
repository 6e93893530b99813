package org.gantrysim.policies.internal.queue;

import org.jspecify.annotations.Nullable;

/** Waiting jobs whose sizes say all about their places. They may be molded. */
final class PlainWaiters implements Waiters {
  private final Pools pools;
  private final @Nullable Molding molding;
  private final WaitingJobs queue;

  /** The same jobs in the order in which they may pass; often the queue itself. */
  private final WaitingJobs candidates;

  PlainWaiters(Pools pools, Order order, Order passingOrder, @Nullable Molding molding) {
    this.pools = pools;
    this.molding = molding;
    this.queue = new WaitingJobs(order);
    this.candidates = passingOrder == order ? queue : new WaitingJobs(passingOrder);
  }

  @Override
  public void arrived(int job) {
    Request request = new Request(pools.simulation(), job);
    add(molding == null ? request : molding.mold(request, pools));
  }

  /** The head is molded afresh. */
  @Override
  public @Nullable Request first() {
    Request first = queue.first();
    Request fresh = first == null || molding == null ? first : molding.mold(first, pools);
    if (first != null && fresh != null && fresh != first) {
      started(first);
      add(fresh);
    }
    return fresh;
  }

  @Override
  public @Nullable Request firstFitting(
      Request head, int anyWidth, int shortWidth, long shortTime) {
    return candidates.firstFitting(anyWidth, shortWidth, shortTime);
  }

  @Override
  public void started(Request request) {
    queue.remove(request);
    if (candidates != queue) {
      candidates.remove(request);
    }
  }

  private void add(Request request) {
    queue.add(request);
    if (candidates != queue) {
      candidates.add(request);
    }
  }
}
