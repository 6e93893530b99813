package org.gantrysim.scenarios.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.Sizing;
import org.gantrysim.scenarios.SizingResult;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gantry size}: how many processors meet every target. */
@Command(
    name = "size",
    description =
        "Find a safe number of processors for the targets, and the fewest. Exits with 1 if none meet them.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry size site.swf --target 'wait.p95<=1h'",
      "  gantry size site.swf --target 'wait.mean<=10m' --replications 20 --load 1.2",
      "  gantry size site.swf --target 'wait.p95<=1h' --platform old=64 --speed 1.5",
      "  gantry size jobs.txt --target 'wait.p95<=4h' --site site.yaml --grow gpu"
    })
final class SizeCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Option(
      names = "--target",
      paramLabel = "LIMIT",
      required = true,
      description =
          "A limit on any statistic, such as 'wait.p95<=1h' or 'utilization>=60%%'. Repeat it for more.")
  private List<String> targetSpecs = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "SPEC",
      description = "The default is the site's, or easy.")
  private @Nullable String policy;

  @Mixin private SiteOptions machine;

  @Option(
      names = "--grow",
      paramLabel = "PLATFORM",
      description =
          "The platform to enlarge; a site with one needs no name. Without this or a site, one more platform is sized beside any of --platform.")
  private @Nullable String grow;

  @Option(
      names = "--step",
      paramLabel = "K",
      description = "Add K nodes at a time, or K processors to a pool. The default is 1.")
  private @Nullable String step;

  @Option(
      names = "--speed",
      paramLabel = "S",
      description = "The speed of the platform that is sized. The default is 1.")
  private String speed = "1";

  @Option(
      names = "--replications",
      paramLabel = "N",
      description =
          "Size for N resampled histories: each target's whole 95%% interval must meet it. The default is 1, the trace as it is.")
  private String replications = "1";

  @Mixin private AnswerOptions answer;

  @Mixin private ExperimentOptions options;

  @Override
  public Integer call() {
    Sizing sizing = Gantry.size();
    targetSpecs.forEach(sizing::target);

    OptionValues.parse("--speed", speed, text -> sizing.speed(Quantities.positive(text)));
    if (policy != null) {
      sizing.policy(policy);
    }
    if (grow != null) {
      sizing.grow(grow);
    }
    if (step != null) {
      sizing.step(OptionValues.count("--step", step, Integer.MAX_VALUE));
    }
    Trace trace = options.read(answer, machine, sizing, replications);
    try (ConsoleMonitor monitor = new ConsoleMonitor(spec)) {
      SizingResult result = sizing.monitor(monitor).run(trace);
      result.warnings().forEach(monitor::warn);
      answer.deliver(result::write, result::toText, result::toJson);
      if (result.fewestProcessors().isEmpty() && answer.json()) {
        monitor.say("gantry: " + result.headline());
      }
      return result.fewestProcessors().isEmpty() ? 1 : 0;
    }
  }
}
