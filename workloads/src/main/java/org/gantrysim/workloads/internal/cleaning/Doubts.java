package org.gantrysim.workloads.internal.cleaning;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.text.Text;

/** What is odd about a trace as a whole, and would mislead whoever replays it as it is. */
final class Doubts {
  private final CleanTrace trace;
  private final Workload jobs;
  private final List<String> sentences = new ArrayList<>();

  private Doubts(CleanTrace trace) {
    this.trace = trace;
    this.jobs = trace.workload();
  }

  /** The warnings for a trace on so many processors, or 0 where no platform is known. */
  static List<String> of(CleanTrace trace, long processors) {
    Doubts doubts = new Doubts(trace.asRecorded());
    Workload replayed = trace.workload();
    if (replayed.release(0) < replayed.release(replayed.size() - 1) && !doubts.leap()) {
      doubts.strays();
    }
    return doubts.sentences;
  }

  private void warn(String sentence) {
    sentences.add(trace.origin().name() + ": " + sentence);
  }

  /** One release of 0 among dates would make the makespan half a century, and the utilization 0. */
  private boolean leap() {
    int after = releasedBefore(Selection.CALENDAR);
    if (after == 0
        || after == jobs.size()
        || jobs.release(after) - jobs.release(after - 1) < Selection.CALENDAR) {
      return false;
    }
    String next = Time.seconds(jobs.release(after));
    warn(
        "the releases leap from "
            + Time.seconds(jobs.release(after - 1))
            + " (job "
            + Text.quote(jobs.id(after - 1))
            + ") to "
            + next
            + ", which distorts makespan and utilization; --from "
            + next
            + " leaves out the early jobs");
    return true;
  }

  private void strays() {
    Coverage period = trace.coverage();
    int early = releasedBefore(period.from());
    int late = jobs.size() - releasedBefore(period.to() + 1);
    if (early > 0) {
      warn(
          strays(early, period.from() - jobs.release(0), "before")
              + "--from "
              + Selection.show(period.from(), trace)
              + " keeps to that period");
    }
    if (late > 0) {
      long next = jobs.release(jobs.size() - late);
      warn(
          strays(late, jobs.release(jobs.size() - 1) - period.to(), "after")
              + "--to "
              + Selection.show(Math.min(next, period.to() + Time.SECOND), trace)
              + " keeps to that period");
    }
  }

  private static String strays(int count, long stretch, String side) {
    long days = Math.round(stretch / (double) Time.DAY);
    return (count == 1 ? "1 job was released " : count + " jobs were released up to ")
        + days
        + (days == 1 ? " day " : " days ")
        + side
        + " the period that the trace covers, which distorts makespan and utilization; ";
  }

  private int releasedBefore(long time) {
    int low = 0;
    for (int high = jobs.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (jobs.release(middle) < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
