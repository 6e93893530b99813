package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterPoliciesTest {
  private static final Rectangles JOBS = Schedules.jobs(4, 60, 4, 60, 4, 60, 4, 60, 2, 30);

  @ParameterizedTest
  @CsvSource({
    "clusters-fast, 1x4, 1.5 OPT + pmax",
    "clusters-fast, 2x4, 2.5 OPT",
    "clusters-fast, 3x4, 2.25 OPT",
    "clusters-fast, 4x4, 7/3 OPT",
    "clusters-aeptas, 2x4, 1.1 OPT + pmax",
    "clusters-aeptas:eps=0.25, 1x4, 1.25 OPT + pmax",
    "clusters-2approx, 5x4, 2 OPT"
  })
  void statesItsGuarantee(String policy, String platforms, String statement) {
    assertThat(run(JOBS, policy, platforms).findings().guarantee())
        .isEqualTo(new Findings.Guarantee(statement, true));
  }

  @ParameterizedTest
  @ValueSource(strings = {"clusters-fast", "clusters-aeptas", "clusters-2approx"})
  void refusesUnequalPlatformsAndNamesAPolicyForThem(String policy) {
    for (String other : List.of("8", "4@2")) {
      assertThatThrownBy(() -> run(JOBS, policy, "4", other))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll(policy, "platforms-afptas");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"clusters-fast", "clusters-2approx"})
  void thePurePlanKeepsTheHolesThatTheDefaultCloses(String policy) {
    Rectangles jobs = Schedules.jobs(4, 60, 4, 60, 4, 60);

    assertThat(run(jobs, policy, "3x4").makespan()).isEqualTo(60);
    assertThat(run(jobs, policy + ":pure=true", "3x4").makespan()).isEqualTo(120);
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, false", "2, true", "4, false", "5, true"})
  void callsTheSchemeOnlyIfNoFastSchedulePasses(int clusters, boolean contiguous) {
    Instance instance = Instance.of(Schedules.workload(JOBS), Platform.parse(clusters + "x4"));
    PlannerSettings settings =
        new PlannerSettings(BigFraction.ONE, false, contiguous, false, Budget.unlimited());
    ClustersTwoApprox algorithm = new ClustersTwoApprox();

    Outcome passed = algorithm.planner(settings).plan(instance);

    Incumbent failed = new Incumbent(instance, settings, algorithm.guarantee(instance, settings));
    failed.raise(1);
    failed.offer(CheapPlans.METHOD, passed.plan());
    algorithm.construct(failed);

    assertThat(passed.proven()).isTrue();
    assertThat(passed.method()).startsWith(CheapPlans.METHOD);
    assertThat(failed.isProven()).isTrue();
    assertThat(failed.makespan()).isEqualTo(passed.plan().makespan());
    // Only the scheme's guess adds a bound, and only on any processors is it one.
    assertThat(failed.lowerBound() > 1).isEqualTo(clusters > 1 && !contiguous);
  }

  @ParameterizedTest
  @ValueSource(strings = {"clusters-aeptas:eps=1", "clusters-aeptas:eps=1,contiguous=true"})
  void theEngineAcceptsAPurePlanWithJobsOfEveryClass(String policy) {
    Schedule schedule = run(EveryClass.jobs(3), policy + ",pure=true", "" + EveryClass.WIDTH);

    assertThat(schedule.findings().guarantee())
        .isEqualTo(new Findings.Guarantee("2 OPT + pmax", true));
    assertThat(schedule.makespan()).isBetween(EveryClass.OPTIMUM, 3 * EveryClass.OPTIMUM);
  }

  @ParameterizedTest
  @ValueSource(strings = {"clusters-fast", "clusters-aeptas", "clusters-2approx"})
  void copesWithTheLargestSizes(String policy) {
    int most = Integer.MAX_VALUE / 2;
    long century = 1L << 52;
    Rectangles jobs =
        Schedules.jobs(most, century, most - 1, century, 1, 1, most / 2, century, 7, 9);

    Schedule schedule = run(jobs, policy + ":pure=true", "2x" + most);

    assertThat(schedule.findings().guarantee().proven()).isTrue();
    assertThat(schedule.makespan()).isBetween(2 * century, 4 * century);
  }

  private static Schedule run(Rectangles jobs, String policy, String... platforms) {
    Workload workload = Schedules.workload(jobs);
    return Simulation.run(workload, Platform.parse(platforms), Policies.create(policy));
  }
}
