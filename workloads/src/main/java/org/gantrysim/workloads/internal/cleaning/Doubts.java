package org.gantrysim.workloads.internal.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;

/** What is odd about a trace as a whole, and would mislead whoever replays it as it is. */
final class Doubts {
  /** So many jobs from the middle of a trace show how it fills the machine. */
  private static final int SAMPLE = 1 << 16;

  /** Real logs pass their machine's size for moments, as one job's end overlaps the next start. */
  private static final double MOST_EXCESS = 0.001;

  /** Fewer jobs could fit a machine by chance. */
  private static final int ENOUGH_TO_SEE_A_CEILING = 200;

  private final CleanTrace trace;
  private final Workload jobs;
  private final List<String> sentences = new ArrayList<>();

  private Doubts(CleanTrace trace) {
    this.trace = trace;
    this.jobs = trace.workload();
  }

  /** The warnings for a trace on what it was fitted to, which may be nothing yet. */
  static List<String> of(CleanTrace trace, Fitting fit) {
    Doubts doubts = new Doubts(trace.asRecorded());
    Workload replayed = trace.workload();
    if (replayed.release(0) < replayed.release(replayed.size() - 1) && !doubts.leap()) {
      doubts.strays();
    }
    doubts.occupancy(fit.processors(), fit.site());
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
            + SafeText.quote(jobs.id(after - 1))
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

  private void occupancy(long platforms, boolean site) {
    int header = trace.origin().processors();
    if (Math.max(header, platforms) == 0) {
      return;
    }
    int first = Math.max((jobs.size() - SAMPLE) / 2, 0);
    int[] sample = new int[Math.min(jobs.size(), SAMPLE)];
    long[] starts = new long[sample.length];
    boolean anyWait = false;
    for (int i = 0; i < sample.length; i++) {
      anyWait |= jobs.recordedWait(first + i) > 0;
    }
    int known = 0;
    for (int job = first; job < first + sample.length; job++) {
      if (jobs.recordedWait(job) >= 0 && RecordedPeak.isSteady(trace, job)) {
        starts[known] = jobs.release(job) + jobs.recordedWait(job);
        sample[known++] = job;
      }
    }
    if (known > 0) {
      // A site says what the real machine was, whatever a header does.
      long size = site ? platforms : Math.max(header, platforms);
      peak(
          Occupancy.of(jobs, Arrays.copyOf(sample, known), Arrays.copyOf(starts, known), size),
          size,
          site ? "site" : "platform",
          !site && size == header);
    }
    if (!anyWait && sample.length >= ENOUGH_TO_SEE_A_CEILING) {
      for (int i = 0; i < sample.length; i++) {
        sample[i] = first + i;
        starts[i] = jobs.release(first + i);
      }
      ceiling(Occupancy.of(jobs, sample, starts, header > 0 ? header : platforms));
    }
  }

  private void peak(Occupancy recorded, long size, String machine, boolean fromHeader) {
    if (recorded.excess() > MOST_EXCESS) {
      warn(
          "the recorded peak, at least "
              + recorded.peak()
              + " processors in use at once, exceeds the "
              + size
              + (fromHeader ? " that the header gives" : " of the " + machine)
              + "; unless a smaller machine is meant, the likely causes are widths that count threads where the "
              + machine
              + " counts cores, partitions or clusters left out of it, and jobs that shared processors or were suspended");
    }
  }

  /** Demand that often reaches the machine's size and hardly ever passes it has been scheduled. */
  private void ceiling(Occupancy released) {
    if (released.nearlyFull() >= 0.1 && released.overfull() <= 0.03 * released.nearlyFull()) {
      warn(
          "the submit times seem to be really starts, since the jobs often fill the machine as they arrive and hardly ever need more;"
              + " replayed waits are near zero, and say nothing about the real ones");
    }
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
