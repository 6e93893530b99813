package org.gantrysim.policies.internal.papers.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Replay;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default mode against planted optima, with a small part of its usual effort. */
class GuidedPlansTest {
  private static final List<Platform> PLATFORMS = Platform.parse("60@0.5", "40", "24@2", "9@3");

  @ParameterizedTest
  @CsvSource({
    "COLUMNS, rigid, false",
    "GUILLOTINE, rigid, true",
    "ROWS, moldable, false",
    "BANDS, moldable, true",
    "BANDS, released, false",
    "ROWS, released, true"
  })
  void plansNearTheOptimumAndBoundsItFromBelow(Planted.Cut cut, String kind, boolean contiguous) {
    Planted planted = Planted.of(PLATFORMS, 100, cut, 1);
    Workload jobs =
        switch (kind) {
          case "moldable" -> planted.moldable();
          case "released" -> planted.released(1);
          default -> planted.rigid();
        };
    Instance instance = Instance.of(jobs, PLATFORMS).hurried(0.01);
    PlannerSettings settings =
        new PlannerSettings(
            BigFraction.of(1, 10), false, contiguous, instance.hasReleases(), Budget.unlimited());

    Outcome outcome = new Driver(new PlatformsPlanner(Grouping.GEOMETRIC), settings).plan(instance);

    Schedule schedule = Replay.of(jobs, outcome.plan());
    assertThat(schedule.makespan() / (double) Planted.OPTIMUM).isBetween(1.0, 1.2);
    assertThat(outcome.lowerBound()).isPositive().isLessThanOrEqualTo(Planted.OPTIMUM);
    assertThat(outcome.proven()).isTrue();
    for (int job = 0; contiguous && job < jobs.size(); job++) {
      assertThat(schedule.processors(job).rangeCount()).isOne();
    }
  }
}
