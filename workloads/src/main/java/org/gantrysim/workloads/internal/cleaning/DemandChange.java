package org.gantrysim.workloads.internal.cleaning;

import java.util.List;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Reason;

/**
 * Which groups' jobs are kept, and how many of them: {@code --only}, {@code --without} and {@code
 * --scale}.
 */
public record DemandChange(
    List<JobNames> only, List<JobNames> without, List<Scaling> scalings, long seed) {
  CleanTrace apply(CleanTrace trace) {
    only.forEach(names -> names.requireIn(trace, "--only"));
    without.forEach(names -> names.requireIn(trace, "--without"));
    Workload jobs = trace.workload();
    Workload withdrawn = jobs.withdrawn();
    CleanTrace changed =
        trace
            .changing()
            .select(job -> keeps(jobs, job) ? null : Reason.DESELECTED)
            .withWithdrawn(
                withdrawn == null
                    ? null
                    : Withdrawn.select(withdrawn, job -> keeps(withdrawn, job), time -> time));
    for (Scaling scaling : scalings) {
      scaling.group().requireIn(changed, "--scale");
      changed = scaling.apply(changed, seed);
    }
    return changed;
  }

  private boolean keeps(Workload jobs, int job) {
    return only.stream().allMatch(names -> names.has(jobs, job))
        && without.stream().noneMatch(names -> names.has(jobs, job));
  }
}
