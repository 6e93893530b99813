package org.gantrysim.scenarios.internal.cli;

import org.gantrysim.scenarios.Experiment;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code compare} and {@code size} share, as a mixin. */
final class ExperimentOptions {
  static final String WARMUP_HELP =
      "Simulate but do not measure the beginning: 5%%, 500jobs or 2d.";

  static final String THRESHOLD = "--slowdown-threshold";
  static final String THRESHOLD_HELP =
      "In a bounded slowdown, a shorter job counts as this long. The default is 10s.";

  @Option(
      names = "--resample",
      paramLabel = "HOW",
      description =
          "blocks (default): stretches of the whole history; users: each user's weeks apart, which can change the level of waits.")
  private String resample = "blocks";

  @Option(names = "--warmup", paramLabel = "W", description = WARMUP_HELP)
  private String warmup = "0";

  @Option(names = THRESHOLD, paramLabel = "T", description = THRESHOLD_HELP)
  private @Nullable String threshold;

  @Mixin private ThreadsOption threads;

  @Mixin private WorkloadOptions workload;

  /** Checks these options and gives them to the experiment, and then reads the trace. */
  Trace read(
      AnswerOptions answer,
      SiteOptions machine,
      Experiment<?> experiment,
      @Nullable String replications) {
    SiteFile site = machine.isSite() ? machine.read() : null;
    experiment.platforms(machine.specifications());
    answer.check(machine.inputs());
    if (replications != null) {
      experiment.replications(OptionValues.count("--replications", replications, Histories.MOST));
    }
    experiment.seed(workload.seed());
    OptionValues.parse("--warmup", warmup, experiment::warmup);
    if (threshold != null) {
      OptionValues.parse(THRESHOLD, threshold, experiment::slowdownThreshold);
    }
    OptionValues.parse("--resample", resample, experiment::resample);
    experiment.threads(threads.count());
    Trace trace = workload.read(answer.source());
    if (machine.isSite()) {
      experiment.site(site == null ? machine.ofHeader(trace) : site);
    }
    return trace;
  }
}
