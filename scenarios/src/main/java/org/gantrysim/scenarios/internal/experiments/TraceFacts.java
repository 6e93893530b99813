package org.gantrysim.scenarios.internal.experiments;

import java.io.File;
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
}
