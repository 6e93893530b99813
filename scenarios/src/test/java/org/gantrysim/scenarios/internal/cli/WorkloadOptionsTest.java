package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.gantrysim.workloads.TraceOptions;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class WorkloadOptionsTest {
  private final WorkloadOptions options = new WorkloadOptions();
  private final CommandLine command = new CommandLine(options);

  @Test
  void offersEveryOptionOfTheLibrary() {
    assertThat(command.getCommandSpec().options())
        .extracting(option -> option.longestName().substring(2))
        .containsExactlyInAnyOrderElementsOf(TraceOptions.names());
  }

  @Test
  void passesOnWhatWasTypedAndNothingElse() {
    command.parseArgs("--first", "7", "--skip-bad-lines");
    assertThat(options.options().values())
        .isEqualTo(Map.of("first", "7", "skip-bad-lines", "true"));

    command.parseArgs("--skip-bad-lines=false");
    assertThat(options.options()).isEqualTo(TraceOptions.DEFAULTS);
  }
}
