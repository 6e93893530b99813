package org.gantrysim.scenarios.internal.calibration;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.HoldTable;
import org.jspecify.annotations.Nullable;

/**
 * Turns what no rule explains into holds. A job that was passed over on a full machine may only
 * have lost to a rule that is not known, and more processors would have started it. So a hold needs
 * time in which the job was idle with a share of the machine to spare, and lasts to the end of it.
 */
final class HoldSearch implements Witness {
  /** From the reading that takes only certain holds to the one that takes any idle time. */
  static final double[] SPARE_SHARES = {Double.POSITIVE_INFINITY, 0.4, 0.25, 0.15, 0.1, 0.05, 0};

  /** A long wait with a moment of idleness at its end is no hold. */
  private static final double LEAST_PART = 0.05;

  private static final long ENOUGH = 6 * Time.HOUR;

  /** The level at which every time that a job was passed over counts. */
  static final int ANY = SPARE_SHARES.length;

  private final Log log;
  private final long lag;
  private final long[][] idle;
  private final long[][] until;
  private final long[] delays;

  HoldSearch(Log log, long lag) {
    this.log = log;
    this.lag = lag;
    delays = log.delays();
    idle = new long[ANY + 1][log.size];
    until = new long[idle.length][log.size];
  }

  @Override
  public void passedOver(int job, long from, long to, int spare) {
    int capacity = log.layout.capacity(log.lane[job]);
    for (int level = ANY;
        level >= 0 && (level == ANY || spare >= SPARE_SHARES[level] * capacity);
        level--) {
      idle[level][job] += to - from;
      until[level][job] = to;
    }
  }

  /** The hold of a job at a level of {@link #SPARE_SHARES}, or 0. */
  private long hold(int job, int level) {
    if (level == ANY || isCertain(job)) {
      return atMost(job);
    }
    long hold = until[level][job] - log.release[job];
    long time = idle[level][job];
    return time > lag && (time >= LEAST_PART * hold || time >= ENOUGH) ? hold : 0;
  }

  /** Whether most of the jobs that were passed over are certain to have been held. */
  boolean areMostlyCertain() {
    return 2 * IntStream.range(0, log.size).filter(this::isCertain).count()
        > IntStream.range(0, log.size).filter(job -> atMost(job) > 0).count();
  }

  /**
   * A prompt scheduler that starts a job when nothing else happens shows just when it was let go.
   */
  private boolean isCertain(int job) {
    return lag == 0 && delays[job] > 0 && until[ANY][job] == log.start[job];
  }

  private long atMost(int job) {
    return idle[ANY][job] > lag ? until[ANY][job] - log.release[job] : 0;
  }

  /** The holds at a level, or none at all; null if no job was passed over. */
  @Nullable HoldTable table(Workload jobs, OptionalInt level) {
    List<HoldTable.Entry> entries =
        IntStream.range(0, log.size)
            .filter(job -> atMost(job) > 0)
            .mapToObj(
                job ->
                    new HoldTable.Entry(
                        jobs.id(log.index[job]),
                        log.width[job],
                        log.end[job] - log.start[job],
                        level.isEmpty() ? 0 : hold(job, level.getAsInt()),
                        atMost(job)))
            .toList();
    return entries.isEmpty() ? null : new HoldTable(entries);
  }
}
