package org.gantrysim.scenarios.internal.experiments;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.workloads.Trace;

/** Checks an id that the user typed against a trace. */
public final class JobIds {
  private JobIds() {}

  /** Refuses an id that no job has. Reading keeps no ids of the records that it sets aside. */
  public static void require(Trace trace, String id) {
    Workload jobs = trace.workload();
    if (ids(jobs).anyMatch(id::equals)) {
      return;
    }
    Workload withdrawn = jobs.withdrawn();
    if (withdrawn != null && ids(withdrawn).anyMatch(id::equals)) {
      throw new InputException(
          trace.name()
              + ": job "
              + SafeText.quote(id)
              + " was set aside, since it never started on the real machine; so it has no wait to explain");
    }
    String hint =
        ids(jobs)
            .filter(other -> other.startsWith(id + "_") || other.startsWith(id + "+"))
            .findFirst()
            .map(part -> "Name one of its parts, such as " + SafeText.quote(part) + ".")
            .orElse(
                "The first is "
                    + SafeText.quote(jobs.id(0))
                    + ", and the last "
                    + SafeText.quote(jobs.id(jobs.size() - 1))
                    + ".");
    String aside =
        trace.setAside().entrySet().stream()
            .map(count -> Phrases.count(count.getValue()) + " " + count.getKey())
            .collect(Collectors.joining(", "));
    throw new InputException(
        trace.name()
            + ": none of its "
            + Phrases.count(jobs.size(), "job")
            + " has the id "
            + SafeText.quote(id)
            + ". "
            + hint
            + (aside.isEmpty()
                ? ""
                : " It may be among the records that were set aside ("
                    + aside
                    + "); gantry inspect says why they were."));
  }

  private static Stream<String> ids(Workload jobs) {
    return IntStream.range(0, jobs.size()).mapToObj(jobs::id);
  }
}
