package org.gantrysim.scenarios.internal.study;

import java.util.Optional;
import java.util.OptionalInt;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;

/**
 * One workload of a study.
 *
 * @param identity changes whenever the histories would, and does not depend on the name
 * @param processors the size of the machine that it comes with, if any
 * @param trace as it was read, unless it is a model
 */
record StudyWorkload(
    String name,
    String identity,
    Histories histories,
    OptionalInt processors,
    Optional<Trace> trace) {
  /** The trace that the histories stand for, unless it is a model. */
  Optional<Trace> asTraced() {
    return histories.original().or(this::trace);
  }
}
