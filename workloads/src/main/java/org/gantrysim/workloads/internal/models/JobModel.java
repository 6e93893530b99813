package org.gantrysim.workloads.internal.models;

import org.gantrysim.workloads.internal.random.RandomStreams;

/** A law for the releases, run times and widths of jobs. */
interface JobModel {
  /** Draws this many jobs, the first of them released at time 0. */
  DrawnJobs draw(int jobs, RandomStreams streams);
}
