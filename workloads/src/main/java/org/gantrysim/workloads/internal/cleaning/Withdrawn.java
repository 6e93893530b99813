package org.gantrysim.workloads.internal.cleaning;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.gantrysim.engine.Workload;
import org.jspecify.annotations.Nullable;

/** Takes the jobs that were cancelled in the queue along, when a trace is selected or moved. */
final class Withdrawn {
  private Withdrawn() {}

  /** Those that were released from {@code first} to {@code last}, and are no wider than given. */
  static @Nullable Workload within(Workload trace, long first, long last, int maxWidth) {
    Workload all = trace.withdrawn();
    return all == null
        ? null
        : select(
            all,
            job ->
                all.release(job) >= first && all.release(job) <= last && all.width(job) <= maxWidth,
            time -> time);
  }

  /** Each stands in the queue for as long as it did, since that is its user's patience. */
  static @Nullable Workload moved(Workload trace, LongUnaryOperator release) {
    Workload all = trace.withdrawn();
    return all == null
        ? null
        : select(all, job -> release.applyAsLong(all.release(job)) >= 0, release);
  }

  static @Nullable Workload select(Workload all, IntPredicate keeps, LongUnaryOperator release) {
    int[] jobs = IntStream.range(0, all.size()).filter(keeps).toArray();
    return jobs.length == 0
        ? null
        : all.select(jobs, Arrays.stream(jobs).mapToLong(all::release).map(release).toArray());
  }
}
