package org.gantrysim.scenarios.internal.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.policies.Policies;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.answers.Sizing;
import org.gantrysim.reports.internal.answers.SizingFormats;
import org.gantrysim.reports.internal.answers.SizingSentences;
import org.gantrysim.reports.internal.answers.Target;
import org.gantrysim.reports.internal.html.SizingPage;
import org.gantrysim.scenarios.internal.experiments.Experiment;
import org.gantrysim.scenarios.internal.sizing.Sizer;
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
    List<Target> targets = targetSpecs.stream().map(Target::parse).toList();
    List<Platform> existing = Platform.parse(platformSpecs.toArray(new String[0]));
    BigDecimal checkedSpeed =
        OptionValues.parse(
            "--speed",
            speed,
            text -> new Platform("to size", 1, Quantities.positive(text)).speed());
    Policies.create(policy);
    answer.check();
    Experiment experiment = options.read(answer.source(), replications);
    PrintWriter err = spec.commandLine().getErr();
    Bulletin bulletin = new Bulletin(err);
    Sizer sizer =
        new Sizer(
            experiment,
            existing,
            checkedSpeed,
            policy,
            targets,
            size -> bulletin.post(seconds -> "trying " + Phrases.count(size, "processor")));
    List<String> warnings = new ArrayList<>(sizer.warnings());
    Warnings.print(spec, warnings);
    Sizing sizing = sizer.size();
    Warnings.print(spec, sizing.warnings());
    warnings.addAll(sizing.warnings());
    answer.deliver(
        new AnswerOptions.Answer(
            SizingFormats.text(sizing),
            SizingFormats.json(sizing),
            SizingFormats.csv(sizing),
            provenance -> SizingPage.of(sizing, provenance)),
        warnings);
    if (sizing.answer() == null && answer.json()) {
      err.print("gantry: " + new SizingSentences(sizing).headline() + "\n");
    }
    return sizing.answer() == null ? 1 : 0;
  }
}
