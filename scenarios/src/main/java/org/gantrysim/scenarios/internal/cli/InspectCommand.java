package org.gantrysim.scenarios.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.inspection.ProfileJson;
import org.gantrysim.scenarios.internal.inspection.ProfileText;
import org.gantrysim.scenarios.internal.inspection.TraceProfile;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Describes a trace, and what cleaning would do to it. */
@Command(
    name = "inspect",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Show what a trace holds, and what a run would set aside or adjust.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry inspect examples/sacct.txt --platform 96",
      "  gantry inspect examples/jobs.csv --json"
    })
final class InspectCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TRACE",
      description = "SWF, CSV, sacct output or a Batsim workload; - reads standard input.")
  private String trace;

  @Option(
      names = "--platform",
      paramLabel = "SPEC",
      description =
          "A platform, for the offered load and the jobs too wide. Default: the trace's header.")
  private List<String> platformSpecs = new ArrayList<>();

  @Option(names = "--json", description = "Print JSON instead of text.")
  private boolean json;

  @Mixin private WorkloadOptions workload;

  @Override
  public Integer call() {
    List<Platform> platforms = Platform.parse(platformSpecs.toArray(String[]::new));
    CleanTrace jobs = workload.readInDetail(trace);
    if (platforms.isEmpty() && jobs.origin().processors() > 0) {
      platforms = List.of(new Platform("p0", jobs.origin().processors()));
    }
    jobs =
        jobs.fit(
            platforms.stream().mapToInt(Platform::processors).max().orElse(Integer.MAX_VALUE),
            platforms.stream().mapToLong(Platform::processors).sum());
    Warnings.print(spec, jobs.warnings());
    Map<String, String> options = workload.options().values();
    boolean moved = options.containsKey("load") || "zero".equalsIgnoreCase(options.get("release"));
    TraceProfile profile = new TraceProfile(jobs, platforms, moved);
    long repeated = profile.repeatedJobs();
    if (repeated > 0) {
      Warnings.print(
          spec,
          List.of(
              jobs.origin().name()
                  + ": the id and times of an earlier job recur in "
                  + Phrases.count(repeated, "job")
                  + ", as where exports overlap; each counts, so remove any copies"));
    }
    spec.commandLine().getOut().print(json ? ProfileJson.of(profile) : ProfileText.of(profile));
    return 0;
  }
}
