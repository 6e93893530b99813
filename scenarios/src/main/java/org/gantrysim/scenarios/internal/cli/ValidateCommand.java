package org.gantrysim.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.validation.StoredSchedule;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Checks a schedule against its trace. */
@Command(
    name = "validate",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = {
      "Check a schedule, Gantry's or another tool's, against its trace.",
      "Give the --site, --set and workload options that the run had. Platforms default to those of summary.json.",
      "The exit code is 1 if there is a fault."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry validate examples/jobs.csv out",
      "  gantry validate jobs.txt out --site slurm.conf",
      "  gantry validate workload.json batsim/out_jobs.csv --overrun kill"
    })
final class ValidateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "TRACE",
      description = "The trace that was replayed; - reads standard input.")
  private String trace;

  @Parameters(
      index = "1",
      paramLabel = "DIR",
      description = "A folder with jobs.csv or out_jobs.csv, or such a file itself.")
  private Path results;

  @Mixin private SiteOptions machine;

  @Option(names = "--contiguous", description = "Require each job to be on consecutive processors.")
  private boolean contiguous;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "How far a time may be off. Default: 0 with a summary.json, and 2 microseconds without.")
  private @Nullable String tolerance;

  @Mixin private WorkloadOptions workload;

  @Override
  public Integer call() {
    StoredSchedule schedule = StoredSchedule.at(results);
    long slack = tolerance != null ? Time.parse(tolerance) : schedule.usualTolerance();
    SiteFile given = machine.read();
    Trace whole = workload.read(trace);
    SiteFile file =
        given != null
            ? given
            : machine.isSite() ? machine.ofHeader(whole) : SiteFile.of(schedule.platforms(whole));
    Site site = file.on(whole);
    Trace jobs = whole.fit(site);

    Warnings.print(spec, jobs.warnings());
    StoredSchedule.Judgement judgement = schedule.check(jobs, site, slack, contiguous);
    spec.commandLine().getOut().print(judgement.text());
    return judgement.valid() ? 0 : 1;
  }
}
