package org.gantrysim.scenarios.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.Sizing;
import org.gantrysim.scenarios.SizingResult;
import org.gantrysim.workloads.Trace;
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
      "  gantry size site.swf --target 'wait.p95<=1h' --platform old=64 --speed 1.5"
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

  @Option(names = "--policy", paramLabel = "SPEC", description = "The default is easy.")
  private String policy = "easy";

  @Option(
      names = "--platform",
      paramLabel = "SPEC",
      description = "A platform that exists. One more is then sized beside those given.")
  private List<String> platformSpecs = new ArrayList<>();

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
    sizing.platforms(platformSpecs.toArray(new String[0]));
    OptionValues.parse("--speed", speed, text -> sizing.speed(Quantities.positive(text)));
    sizing.policy(policy);
    answer.check();
    Trace trace = options.read(answer.source(), sizing, replications);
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
