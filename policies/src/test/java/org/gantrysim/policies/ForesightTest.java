package org.gantrysim.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ForesightTest {
  static Stream<PolicyProvider> policies() {
    return Policies.all().stream();
  }

  @ParameterizedTest
  @MethodSource("policies")
  void aPlannerSaysOnceWhatItKnewAndAQueuePolicyKnewNothing(PolicyProvider policy) {
    Workload jobs = Workload.builder().add(0, Time.SECOND, 1).add(1, Time.SECOND, 1).build();

    List<String> notes =
        Simulation.run(jobs, Platform.parse("2"), Policies.create(policy.name()))
            .findings()
            .notes();

    assertThat(notes).noneMatch(note -> note.contains("foresight()"));
    assertThat(notes)
        .filteredOn(note -> note.startsWith("Planned on known run times"))
        .hasSize(policy instanceof PlannerProvider ? 1 : 0);
  }
}
