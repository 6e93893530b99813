package org.gantrysim.scenarios.internal.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.Sizing;
import org.gantrysim.scenarios.SizingResult;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code gantry size}: the processors, the nodes or the load that meet every target. */
@Command(
    name = "size",
    description =
        "Find the processors or nodes that meet the targets, the best within a budget, or the largest load. Exits with 1 if none meet them.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry size site.swf --target 'wait.p95<=1h'",
      "  gantry size site.swf --target 'wait.mean<=10m' --replications 20 --load 1.2",
      "  gantry size site.swf --target 'wait.p95<=1h' --platform old=64 --speed 1.5",
      "  gantry size jobs.txt --target 'wait.p95<=4h' --site site.yaml --grow gpu",
      "  gantry size jobs.txt --site site.yaml --grow cpu --grow gpu --budget 200000",
      "  gantry size jobs.txt --target 'wait.p95<=4h' --grow load --growth 20%%"
    })
final class SizeCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Option(
      names = "--target",
      paramLabel = "LIMIT",
      description =
          "A limit on any statistic, such as 'wait.p95<=1h', 'utilization>=60%%' or 'partition[gpu].wait.p95<=4h'. Repeat it for more.")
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
          "The platform to enlarge; a site with one needs no name. Repeat it for the cheapest mix, or give 'load' for the headroom. Without this or a site, one more platform is sized beside any of --platform.")
  private List<String> grown = new ArrayList<>();

  @Option(
      names = "--step",
      paramLabel = "K",
      description =
          "Add K nodes at a time, or K processors to a pool: once for all, or once for each --grow. The default is 1.")
  private List<String> steps = new ArrayList<>();

  @Option(
      names = "--budget",
      paramLabel = "MONEY",
      description =
          "Find the best nodes that cost at most so much: with the least strain on the targets, or without any, the shortest mean wait.")
  private @Nullable String budget;

  @Option(
      names = "--growth",
      paramLabel = "RATE",
      description =
          "With --grow load: the load's growth in a year, such as 20%%, for the date when the targets fail.")
  private @Nullable String growth;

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
    grow(sizing);
    if (budget != null) {
      OptionValues.parse("--budget", budget, text -> sizing.budget(money(text)));
    }
    if (growth != null) {
      OptionValues.parse("--growth", growth, text -> sizing.growth(rate(text)));
    }
    if (targetSpecs.isEmpty() && budget == null) {
      throw new ParameterException(spec.commandLine(), "Missing required option: '--target=LIMIT'");
    }
    Trace trace = options.read(answer, machine, sizing, replications);
    try (ConsoleMonitor monitor = new ConsoleMonitor(spec)) {
      SizingResult result = sizing.monitor(monitor).run(trace);
      result.warnings().forEach(monitor::warn);
      answer.deliver(result::write, result::toText, result::toJson);
      if (!result.met() && answer.json()) {
        monitor.say("gantry: " + result.headline());
      }
      return result.met() ? 0 : 1;
    }
  }

  private void grow(Sizing sizing) {
    List<Integer> counts =
        steps.stream().map(step -> OptionValues.count("--step", step, Integer.MAX_VALUE)).toList();
    if (counts.size() <= 1) {
      counts.forEach(sizing::step);
      grown.forEach(sizing::grow);
    } else if (counts.size() == grown.size()) {
      IntStream.range(0, grown.size()).forEach(at -> sizing.grow(grown.get(at), counts.get(at)));
    } else {
      throw new InputException(
          "there are "
              + counts.size()
              + " --step for "
              + grown.size()
              + " --grow; give one for all, or one for each");
    }
  }

  private static BigDecimal money(String text) {
    if (!text.strip().matches("\\d{1,15}(\\.\\d{1,2})?")) {
      throw new InputException(
          SafeText.quote(text)
              + " is not an amount such as 250000; write it in the unit of the site's costs, without a currency or separators");
    }
    return new BigDecimal(text.strip());
  }

  /** A bare 20 is far more likely to mean 20% than 2,000%. */
  private static BigDecimal rate(String text) {
    BigDecimal rate = Quantities.positive(text);
    if (!text.contains("%") && rate.compareTo(BigDecimal.ONE) >= 0) {
      throw new InputException(
          SafeText.quote(text) + " needs a percent sign; write the growth in a year as 20% or 0.2");
    }
    return rate;
  }
}
