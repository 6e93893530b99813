package org.gantrysim.policies.internal.papers.sequential;

import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.sequential.machines.Assignment;
import org.gantrysim.policies.internal.papers.sequential.machines.Farm;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/** A batch seen as a farm, and the way from an assignment back to a plan. */
final class FarmPlanning {
  private final Instance batch;
  private final int[] longestFirst;
  private final int[] fastestFirst;
  private final Farm farm;

  FarmPlanning(Instance batch) {
    this.batch = batch;
    longestFirst = Orders.descending(Orders.identity(batch.size()), batch::runtime);
    fastestFirst = batch.park().fastestFirst();
    long[] runtimes = new long[batch.size()];
    Arrays.setAll(runtimes, rank -> batch.runtime(longestFirst[rank]));
    List<Platform> platforms =
        Arrays.stream(fastestFirst).mapToObj(batch.park()::platform).toList();
    farm = Farm.of(runtimes, platforms);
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

  Farm farm() {
    return farm;
  }

  /** The plan for a machine for each job, by the job's number in the batch. */
  Plan planOfBatchJobs(int[] machineOf) {
    return plan(new Assignment(farm, Orders.select(machineOf, longestFirst)));
  }

  /** Each machine is one processor, and runs its jobs longest first. */
  Plan plan(Assignment assignment) {
    int[] platformOf = new int[farm.machines()];
    int[] processorOf = new int[farm.machines()];
    int machine = 0;
    for (int platform : fastestFirst) {
      for (int i = 0; i < batch.processors(platform) && machine < farm.machines(); i++) {
        platformOf[machine] = platform;
        processorOf[machine++] = i;
      }
    }
    Plan plan = new Plan(batch);
    long[] free = new long[farm.machines()];
    for (int rank = 0; rank < longestFirst.length; rank++) {
      int on = assignment.machineOf(rank);
      plan.place(longestFirst[rank], platformOf[on], free[on], processorOf[on]);
      free[on] += farm.duration(rank, on);
    }
    return plan;
  }
}
