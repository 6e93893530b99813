package org.gantrysim.workloads.internal.resampling;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.random.RandomStreams;

/** Draws other histories from one trace, on any number of threads. */
public interface Resampler {
  /**
   * Prepares a trace for drawing, by user or else in blocks.
   *
   * @param compression the factor by which the trace's gaps have already been divided, which has
   *     shortened its weeks
   */
  static Resampler of(Workload trace, double compression, boolean byUser) {
    if (trace.release(trace.size() - 1) == trace.release(0)) {
      return new JobResampler(trace);
    }
    return byUser ? new UserResampler(trace, compression) : new BlockResampler(trace, compression);
  }

  /** How the trace is resampled, such as {@code in blocks of 7 weeks}. */
  String method();

  /** The history of one replication, which holds at least one job. */
  Workload draw(RandomStreams streams);

  /** Why intervals over these histories say less than they seem to, as a sentence. */
  default Optional<String> caveat() {
    return Optional.empty();
  }

  /**
   * Where the draw with these streams puts a span of the trace's time: by default, where it was.
   */
  default Function<long[], List<long[]>> moves(RandomStreams streams) {
    return span -> List.of(span);
  }
}
