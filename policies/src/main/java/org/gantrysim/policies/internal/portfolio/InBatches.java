package org.gantrysim.policies.internal.portfolio;

import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * Gets a plan for jobs with release times from a planner that knows none, by replaying it in
 * batches. On a long trace that often beats planning ahead, since no wide job can starve.
 */
final class InBatches {
  private InBatches() {}

  /** Every job keeps its own width. With {@code contiguous}, the policy must keep to that too. */
  static Plan plan(Instance instance, Policy policy, boolean contiguous) {
    Workload.Builder jobs = Workload.builder(instance.size());
    for (int job = 0; job < instance.size(); job++) {
      jobs.add(instance.release(job), instance.runtime(job), instance.width(job));
    }
    List<Platform> platforms = instance.park().platforms();
    long[] offsets = new long[platforms.size()];
    for (int platform = 1; platform < offsets.length; platform++) {
      offsets[platform] = offsets[platform - 1] + instance.processors(platform - 1);
    }
    Schedule schedule = Simulation.run(jobs.build(), platforms, policy);
    Plan plan = new Plan(instance);
    for (int job = 0; job < instance.size(); job++) {
      int platform = schedule.platform(job);
      int first =
          contiguous
              ? (int) (schedule.processors(job).first(0) - offsets[platform])
              : Simulation.ANY_PROCESSORS;
      plan.place(job, platform, schedule.start(job), first);
    }
    return plan;
  }
}
