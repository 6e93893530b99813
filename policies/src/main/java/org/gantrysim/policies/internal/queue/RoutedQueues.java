package org.gantrysim.policies.internal.queue;

import java.util.function.Function;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;

/** Gives each platform a queue of its own. A job joins one on arrival, and stays in it. */
final class RoutedQueues implements Policy {
  private final Simulation simulation;
  private final Router router;
  private final Policy[] queues;

  RoutedQueues(Simulation simulation, Router router, Function<Pools, Policy> queue) {
    this.simulation = simulation;
    this.router = router;
    this.queues = new Policy[simulation.platforms().size()];
    for (int platform = 0; platform < queues.length; platform++) {
      Pools pools = new Pools(simulation, platform, platform + 1);
      pools.onStart(router::started);
      queues[platform] = queue.apply(pools);
    }
  }

  @Override
  public void arrived(int job) {
    queues[router.route(job)].arrived(job);
  }

  @Override
  public void finished(int job) {
    router.finished(job);
    queues[simulation.platformOf(job)].finished(job);
  }

  @Override
  public void decide(Simulation simulation) {
    for (Policy queue : queues) {
      queue.decide(simulation);
    }
  }
}
