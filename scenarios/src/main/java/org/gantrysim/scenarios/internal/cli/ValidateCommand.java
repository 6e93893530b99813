package org.gantrysim.scenarios.internal.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.validation.Faults;
import org.gantrysim.scenarios.internal.validation.ScheduleCheck;
import org.gantrysim.scenarios.internal.validation.Summary;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.formats.Placement;
import org.gantrysim.workloads.internal.formats.ScheduleReader;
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
      "Give the workload options that the run had. The exit code is 1 if there is a fault."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry validate examples/jobs.csv out",
      "  gantry validate workload.json batsim/out_jobs.csv --overrun kill"
    })
final class ValidateCommand implements Callable<Integer> {
  /** Other tools round times to six decimals, where Gantry drops what follows them. */
  private static final long FOREIGN_TOLERANCE = 2;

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

  @Option(
      names = "--platform",
      paramLabel = "SPEC",
      description =
          "A platform of the run. Default: those of summary.json, or else the trace's header.")
  private List<String> platformSpecs = new ArrayList<>();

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
    Path file = scheduleFile();
    Path summaryFile = file.resolveSibling("summary.json");
    Summary summary =
        file.endsWith("jobs.csv") && Files.exists(summaryFile) ? Summary.read(summaryFile) : null;
    long slack =
        tolerance != null ? Time.parse(tolerance) : summary != null ? 0 : FOREIGN_TOLERANCE;
    List<Platform> platforms = Platform.parse(platformSpecs.toArray(String[]::new));
    Trace jobs = workload.read(trace);
    if (platforms.isEmpty()) {
      platforms = summary != null ? summary.platforms() : jobs.platforms();
    }
    jobs = jobs.fit(platforms);
    Warnings.print(spec, jobs.warnings());
    List<Placement> rows = ScheduleReader.read(file);
    ScheduleCheck check =
        new ScheduleCheck(
            jobs.workload(),
            jobs.records() - jobs.workload().size(),
            platforms,
            file.toString(),
            slack,
            contiguous);
    Faults faults = summary == null ? check.check(rows) : check.check(rows, summary);
    PrintWriter out = spec.commandLine().getOut();
    if (faults.count() > 0) {
      faults.first().forEach(fault -> out.print(SafeText.forTerminal(fault) + "\n"));
      out.print(
          "Not valid: "
              + Phrases.count(faults.count(), "fault")
              + ". If the run had workload options, such as --first or --load, give them here too.\n");
      return 1;
    }
    long rejected = rows.stream().filter(Placement::rejected).count();
    out.print(
        "Valid: "
            + Phrases.count(rows.size() - rejected, "job")
            + " on "
            + Phrases.count(platforms.size(), "platform")
            + ", makespan "
            + Time.seconds(check.makespan())
            + " s."
            + (rejected > 0
                ? " The scheduler rejected " + Phrases.count(rejected, "more job") + "."
                : "")
            + (rows.get(0).ranges() == null
                ? " The schedule names no processors, so only their number in use was checked."
                : "")
            + (summary != null ? " The figures in summary.json agree." : "")
            + "\n");
    return 0;
  }

  private Path scheduleFile() {
    if (Files.notExists(results)) {
      throw new InputException(results + ": no such file or folder");
    }
    if (!Files.isDirectory(results)) {
      return results;
    }
    return Stream.of("jobs.csv", "out_jobs.csv")
        .map(results::resolve)
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    results
                        + ": there is no jobs.csv or out_jobs.csv; give the folder of `run --out`, or the schedule's file"));
  }
}
