package org.gantrysim.policies.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.testing.Replay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeadlinePlansTest {
  private static final List<Platform> PLATFORMS = Platform.parse("400", "100@2");

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void keepsTheFastPlatformForJobsWithALongSerialPart(boolean contiguous) {
    Workload jobs = serialAndScalableJobs();
    Incumbent best = cheapPlans(jobs, contiguous, Budget.unlimited());

    // The four serial jobs share the fast platform, where each takes (100 + 900 / 25) / 2 s.
    assertThat(best.method()).isEqualTo(DeadlinePlans.METHOD);
    assertThat(Replay.of(jobs, best.plan()).makespan())
        .isBetween(68 * Time.SECOND, 69 * Time.SECOND);
    assertThat(best.lowerBound()).isBetween(67 * Time.SECOND, 68 * Time.SECOND);
    assertThat(best.plan().isContiguous()).isEqualTo(contiguous);
  }

  @Test
  void spentBudgetLeavesOneListSchedule() {
    Incumbent best = cheapPlans(serialAndScalableJobs(), false, Budget.of(0));

    assertThat(best.method()).isEqualTo(CheapPlans.METHOD);
    assertThat(best.plan().widths()).containsOnly(1);
  }

  private static Workload serialAndScalableJobs() {
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 24; job++) {
      jobs.add(0, 1000 * Time.SECOND, 1).speedUp(SpeedUp.parse(job < 20 ? "linear" : "amdahl:0.1"));
    }
    return jobs.build();
  }

  private static Incumbent cheapPlans(Workload jobs, boolean contiguous, Budget budget) {
    PlannerSettings settings =
        new PlannerSettings(BigFraction.ONE, false, contiguous, false, budget);
    Incumbent best = new Incumbent(Instance.of(jobs, PLATFORMS), settings, null);
    CheapPlans.offer(best);
    return best;
  }
}
