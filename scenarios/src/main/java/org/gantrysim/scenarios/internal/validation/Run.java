package org.gantrysim.scenarios.internal.validation;

import org.gantrysim.workloads.internal.Placement;

/**
 * A row of the schedule, with what the trace and the site supply where it is silent.
 *
 * @param job its index in the trace
 * @param estimatedFinish when a scheduler had to expect its end
 */
record Run(
    Placement row,
    int job,
    Berth berth,
    long release,
    long finish,
    long estimatedFinish,
    int width) {
  long start() {
    return row.start();
  }

  int platform() {
    return berth.platform();
  }
}
