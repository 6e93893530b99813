package org.gantrysim.scenarios.internal.comparison;

import java.util.List;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.workloads.Trace;

/**
 * One alternative before it runs: a machine, a policy, and the histories of its demand.
 *
 * @param changes how it differs from the baseline
 */
public record Entrant(
    String label, Machine machine, NamedPolicy policy, Runs runs, List<String> changes) {
  /** The trace as it is, with the jobs that do not fit. */
  Trace trace() {
    return runs.histories().original().orElse(runs.trace());
  }

  /** Whether it cannot run some job of its demand that another machine can. */
  boolean losesBeside(Machine other) {
    Trace trace = trace();
    return !other.equals(machine)
        && other.unfit(trace) < trace.workload().size()
        && machine.unfit(other.fit(trace)) > 0;
  }
}
