package org.gantrysim.scenarios.internal.cli;

import org.gantrysim.scenarios.internal.experiments.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --threads}, as a mixin. */
final class ThreadsOption {

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The default is one a core. It changes no result.")
  private @Nullable String threads;

  int count() {
    return threads == null
        ? Workers.onEveryCore().threads()
        : OptionValues.count("--threads", threads, Workers.MOST);
  }
}
