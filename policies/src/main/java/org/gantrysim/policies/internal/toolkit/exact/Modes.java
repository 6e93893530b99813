package org.gantrysim.policies.internal.toolkit.exact;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.RoundedWidths;

/**
 * The ways in which each job could run within a horizon. A width is left out if a smaller one takes
 * at most 1 + slack times as long, so stretching any plan by that factor gives one in these modes.
 */
record Modes(List<List<Modes.Mode>> byJob, double slack, int count) {
  /** A job's platform and width, and how long it takes on them. */
  record Mode(int platform, int width, long duration) {}

  /** Stops listing once there are more than {@code most}. */
  static Modes of(Instance instance, long horizon, double slack, int most) {
    List<List<Mode>> byJob = new ArrayList<>();
    int count = 0;
    for (int job = 0; job < instance.size() && count <= most; job++) {
      List<Mode> modes = new ArrayList<>();
      for (int platform = 0; platform < instance.platformCount(); platform++) {
        long longest = horizon - instance.release(job);
        for (int width = RoundedWidths.leastWithin(instance, job, platform, 0, longest);
            width > 0 && count <= most;
            width = RoundedWidths.leastWithin(instance, job, platform, width, longest)) {
          long duration = instance.duration(job, platform, width);
          modes.add(new Mode(platform, width, duration));
          longest =
              Math.min(duration - 1, slack == 0 ? duration : (long) (duration / (1 + slack)) + 1);
          count++;
        }
      }
      byJob.add(modes);
    }
    return new Modes(byJob, slack, count);
  }
}
