package org.gantrysim.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.policies.Policies;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.Result;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gantry run}: one trace, one policy. */
@Command(
    name = "run",
    description = "Replay a trace under a policy, and report on each platform.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry run site.swf",
      "  gantry run site.swf --platform old=64 --platform new=48@1.5 --out results",
      "  gantry run site.swf --policy easy:backfill-order=shortest --load 1.2 --json",
      "  gantry run site.swf --first 500 --release zero --policy widest-first"
    })
final class RunCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "TRACE",
      description =
          "SWF, CSV, sacct output or a Batsim workload, packed or not; - reads standard input.")
  private String source;

  @Option(
      names = "--platform",
      paramLabel = "SPEC",
      description =
          "128, fast=256@1.5 (name, processors, speed) or 4x64 (four alike). Repeat it for more. Left out, it comes from the trace's header.")
  private List<String> platformSpecs = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "SPEC",
      description =
          "NAME or NAME:OPTION=VALUE,... The default is easy; `gantry policies` lists them.")
  private String policy = "easy";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write jobs.csv, platforms.csv, summary.json and report.html there.")
  private @Nullable Path folder;

  @Option(names = "--json", description = "Print the summary as JSON, in place of the table.")
  private boolean json;

  @Mixin private WorkloadOptions workload;

  @Override
  public void run() {
    // Whatever can be refused is refused before the trace is read.
    List<Platform> given = Platform.parse(platformSpecs.toArray(new String[0]));
    Policies.create(policy);
    if (folder != null) {
      new OutputFiles(WorkloadOptions.inputs(source)).check(folder, RunReport.FILES);
    }
    Trace trace = workload.read(source);
    Result result;
    try (Progress progress = Progress.of("jobs", trace.workload().size())) {
      result =
          Gantry.replay(
              trace, given.isEmpty() ? trace.platforms() : given, policy, progress::accept);
      if (folder != null) {
        result.write(folder, Reproduction.of(spec));
      }
    }
    warn(result);
    spec.commandLine().getOut().print(json ? result.toJson() : result.toText());
  }

  private void warn(Result result) {
    Warnings.print(spec, result.trace().warnings());
    if (json && result.schedule().findings().limitReached()) {
      Warnings.print(
          spec, List.of("the policy reached its time limit, so another run may differ."));
    }
    spec.commandLine().getErr().flush();
  }
}
