package org.gantrysim.policies.internal.papers.sequential.machines;

import java.util.Arrays;
import org.gantrysim.engine.Time;

/** A machine for each job of an instance. Each machine runs its jobs back to back from time 0. */
public final class MachineAssignment {
  /** In an array of machines by job, a job that has none yet. */
  public static final int NONE = -1;

  private final int[] machineOf;
  private final long[] loads;
  private final long makespan;

  /** Takes over the array. */
  public MachineAssignment(UniformInstance instance, int[] machineOf) {
    this.machineOf = machineOf;
    loads = new long[instance.machines()];
    for (int job = 0; job < machineOf.length; job++) {
      int machine = machineOf[job];
      loads[machine] = Math.min(loads[machine] + instance.duration(job, machine), Time.MAX + 1);
    }
    makespan = Arrays.stream(loads).max().orElse(0);
  }

  /** An array of machines by job in which no job has one yet. */
  public static int[] blank(UniformInstance instance) {
    int[] machineOf = new int[instance.jobs()];
    Arrays.fill(machineOf, NONE);
    return machineOf;
  }

  public int machineOf(int job) {
    return machineOf[job];
  }

  /** The time for which the machine is busy. */
  public long load(int machine) {
    return loads[machine];
  }

  public long makespan() {
    return makespan;
  }
}
