package org.gantrysim.engine;

/**
 * Delays that no rule of a site explains. A job may not start until so long after its release, and
 * meanwhile it blocks nobody and reserves nothing. No policy can see when a hold will end.
 */
@FunctionalInterface
public interface Holds {
  /** The delay of a job, or 0. Jobs keep their ids when they are selected or resampled. */
  long delay(Workload jobs, int job);
}
