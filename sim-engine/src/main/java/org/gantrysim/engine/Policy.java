package org.gantrysim.engine;

/**
 * Decides when and where jobs start. At one instant the engine reports all finishes, then all
 * arrivals in trace order, and then lets the policy decide once. A policy serves a single run.
 */
@FunctionalInterface
public interface Policy {
  /** Called once, before the first arrival. */
  default void begin(Simulation simulation) {}

  /** A job has finished, and its processors are idle again. */
  default void finished(int job) {}

  /** A job has been released. */
  default void arrived(int job) {}

  /**
   * Starts jobs. Called at each instant with a finish, an arrival, one of the policy's timers, or
   * the beginning or end of an outage; and while jobs wait, when a hold ends or hours open or
   * close.
   */
  void decide(Simulation simulation);

  /** Called once, after the last finish. */
  default Findings findings() {
    return Findings.NONE;
  }
}
