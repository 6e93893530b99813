package org.gantrysim.policies.internal.papers.sequential.machines;

import org.gantrysim.engine.internal.TimeHeap;

/**
 * Longest processing time first: each job, longest first, goes to the machine that finishes it
 * earliest. Within 4/3 - 1/(3m) of the optimum on identical machines (Graham 1969), and 19/12 with
 * speeds (Dobson 1984). Takes O(n (log m + s)) time for s different speeds.
 */
public final class Lpt {
  public static final String NAME = "LPT";

  private Lpt() {}

  public static MachineAssignment assign(UniformInstance instance) {
    return complete(instance, MachineAssignment.blank(instance));
  }

  /** Adds the jobs that have no machine yet, and takes over the array. */
  public static MachineAssignment complete(UniformInstance instance, int[] machineOf) {
    long[] work = new long[instance.machines()];
    for (int job = 0; job < machineOf.length; job++) {
      if (machineOf[job] != MachineAssignment.NONE) {
        work[machineOf[job]] += instance.size(job);
      }
    }
    IndexGroups classes = instance.speedClasses();
    TimeHeap[] machinesByWork = new TimeHeap[classes.count()];
    double[] leastWork = new double[classes.count()];
    double[] slowness = new double[classes.count()];
    for (int c = 0; c < classes.count(); c++) {
      machinesByWork[c] = new TimeHeap();
      for (int machine = classes.start(c); machine < classes.end(c); machine++) {
        machinesByWork[c].add(work[machine], machine);
      }
      leastWork[c] = (double) machinesByWork[c].firstTime();
      slowness[c] = 1 / instance.speed(classes.start(c));
    }
    for (int job = 0; job < machineOf.length; job++) {
      if (machineOf[job] == MachineAssignment.NONE) {
        int c = earliestFinish(leastWork, slowness, (double) instance.size(job));
        TimeHeap machines = machinesByWork[c];
        long after = machines.firstTime() + instance.size(job);
        machineOf[job] = machines.remove();
        machines.add(after, machineOf[job]);
        leastWork[c] = (double) machines.firstTime();
      }
    }
    return new MachineAssignment(instance, machineOf);
  }

  private static int earliestFinish(double[] leastWork, double[] slowness, double size) {
    int best = 0;
    double earliest = Double.POSITIVE_INFINITY;
    for (int c = 0; c < leastWork.length; c++) {
      double finish = (leastWork[c] + size) * slowness[c];
      if (finish < earliest) {
        earliest = finish;
        best = c;
      }
    }
    return best;
  }
}
