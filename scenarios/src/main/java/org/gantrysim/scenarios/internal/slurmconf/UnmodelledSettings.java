package org.gantrysim.scenarios.internal.slurmconf;

/** Finds the settings of a slurm.conf that change start times and that nothing models. */
final class UnmodelledSettings {
  static final String POWER = "Nodes never sleep, so no job waits for one to boot";
  static final String CLOSED = "Partitions that are closed start jobs all the same";

  private UnmodelledSettings() {}
}
