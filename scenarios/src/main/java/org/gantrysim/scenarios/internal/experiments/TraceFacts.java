package org.gantrysim.scenarios.internal.experiments;

import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.workloads.Trace;

/** What every kind of result needs to know of its trace. */
public final class TraceFacts {
  private TraceFacts() {}

  /** What became of a trace's records. */
  public static Account account(Trace trace) {
    return new Account(
        trace.name(),
        trace.records(),
        trace.workload().size(),
        trace.setAside(),
        trace.adjusted(),
        trace.lostWork());
  }

  /** The number of jobs that none of the platforms can run. A moldable job runs on any width. */
  public static long tooWide(Trace trace, List<Platform> platforms) {
    Workload jobs = trace.workload();
    int room = platforms.stream().mapToInt(Platform::processors).max().orElse(0);
    return IntStream.range(0, jobs.size())
        .filter(job -> jobs.width(job) > room && jobs.speedUp(job) == null)
        .count();
  }

  /** Writes no file in place of the trace with this name. */
  public static OutputFiles sparing(String trace) {
    File source = new File(trace);
    return new OutputFiles(source.isFile() ? List.of(source.toPath()) : List.of());
  }

  /**
   * The factor by which the gaps between releases were divided: the shortest decimal that moves the
   * first and the last job as far apart as they are, to a microsecond.
   */
  static BigDecimal load(Trace trace) {
    Workload jobs = trace.workload();
    long span = jobs.release(jobs.size() - 1) - jobs.release(0);
    if (!trace.isMoved() || span == 0) {
      return BigDecimal.ONE;
    }
    BigDecimal moved = BigDecimal.valueOf(span);
    BigDecimal recorded = BigDecimal.valueOf(recordedSpan(jobs, trace.asRecorded().workload()));
    for (int digits = 1; ; digits++) {
      BigDecimal load = recorded.divide(moved, new MathContext(digits));
      if (load.multiply(moved).subtract(recorded).abs().compareTo(load) <= 0) {
        return load;
      }
    }
  }

  /** The recorded trace may still have jobs at either end that were set aside since. */
  private static long recordedSpan(Workload jobs, Workload recorded) {
    int first = 0;
    int last = recorded.size() - 1;
    while (last - first >= jobs.size() && !recorded.id(first).equals(jobs.id(0))) {
      first++;
    }
    while (last - first >= jobs.size() && !recorded.id(last).equals(jobs.id(jobs.size() - 1))) {
      last--;
    }
    return recorded.release(last) - recorded.release(first);
  }
}
