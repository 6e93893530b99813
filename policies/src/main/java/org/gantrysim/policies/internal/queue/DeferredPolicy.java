package org.gantrysim.policies.internal.queue;

import java.util.function.Function;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;

/** A policy that is made once the site is known. */
public final class DeferredPolicy implements Policy {
  private final Function<Simulation, Policy> maker;
  private Policy policy = simulation -> {};

  public DeferredPolicy(Function<Simulation, Policy> maker) {
    this.maker = maker;
  }

  @Override
  public void begin(Simulation simulation) {
    policy = maker.apply(simulation);
  }

  @Override
  public void finished(int job) {
    policy.finished(job);
  }

  @Override
  public void arrived(int job) {
    policy.arrived(job);
  }

  @Override
  public void decide(Simulation simulation) {
    policy.decide(simulation);
  }

  @Override
  public Findings findings() {
    return policy.findings();
  }
}
