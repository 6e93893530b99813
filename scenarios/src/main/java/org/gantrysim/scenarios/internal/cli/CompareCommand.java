package org.gantrysim.scenarios.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.scenarios.Comparison;
import org.gantrysim.scenarios.ComparisonResult;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.internal.comparison.Comparer;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code gantry compare}: policies, sites or changes on the same histories of one trace. */
@Command(
    name = "compare",
    description =
        "Compare policies, sites or changes on a trace, with 95%% intervals and paired differences from the first.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry compare site.swf --policy fcfs --policy easy --policy conservative",
      "  gantry compare site.swf --policy easy --policy list --load 1.2 --warmup 5%%",
      "  gantry compare jobs.txt --site today.yaml --site offer.yaml",
      "  gantry compare jobs.txt --site today.yaml --try platforms.gpu.nodes=+4",
      "  gantry compare site.swf --try load=1.2 --try scale=user=7:2,policy=list",
      "  gantry compare site.swf --policy fcfs --policy easy --by user,width",
      "  gantry compare long.swf --policy easy --batches 20 --statistic wait.p99"
    })
final class CompareCommand implements Runnable {

  @Spec private CommandSpec spec;

  @Option(
      names = "--policy",
      paramLabel = "SPEC",
      description =
          "Repeat it for each policy; LABEL=SPEC names it. The first is the baseline. Every site and try runs under each; left out, under its own.")
  private List<String> policies = new ArrayList<>();

  @Mixin private SiteOptions machine;

  @Option(
      names = "--try",
      paramLabel = "CHANGES",
      description =
          "An alternative: the baseline with KEY=VALUE[,KEY=VALUE]. The keys are those of --set, and load, only, without and scale. Repeat it for more.")
  private List<String> tries = new ArrayList<>();

  @Option(
      names = "--replications",
      paramLabel = "N",
      description =
          "How many resampled histories to run. The default is 20; 1 is the trace as it is.")
  private @Nullable String replications;

  @Option(
      names = "--batches",
      paramLabel = "K",
      description = "Do not resample: take the intervals from K batches of one long run.")
  private @Nullable String batches;

  @Option(
      names = "--statistic",
      paramLabel = "NAME",
      split = ",",
      description = "What the tables show, such as wait.p99. Repeat it for more.")
  private List<String> statistics = new ArrayList<>();

  @Mixin private BreakdownOptions breakdown;
  @Mixin private AnswerOptions answer;

  @Mixin private ExperimentOptions options;

  @Override
  public void run() {
    if (policies.isEmpty() && tries.isEmpty() && !machine.isSite()) {
      throw new ParameterException(
          spec.commandLine(), "Missing required option: '--policy=SPEC', or --site or --try");
    }
    Comparison comparison = Gantry.compare();
    policies.forEach(comparison::policy);
    tries.forEach(changes -> OptionValues.parse("--try", changes, comparison::whatIf));
    machine.readOthers().forEach(comparison::versus);
    statistics.forEach(comparison::statistic);
    String[] keys = breakdown.keys();
    comparison.by(keys);

    if (breakdown.explain()) {
      comparison.explain();
    }
    if (batches != null) {
      if (replications != null && !replications.strip().equals("1")) {
        throw new InputException("--batches cuts up one run; give it or --replications, not both");
      }
      comparison.batches(
          OptionValues.parse(
              "--batches",
              batches,
              text -> (int) Quantities.whole(text, 2, Comparer.MOST_BATCHES)));
    }

    Trace trace = options.read(answer, machine, comparison, replications);
    try (ConsoleMonitor monitor = new ConsoleMonitor(spec)) {
      ComparisonResult result = comparison.monitor(monitor).run(trace);
      if (answer.json()) {
        result.warnings().forEach(monitor::warn);
      }
      answer.deliver(result::write, result::toText, result::toJson);
    }
  }
}
