package org.gantrysim.scenarios.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gantrysim.engine.Platform;
import org.gantrysim.scenarios.internal.inspection.ProfileJson;
import org.gantrysim.scenarios.internal.inspection.ProfileText;
import org.gantrysim.scenarios.internal.inspection.TraceProfile;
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
    TraceProfile profile = new TraceProfile(workload.readInDetail(trace), platforms);
    Warnings.print(spec, profile.warnings());
    spec.commandLine().getOut().print(json ? ProfileJson.of(profile) : ProfileText.of(profile));
    return 0;
  }
}
