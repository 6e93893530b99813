package org.gantrysim.policies.internal.toolkit.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Replay;
import org.junit.jupiter.api.Test;

class MakespanModelTest {
  @Test
  void boundForConsecutiveProcessorsIsNotReportedAsTheLowerBound() {
    int[][] widthAndTime = {{3, 2}, {3, 2}, {1, 4}, {1, 4}, {1, 3}, {1, 1}, {2, 1}, {2, 1}};
    Workload.Builder builder = Workload.builder();
    for (int[] job : widthAndTime) {
      builder.add(0, job[1], job[0]);
    }
    Workload jobs = builder.build();
    List<Platform> platforms = Platform.parse("4");

    Schedule schedule = Simulation.run(jobs, platforms, Policies.create("exact:contiguous=true"));

    assertThat(Simulation.run(jobs, platforms, Policies.create("exact")).makespan()).isEqualTo(7);
    assertThat(schedule.makespan()).isEqualTo(8);
    assertThat(schedule.findings().guarantee().proven()).isTrue();
    assertThat(LowerBounds.makespan(schedule)).isEqualTo(7);
  }

  @Test
  void numbersTooLargeForTheSolverAreNotBlamedOnTheTimeLimit() {
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 5; job++) {
      jobs.add(0, (job < 2 ? 300 : 200) * Time.DAY + job * job, (1 << 29) - job);
    }

    Findings findings =
        Simulation.run(
                jobs.build(),
                Platform.parse("1073741824"),
                Policies.create("exact:contiguous=true,pure=true"))
            .findings();

    assertThat(findings.limitReached()).isFalse();
    assertThat(findings.guarantee().proven()).isFalse();
    assertThat(findings.notes()).anyMatch(note -> note.contains("too large for the solver"));
  }

  @Test
  void thinnedWidthsOnAHugePlatformStillGiveASafeBound() {
    Planted planted = Planted.of(Platform.parse("100000"), 3, Planted.Cut.ROWS, 1);
    Workload jobs = planted.moldable();
    Instance instance = Instance.of(jobs, planted.platforms());

    MakespanModel.Result result =
        MakespanModel.solve(CheapPlans.best(instance, false), false, 0.5, Budget.unlimited());

    assertThat(result.bound()).isLessThanOrEqualTo(Planted.OPTIMUM);
    assertThat(Replay.of(jobs, result.plan()).makespan())
        .isLessThanOrEqualTo(result.bound() * 3 / 2);
  }
}
