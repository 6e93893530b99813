package org.gantrysim.policies.internal.queue;

import java.util.List;
import java.util.function.Function;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;

/** Sets up the queue, or the queues, once the platforms are known. */
final class QueuePolicy implements Policy {
  private final Route route;
  private final long seed;
  private final boolean molds;
  private final Function<Pools, Policy> rule;
  private Policy queues = simulation -> {};
  private Findings findings = Findings.NONE;

  /** The {@code rule} makes the queue of some pools. */
  QueuePolicy(Route route, long seed, boolean molds, Function<Pools, Policy> rule) {
    this.route = route;
    this.seed = seed;
    this.molds = molds;
    this.rule = rule;
  }

  @Override
  public void begin(Simulation simulation) {
    queues =
        route == Route.SHARED
            ? rule.apply(new Pools(simulation, 0, simulation.platforms().size()))
            : new RoutedQueues(simulation, route.router(simulation, seed), rule);
    if (molds && !hasMoldableJob(simulation)) {
      String note = "mold=true changed nothing: no job has a speed-up curve. Add --moldable CURVE.";
      findings = new Findings(null, 0, null, false, List.of(note));
    }
  }

  @Override
  public void finished(int job) {
    queues.finished(job);
  }

  @Override
  public void arrived(int job) {
    queues.arrived(job);
  }

  @Override
  public void decide(Simulation simulation) {
    queues.decide(simulation);
  }

  @Override
  public Findings findings() {
    return findings;
  }

  private static boolean hasMoldableJob(Simulation simulation) {
    for (int job = 0; job < simulation.jobCount(); job++) {
      if (simulation.speedUp(job) != null) {
        return true;
      }
    }
    return false;
  }
}
