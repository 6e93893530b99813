package org.gantrysim.workloads.internal.resampling;

import java.util.Optional;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.models.RandomStreams;

/** Draws other histories from one trace, on any number of threads. */
public interface Resampler {
  /** How the trace is resampled, such as {@code in blocks of 7 weeks}. */
  String method();

  /** The history of one replication, which holds at least one job. */
  Workload draw(RandomStreams streams);

  /** Why intervals over these histories say less than they seem to, as a sentence. */
  default Optional<String> caveat() {
    return Optional.empty();
  }
}
