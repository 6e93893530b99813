package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.Policies;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.gantrysim.scenarios.testing.KnownOptimum;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequentialPlannersTest {
  @Tag("shared")
  @ParameterizedTest
  @CsvSource({"0.02, false, 1.01", "0.25, true, 1.25"})
  void eptasProvesEveryPublicInstance(double eps, boolean pure, double mean) throws IOException {
    double sum = 0;
    for (KnownOptimum instance : KnownOptimum.in("pcmax")) {
      Schedule schedule =
          Simulation.run(
              instance.jobs(),
              instance.platforms(),
              Policies.create("eptas:eps=" + eps + ",pure=" + pure));

      assertThat(schedule.findings().guarantee().proven()).as(instance.name()).isTrue();
      assertThat(schedule.findings().lowerBound())
          .as(instance.name())
          .isLessThanOrEqualTo(instance.optimum());
      assertThat(schedule.makespan())
          .as(instance.name())
          .isBetween(instance.optimum(), (long) ((1 + eps) * instance.optimum()));
      sum += schedule.makespan() / (double) instance.optimum();
    }
    assertThat(sum / 56).isBetween(1.0, mean);
  }

  @Test
  void theSummaryShowsTheObjectiveAndItsBound() {
    Invocation run =
        Invocation.gantry(
            "run",
            SharedData.root().resolve("examples/tasks.csv"),
            "--platform",
            "8",
            "--policy",
            "eptas:objective=max-min,eps=0.001",
            "--json");

    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .containsPattern("\"name\": ?\"max-min\",\\s*\"value\": ?559,\\s*\"bound\": ?559");
  }
}
