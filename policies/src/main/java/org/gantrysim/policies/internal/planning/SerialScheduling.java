package org.gantrysim.policies.internal.planning;

/**
 * Gives each job of a list in turn the earliest finish that moves none before it, in quadratic
 * time. Unlike list scheduling, it keeps processors idle for a job that is released later.
 */
final class SerialScheduling {
  private SerialScheduling() {}

  /** Schedules all jobs, on the given widths (by job), on any processors. */
  static Plan plan(Instance instance, int[] list, int[] widths) {
    Plan plan = new Plan(instance);
    FlatProfile[] profiles = FlatProfile.idle(instance);
    for (int job : list) {
      for (int platform = 0; platform < profiles.length; platform++) {
        if (widths[job] <= instance.processors(platform)) {
          plan.placeIfSooner(job, platform, widths[job], profiles[platform]);
        }
      }
      profiles[plan.platform(job)].reserve(plan.start(job), plan.finish(job), widths[job]);
    }
    return plan;
  }
}
