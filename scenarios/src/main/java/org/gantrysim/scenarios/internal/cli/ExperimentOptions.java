package org.gantrysim.scenarios.internal.cli;

import org.gantrysim.scenarios.internal.experiments.Experiment;
import org.gantrysim.scenarios.internal.experiments.Warmup;
import org.gantrysim.scenarios.internal.experiments.Workers;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.Resampling;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code compare} and {@code size} share, as a mixin. */
final class ExperimentOptions {
  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the resampling. The default is 1.")
  private String seed = "1";

  @Option(
      names = "--resample",
      paramLabel = "HOW",
      description =
          "blocks (default): stretches of the whole history; users: each user's weeks apart, which can change the level of waits.")
  private String resample = "blocks";

  @Option(
      names = "--warmup",
      paramLabel = "W",
      description = "Simulate but do not measure the beginning: 5%%, 500jobs or 2d.")
  private String warmup = "0";

  @Mixin private ThreadsOption threads;

  @Mixin private WorkloadOptions workload;

  /** Checks these options, and then reads the trace. */
  Experiment read(String trace, String replications) {
    int count = OptionValues.count("--replications", replications, Histories.MOST);
    long checkedSeed = OptionValues.seed(seed);
    Warmup checkedWarmup = OptionValues.parse("--warmup", warmup, Warmup::parse);
    Resampling resampling = OptionValues.parse("--resample", resample, Resampling::parse);
    Workers workers = threads.workers();
    return new Experiment(
        workload.read(trace),
        workload.options(),
        resampling,
        count,
        checkedSeed,
        checkedWarmup,
        workers);
  }
}
