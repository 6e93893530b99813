package org.gantrysim.scenarios.internal.experiments;

import java.io.File;
import java.util.List;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.TraceDetails;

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
        trace.lostWork(),
        new Account.Dates(() -> TraceDetails.timeZero(trace.asRecorded()), trace.isMoved()));
  }

  /** Writes no file in place of the trace with this name. */
  public static OutputFiles sparing(String trace) {
    File source = new File(trace);
    return new OutputFiles(source.isFile() ? List.of(source.toPath()) : List.of());
  }
}
