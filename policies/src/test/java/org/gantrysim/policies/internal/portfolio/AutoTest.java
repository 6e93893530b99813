package org.gantrysim.policies.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Replay;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {
  private static final List<Platform> PLATFORMS = Platform.parse("24@2", "48");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void planFromBatchesIsTheScheduleOfThatPolicy(boolean contiguous) {
    Workload jobs = Planted.of(PLATFORMS, 200, Planted.Cut.BANDS, 1).released(1);
    String policy = "widest-first:contiguous=" + contiguous;

    Plan plan = InBatches.plan(Instance.of(jobs, PLATFORMS), Policies.create(policy), contiguous);

    assertThat(plan.isContiguous()).isEqualTo(contiguous);
    assertThat(Replay.of(jobs, plan).makespan())
        .isEqualTo(Simulation.run(jobs, PLATFORMS, Policies.create(policy)).makespan());
  }

  @Test
  void keepsProcessorsIdleForALaterJobAndSaysThatItPlannedAhead() {
    Workload jobs = Workload.builder().add(0, 10, 1).add(1, 1, 2).add(2, 10, 1).build();

    Schedule schedule = Simulation.run(jobs, Platform.parse("2"), Policies.create("auto"));

    assertThat(schedule.makespan()).isEqualTo(12);
    assertThat(schedule.findings().guarantee().statement()).isEqualTo("OPT");
    assertThat(schedule.findings().limitReached()).isFalse();
    assertThat(schedule.findings().notes())
        .anyMatch(note -> note.contains("ahead"))
        .anyMatch(note -> note.contains("winner"));
  }

  @Test
  void winnerIsNamedWithItsOwnMethod() {
    Workload jobs = Planted.of(PLATFORMS, 60, Planted.Cut.BANDS, 1).rigid();
    Instance instance = Instance.of(jobs, PLATFORMS);
    PlannerSettings settings =
        new PlannerSettings(BigFraction.of(1, 10), false, false, false, Budget.unlimited());
    Standings standings = new Standings(instance, settings);
    new Panel(instance, settings, standings).hearBriefly(Budget.unlimited());
    assertThat(standings.outcome().method()).matches("[a-z0-9-]+: .+");
  }

  @Test
  @Tag("slow")
  void largeInputIsPlannedAsWellAsByAPlannerAlone() {
    Workload jobs = Planted.of(PLATFORMS, 1200, Planted.Cut.BANDS, 1).rigid();
    Instance instance = Instance.of(jobs, PLATFORMS);
    PlannerSettings settings =
        new PlannerSettings(BigFraction.of(1, 10), false, false, false, Budget.unlimited());
    Standings standings = new Standings(instance, settings);
    new Panel(instance, settings, standings).hearInFull(Budget.unlimited());
    assertThat(standings.best().makespan())
        .isLessThanOrEqualTo(
            Simulation.run(jobs, PLATFORMS, Policies.create("platforms-afptas")).makespan());
  }
}
