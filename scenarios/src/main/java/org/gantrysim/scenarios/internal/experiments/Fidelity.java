package org.gantrysim.scenarios.internal.experiments;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.Policies;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/** How well a replay gives the waits that really happened, where it ought to. */
public final class Fidelity {
  private static final String USUAL_POLICY = "easy";

  private Fidelity() {}

  /**
   * Replays the trace at its recorded releases on its own machine. That is the header's; without
   * one, the given platforms; and without those, the recorded peak. Stray jobs are left out, since
   * the trace lacks what they waited for.
   *
   * @return null if the trace records no wait
   */
  public static @Nullable Recorded of(Trace trace, List<Platform> given) {
    Trace original = trace.asRecorded().covered();
    if (!original.workload().hasRecordedWaits()) {
      return null;
    }
    List<Platform> own = original.processors().isPresent() ? original.platforms() : given;
    String machine = machine(original, own);
    if (own.isEmpty()) {
      long peak = Math.min(original.recordedPeak().orElse(1), Integer.MAX_VALUE);
      own = List.of(new Platform("p0", (int) peak));
      machine = "the recorded peak of " + Phrases.count(peak, "processor");
    }
    Workload jobs = original.workload();
    int widest = own.stream().mapToInt(Platform::processors).max().orElseThrow();
    if (IntStream.range(0, jobs.size()).allMatch(job -> jobs.width(job) > widest)) {
      return null;
    }
    Schedule schedule =
        Simulation.run(original.fit(own).workload(), own, Policies.create(USUAL_POLICY));
    return Recorded.of(
        schedule, 0, USUAL_POLICY + " on " + machine, original.processors().isPresent());
  }

  /**
   * The same where the trace's own machine is the site before any change, under the site's policy.
   * A site that was made of platforms counts as those platforms do.
   */
  public static @Nullable Recorded of(Trace trace, SiteFile given) {
    SiteFile own = given.original();
    Trace original = trace.asRecorded().covered();
    if (own.name().isEmpty() || !original.workload().hasRecordedWaits()) {
      return of(trace, own.platforms());
    }
    try {
      Site site = own.on(original);
      Schedule schedule =
          Simulation.run(original.fit(site).workload(), site, Policies.create(own.policy()));
      return Recorded.of(schedule, 0, own.policy() + " on " + own.name(), true);
    } catch (InputException unfit) {
      // The changes may be just what lets the trace run: nothing fits without, or the policy
      // cannot.
      return null;
    }
  }

  /** Whether a run of this trace on this site is one that ought to match the record. */
  public static boolean isOwnMachine(Trace trace, SiteFile site, String policy) {
    return site.original().equals(site)
        && (site.name().isEmpty()
            ? isOwnMachine(trace, site.platforms())
            : !trace.isChanged() && policy.equals(site.policy()));
  }

  /** Whether a header or a site's files say what the real machine was. */
  public static boolean isKnown(Trace trace, SiteFile site) {
    return !site.name().isEmpty() || trace.processors().isPresent();
  }

  /** Such as "site.yaml with changes". */
  public static String machine(Trace trace, SiteFile site) {
    return site.name().isEmpty()
        ? machine(trace, site.platforms())
        : site.name() + (site.original().equals(site) ? "" : " with changes");
  }

  /** Whether a run of this trace on these platforms is one that ought to match the record. */
  public static boolean isOwnMachine(Trace trace, List<Platform> platforms) {
    return !trace.isChanged() && (trace.processors().isEmpty() || isHeaders(trace, platforms));
  }

  /** Such as "the trace's own 100 processors". */
  public static String machine(Trace trace, List<Platform> platforms) {
    long processors = 0;
    for (Platform platform : platforms) {
      processors += platform.processors();
    }
    return (isHeaders(trace, platforms) ? "the trace's own " : "the given ")
        + Phrases.count(processors, "processor");
  }

  private static boolean isHeaders(Trace trace, List<Platform> platforms) {
    return platforms.size() == 1
        && platforms.get(0).processors() == trace.processors().orElse(0)
        && platforms.get(0).speed().compareTo(BigDecimal.ONE) == 0;
  }
}
