package org.gantrysim.scenarios.internal.sites;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.HoldTable;
import org.gantrysim.workloads.internal.TraceDetails;

/** What is doubtful about a site beside a trace, a sentence each. */
public final class SiteDoubts {
  private SiteDoubts() {}

  public static List<String> beside(SiteDescription site, Trace trace) {
    List<String> doubts = new ArrayList<>();
    SiteHolds holds = site.holds();
    if (holds != null && !holds.table().entries().isEmpty()) {
      ofHolds(holds.table(), trace).ifPresent(doubts::add);
    }
    if (site.tree().containsKey("queue")
        && !site.policy().equals(SiteDescription.WEIGHTED_POLICY)) {
      doubts.add(
          "only the policy priority reads the queue block, and the site's policy is "
              + site.policy());
    }
    if (!site.outages().isEmpty() && !anyOutageWithin(site, trace)) {
      doubts.add(
          "no outage falls within the time of "
              + trace.name()
              + "; check their dates, and the trace's time zone");
    }
    String fitted = site.fit() == null ? null : site.fit().zone();
    ZonedDateTime zero = fitted == null ? null : TraceDetails.timeZero(trace);
    if (zero != null
        && !zero.getZone().getId().equals(fitted)
        && !(site.hours().isEmpty() && site.outages().isEmpty())) {
      doubts.add(
          "its hours and outages were learnt in the time zone "
              + fitted
              + ", and "
              + trace.name()
              + " is read in "
              + zero.getZone().getId()
              + "; pass the same --timezone");
    }
    return doubts;
  }

  private static Optional<String> ofHolds(HoldTable holds, Trace trace) {
    if (!holds.concerns(trace.workload())) {
      return Optional.of(
          "its holds are left out, as they are for other jobs than those of "
              + trace.name()
              + "; its rules apply, and waits may come out too short");
    }
    List<String> strays = holds.strays(trace.workload());
    return strays.stream()
        .findFirst()
        .map(
            first ->
                "the holds of "
                    + Phrases.count(strays.size(), "job")
                    + ", such as "
                    + SafeText.quote(first)
                    + ", are left out, as "
                    + trace.name()
                    + " gives them another width or run time; calibrate again");
  }

  private static boolean anyOutageWithin(SiteDescription site, Trace trace) {
    Workload jobs = trace.workload();
    long last =
        IntStream.range(0, jobs.size())
            .mapToLong(job -> jobs.release(job) + jobs.runtime(job))
            .max()
            .orElseThrow();
    return site.outages().stream()
        .flatMap(outage -> outage.on(trace).stream())
        .anyMatch(it -> it.to() > jobs.release(0) && it.from() < last);
  }
}
