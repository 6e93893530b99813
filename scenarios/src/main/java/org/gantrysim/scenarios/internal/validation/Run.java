package org.gantrysim.scenarios.internal.validation;

import org.gantrysim.workloads.internal.Placement;

/** A row of the schedule, with what the trace and the platforms supply where it is silent. */
record Run(Placement row, int platform, long release, long finish, int width) {
  long start() {
    return row.start();
  }
}
