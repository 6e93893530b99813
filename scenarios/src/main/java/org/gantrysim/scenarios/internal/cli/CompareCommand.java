package org.gantrysim.scenarios.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.policies.Policies;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.answers.Comparison;
import org.gantrysim.reports.internal.answers.ComparisonFormats;
import org.gantrysim.reports.internal.answers.Estimates;
import org.gantrysim.reports.internal.html.ComparisonPage;
import org.gantrysim.scenarios.internal.experiments.Comparer;
import org.gantrysim.scenarios.internal.experiments.Experiment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code gantry compare}: several policies on the same histories of one trace. */
@Command(
    name = "compare",
    description =
        "Compare policies on a trace, with 95%% intervals and paired differences from the first.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry compare site.swf --policy fcfs --policy easy --policy conservative",
      "  gantry compare site.swf --policy easy --policy list --load 1.2 --warmup 5%%",
      "  gantry compare long.swf --policy easy --batches 20 --statistic wait.p99"
    })
final class CompareCommand implements Runnable {

  private static final int MOST_BATCHES = 10_000;
  private static final int MOST_POLICIES = 1000;

  @Spec private CommandSpec spec;

  @Option(
      names = "--policy",
      paramLabel = "SPEC",
      required = true,
      description = "Repeat it for each policy. The first is the baseline.")
  private List<String> policies = new ArrayList<>();

  @Option(
      names = "--platform",
      paramLabel = "SPEC",
      description =
          "As for run: several are the parts of one machine. Left out, it comes from the trace's header.")
  private List<String> platformSpecs = new ArrayList<>();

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

  @Mixin private AnswerOptions answer;

  @Mixin private ExperimentOptions options;

  @Override
  public void run() {
    List<Platform> given = Platform.parse(platformSpecs.toArray(new String[0]));
    if (policies.size() > MOST_POLICIES) {
      throw new InputException("compare takes at most " + MOST_POLICIES + " policies; use a study");
    }
    policies.forEach(Policies::create);
    List<Figure> figures =
        statistics.isEmpty() ? Estimates.HEADLINE : statistics.stream().map(Figure::named).toList();
    int batchCount = batchCount();
    answer.check();
    Experiment experiment =
        options.read(
            answer.source(), replications != null ? replications : batchCount > 0 ? "1" : "20");
    List<Platform> platforms = given.isEmpty() ? experiment.trace().platforms() : given;
    List<String> warnings = new ArrayList<>(experiment.trace().fit(platforms).warnings());
    List<String> notes = new ArrayList<>();
    if (platformSpecs.size() > 1) {
      // Names and speeds suggest parts of a machine; bare sizes read like alternatives.
      boolean bare = platformSpecs.stream().allMatch(typed -> typed.strip().matches("\\d+"));
      (bare ? warnings : notes).add(oneMachine(platforms));
    }
    Warnings.print(spec, warnings);
    Comparison comparison;
    try (RunProgress progress =
        new RunProgress(
            Comparer.runs(policies.size(), experiment.replications()),
            spec.commandLine().getErr())) {
      comparison =
          new Comparer(experiment, platforms, policies, batchCount, progress::step)
              .compare(figures, notes);
    }
    if (answer.json()) {
      Warnings.print(spec, comparison.warnings());
    }
    answer.deliver(
        new AnswerOptions.Answer(
            ComparisonFormats.text(comparison),
            ComparisonFormats.json(comparison),
            ComparisonFormats.csv(comparison),
            provenance -> ComparisonPage.of(comparison, provenance)),
        warnings);
  }

  private String oneMachine(List<Platform> platforms) {
    return "Every --platform is a part of one machine, here of "
        + Phrases.count(platforms.stream().mapToLong(Platform::processors).sum(), "processor")
        + ". To compare them as alternatives, run compare once for each, or gantry study with platforms: { a: ["
        + platformSpecs.get(0)
        + "], b: ["
        + platformSpecs.get(1)
        + "] }";
  }

  private int batchCount() {
    if (batches == null) {
      return 0;
    }
    if (replications != null && !replications.strip().equals("1")) {
      throw new InputException("--batches cuts up one run; give it or --replications, not both");
    }
    return OptionValues.parse(
        "--batches", batches, text -> (int) Quantities.whole(text, 2, MOST_BATCHES));
  }
}
