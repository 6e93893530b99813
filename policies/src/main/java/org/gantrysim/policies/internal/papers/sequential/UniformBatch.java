package org.gantrysim.policies.internal.papers.sequential;

import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/** A batch seen as jobs on uniform machines, and the way from an allocation back to a plan. */
final class UniformBatch {
  private final Instance batch;
  private final int[] longestFirst;
  private final int[] fastestFirst;
  private final UniformInstance instance;

  UniformBatch(Instance batch) {
    this.batch = batch;
    longestFirst = Orders.descending(Orders.identity(batch.size()), batch::runtime);
    fastestFirst = batch.park().fastestFirst();
    long[] runtimes = new long[batch.size()];
    Arrays.setAll(runtimes, rank -> batch.runtime(longestFirst[rank]));
    instance = UniformInstance.of(runtimes, platforms(batch));
  }

  /** The batch's platforms, fastest first. */
  static List<Platform> platforms(Instance batch) {
    return Arrays.stream(batch.park().fastestFirst()).mapToObj(batch.park()::platform).toList();
  }

  static void requireSequentialJobs(Instance run, String policy) {
    for (int job = 0; job < run.size(); job++) {
      if (run.width(job) > 1) {
        throw new InputException(
            policy
                + " plans jobs of width 1, but job "
                + run.id(job)
                + " has width "
                + run.width(job)
                + "; leave such jobs out with --max-width 1, or use platforms-afptas or auto");
      }
    }
  }

  UniformInstance instance() {
    return instance;
  }

  /** The plan for a machine for each job, by the job's number in the batch. */
  Plan planOfBatchJobs(int[] machineOf) {
    return plan(new MachineAssignment(instance, Orders.select(machineOf, longestFirst)));
  }

  /** Each machine is one processor, and runs its jobs longest first. */
  Plan plan(MachineAssignment allocation) {
    int[] platformOf = new int[instance.machines()];
    int[] processorOf = new int[instance.machines()];
    int machine = 0;
    for (int platform : fastestFirst) {
      for (int i = 0; i < batch.processors(platform) && machine < instance.machines(); i++) {
        platformOf[machine] = platform;
        processorOf[machine++] = i;
      }
    }
    Plan plan = new Plan(batch);
    long[] free = new long[instance.machines()];
    for (int rank = 0; rank < longestFirst.length; rank++) {
      int on = allocation.machineOf(rank);
      plan.place(longestFirst[rank], platformOf[on], free[on], processorOf[on]);
      free[on] += instance.duration(rank, on);
    }
    return plan;
  }
}
