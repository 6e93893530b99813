package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Optional;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.WideSum;
import org.jspecify.annotations.Nullable;

/**
 * What stands between a run's figures and the real machine.
 *
 * @param workLost the share of the work that fits on no platform
 * @param covered the period that the trace really covers, where stray jobs lie outside it
 * @param recorded this run against the recorded waits
 * @param ownMachine the same for the trace's own machine and releases, which may be this run
 */
public record Caveats(
    double workLost,
    @Nullable Covered covered,
    @Nullable Recorded recorded,
    @Nullable Recorded ownMachine) {
  public static final Caveats NONE = new Caveats(0, null, null, null);

  /** A period on the trace's clock, in microseconds, and the utilization in it. */
  public record Covered(long from, long to, double utilization) {
    /** From one release to the last finish of the jobs released up to another. */
    public static Covered of(Schedule schedule, long from, long lastRelease) {
      Workload jobs = schedule.workload();
      long to = from;
      for (int job = 0; job < jobs.size() && jobs.release(job) <= lastRelease; job++) {
        to = Math.max(to, schedule.finish(job));
      }
      WideSum busy = new WideSum();
      for (int job = 0; job < jobs.size(); job++) {
        long inside = Math.min(schedule.finish(job), to) - Math.max(schedule.start(job), from);
        busy.addProduct(schedule.width(job), Math.max(inside, 0));
      }
      double processors = schedule.platforms().stream().mapToDouble(Platform::processors).sum();
      return new Covered(from, to, busy.approximate() / (processors * (to - from)));
    }

    public String describe() {
      return Phrases.percent(utilization)
          + " over the "
          + Phrases.duration((to - from) / (double) Time.SECOND)
          + " that the trace really covers";
    }
  }

  /** How much work is missing from the figures, if any is. */
  public Optional<String> loss() {
    return workLost == 0
        ? Optional.empty()
        : Optional.of(
            (workLost < 0.001 ? "Under 0.1%" : Phrases.percent(workLost))
                + " of the work fits on no platform, and is in none of these figures.");
  }

  public Optional<String> doubt() {
    return ownMachine == null ? Optional.empty() : ownMachine.doubt();
  }

  void write(JsonGenerator json) throws IOException {
    Json.number(json, "work_lost", workLost);
    if (covered != null) {
      json.writeObjectFieldStart("covered");
      Json.decimal(json, "from", Time.seconds(covered.from));
      Json.decimal(json, "to", Time.seconds(covered.to));
      Json.number(json, "utilization", covered.utilization);
      json.writeEndObject();
    }
    if (recorded != null) {
      recorded.write(json, ownMachine);
    }
  }
}
