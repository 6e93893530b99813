package org.gantrysim.scenarios;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.calibration.Calibrator;
import org.gantrysim.scenarios.internal.experiments.Fidelity;
import org.gantrysim.scenarios.internal.experiments.Workers;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.TraceDetails;
import org.jspecify.annotations.Nullable;

/**
 * Learns from a trace's recorded starts what a site's description lacks, as {@code gantry
 * calibrate} does: outages, limits, closed hours, the order of the queue and, for what is left,
 * holds.
 *
 * <pre>{@code
 * CalibrationResult today = Gantry.calibrate().site(SiteFile.read(conf)).run(trace);
 * Result bigger = Gantry.replay(trace, today.site().set("platforms.cpu.nodes=+25%"));
 * }</pre>
 */
public final class Calibration {
  private @Nullable SiteFile site;
  private Workers workers = Workers.onEveryCore();
  private Monitor monitor = new Monitor() {};

  Calibration() {}

  /** What is known of the machine, all of which is kept. The default is the trace's header. */
  public Calibration site(SiteFile known) {
    this.site = known;
    return this;
  }

  /** The default is one a core. It changes no result. */
  public Calibration threads(int count) {
    workers = new Workers(count);
    return this;
  }

  /** Who hears of warnings and progress. Without one, nothing is printed. */
  public Calibration monitor(Monitor listener) {
    this.monitor = listener;
    return this;
  }

  public CalibrationResult run(Trace trace) {
    refuseWithoutRecord(trace);
    SiteFile known = site == null ? SiteFile.of(trace.platforms()) : site;
    SiteDescription stated = SiteDescription.of(known);
    Trace fitted = trace.fit(known.on(trace));
    List<String> warnings = new ArrayList<>(known.warnings(trace));
    warnings.addAll(fitted.warnings());
    warnings.addAll(doubts(fitted.workload(), stated.site()));
    if (trace.setAside().containsKey("over_max_width")) {
      warnings.add(
          "jobs that really ran are left out, so the time that they took will look like outages and holds; calibrate on all jobs");
    }
    warnings.forEach(monitor::warn);
    return new CalibrationResult(
        new Calibrator(trace, stated, Fidelity.machine(trace, known), workers, monitor::status)
            .run(),
        fitted,
        warnings);
  }

  private static void refuseWithoutRecord(Trace trace) {
    if (!trace.workload().hasRecordedWaits()) {
      throw new InputException(
          trace.name()
              + ": calibration learns from recorded starts, and this trace has none. Give SWF its waits in field 3, or CSV a start column; from Slurm, export with: "
              + TraceDetails.SACCT_EXPORT);
    }
    if (trace.isChanged()) {
      throw new InputException(
          "calibration needs the jobs as they were recorded; leave out --load, --release zero, --only, --without and --scale, and give them to later runs");
    }
  }

  private static List<String> doubts(Workload jobs, Site stated) {
    List<String> doubts = new ArrayList<>();
    if (Calibrator.poolsNodes(jobs, stated)) {
      doubts.add(
          "the jobs name nodes, and the site is a pool: a job that had no room on any node will seem to be held. Describe the nodes with --site");
    }
    long unknown =
        IntStream.range(0, jobs.size()).filter(job -> jobs.recordedWait(job) < 0).count();
    if (unknown > 0) {
      doubts.add(
          "no start is recorded for "
              + Phrases.count(unknown, "job")
              + ", so the machine looks emptier than it was");
    }
    if (stated.platforms().stream()
        .anyMatch(platform -> platform.speed().compareTo(BigDecimal.ONE) != 0)) {
      doubts.add(
          "a replay divides the recorded run times by the platforms' speeds; to calibrate, the machine that the trace comes from should have speed 1");
    }
    return doubts;
  }
}
