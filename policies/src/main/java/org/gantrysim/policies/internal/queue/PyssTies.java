package org.gantrysim.policies.internal.queue;

import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.TimeHeap;

/**
 * Shows a queue the events of one instant one by one, as the pyss simulator does: a pass after each
 * arrival, and then a pass after each finish, in the order in which those jobs started. A job that
 * has reached its estimate is gone from the first pass on, because its pool holds it no longer.
 */
final class PyssTies implements Policy {
  private final Policy queue;
  private final int[] startRanks;
  private final TimeHeap finishesByStartRank = new TimeHeap();
  private int started;
  private int arrived;
  private int shown;

  PyssTies(Pools pools, Policy queue) {
    this.queue = queue;
    this.startRanks = new int[pools.simulation().jobCount()];
    pools.onStart(job -> startRanks[job] = started++);
  }

  @Override
  public void arrived(int job) {
    arrived = job + 1;
  }

  @Override
  public void finished(int job) {
    finishesByStartRank.add(startRanks[job], job);
  }

  @Override
  public void decide(Simulation simulation) {
    while (shown < arrived) {
      queue.arrived(shown++);
      queue.decide(simulation);
    }
    while (!finishesByStartRank.isEmpty()) {
      queue.finished(finishesByStartRank.remove());
      queue.decide(simulation);
    }
  }
}
