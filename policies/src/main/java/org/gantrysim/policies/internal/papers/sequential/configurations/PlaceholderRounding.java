package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.Arrays;
import java.util.Map;
import org.gantrysim.policies.internal.papers.sequential.machines.IndexGroups;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/**
 * The rounding for identical machines (Lemmas 7 and 8, Theorem 13), at a scale T and an accuracy
 * delta. Jobs below delta T give way to placeholders of that size. The others are rounded up by at
 * most a factor 1 + delta, to the largest job of their class, and then to whole units of delta^2 T.
 * The unit is a multiple of the instance's grain, so all of this is exact.
 */
public final class PlaceholderRounding {
  private final UniformInstance instance;
  private final long unit;
  private final int bigJobs;
  private final IndexGroups classes;
  private final long[] weights;
  private final int[] demand;

  /** The work of a placeholder, or 0 if there is no small job. */
  private final long placeholder;

  /** No big job grew by a larger factor. It is at most 1 + 2 delta. */
  private final double growth;

  /** Rounds with delta = 1 / resolution. */
  public PlaceholderRounding(UniformInstance instance, long scale, int resolution) {
    this.instance = instance;
    unit = Math.max(1, scale / resolution / resolution / instance.grain()) * instance.grain();
    long threshold = scale / resolution / unit * unit;
    bigJobs = instance.jobsLongerThan(threshold - 1);
    placeholder = bigJobs < instance.jobs() ? threshold : 0;
    classes = IndexGroups.geometric(0, bigJobs, instance::size, 1 + 1.0 / resolution);
    int sizes = classes.count() + (placeholder > 0 ? 1 : 0);
    weights = new long[sizes];
    demand = Arrays.copyOf(classes.sizes(), sizes);
    double largestGrowth = 1;
    for (int c = 0; c < classes.count(); c++) {
      weights[c] = (instance.size(classes.start(c)) + unit - 1) / unit;
      double shortest = (double) instance.size(classes.end(c) - 1);
      largestGrowth = Math.max(largestGrowth, (double) (weights[c] * unit) / shortest);
    }
    growth = largestGrowth;
    if (placeholder > 0) {
      long smallWork = 0;
      for (int job = bigJobs; job < instance.jobs(); job++) {
        smallWork += instance.size(job);
      }
      weights[sizes - 1] = placeholder / unit;
      demand[sizes - 1] = (int) ((smallWork + placeholder - 1) / placeholder);
    }
  }

  /** Whether nothing was rounded at all. */
  public boolean isExact() {
    return placeholder == 0 && growth == 1;
  }

  public int sizeCount() {
    return weights.length;
  }

  /** The program that has a solution if a plan has no load above the given one. */
  public ConfigurationProgram program(long load) {
    double units = ((double) load * growth + (double) placeholder) / (double) unit;
    long capacity = (long) (units * (1 + 1e-12));
    return ConfigurationProgram.identical(weights, demand, instance.machines(), capacity);
  }

  /** Each plan has a rounded image in which a machine with these units had at least this load. */
  public double leastLoad(double units) {
    return Math.max(0, units * (double) unit / growth - (double) placeholder);
  }

  /** And it had at most this load, as does a machine with these units on the way back. */
  public double mostLoad(double units) {
    return units * (double) unit + (double) placeholder;
  }

  /** A number of units that can stand for the load. */
  public double unitsOf(double load) {
    return load / (double) unit;
  }

  /** The way back: real jobs take the slots of their class, and small jobs the placeholders. */
  public MachineAssignment unround(Map<BinConfiguration, Integer> solution) {
    int[] machineOf = MachineAssignment.blank(instance);
    new RoundedInstance(program(0), classes, new int[] {0}).assign(solution, machineOf);
    int machine = 0;
    int job = bigJobs;
    // What a machine takes too much, the next takes less, so none is off by a whole placeholder.
    long room = 0;
    for (Map.Entry<BinConfiguration, Integer> entry : solution.entrySet()) {
      for (int copy = 0; copy < entry.getValue() && placeholder > 0; copy++, machine++) {
        room += entry.getKey().count(classes.count()) * placeholder;
        for (; room > 0 && job < instance.jobs(); job++) {
          machineOf[job] = machine;
          room -= instance.size(job);
        }
      }
    }
    return new MachineAssignment(instance, machineOf);
  }
}
