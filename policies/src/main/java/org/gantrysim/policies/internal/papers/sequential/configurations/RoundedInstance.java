package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.Map;
import org.gantrysim.policies.internal.papers.sequential.machines.IndexGroups;
import org.gantrysim.policies.internal.papers.sequential.machines.Lpt;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/**
 * A configuration program, and the jobs and machines that its sizes and blocks stand for.
 *
 * @param classes the jobs of each size
 * @param firstMachines the first machine of each block
 */
public record RoundedInstance(
    ConfigurationProgram program, IndexGroups classes, int[] firstMachines) {
  /**
   * Hands the configurations, in order, to the machines of their blocks, and gives each slot the
   * longest job of its class that is still waiting. Other jobs are left as they are.
   */
  public void assign(Map<BinConfiguration, Integer> solution, int[] machineOf) {
    int[] nextMachine = firstMachines.clone();
    int[] nextJob = classes.starts();
    solution.forEach(
        (configuration, machines) -> {
          int[] support = configuration.support();
          for (int copy = 0; copy < machines; copy++) {
            int machine = nextMachine[configuration.block()]++;
            for (int size : support) {
              for (int i = 0; size < nextJob.length && i < configuration.count(size); i++) {
                machineOf[nextJob[size]++] = machine;
              }
            }
          }
        });
  }

  /** Fills the slots, and adds the jobs that have none by LPT. */
  public MachineAssignment unround(
      UniformInstance instance, Map<BinConfiguration, Integer> solution) {
    int[] machineOf = MachineAssignment.blank(instance);
    assign(solution, machineOf);
    return Lpt.complete(instance, machineOf);
  }
}
