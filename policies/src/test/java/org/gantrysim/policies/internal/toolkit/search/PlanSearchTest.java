package org.gantrysim.policies.internal.toolkit.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Replay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanSearchTest {
  private static final List<Platform> PLATFORMS = Platform.parse("48", "24@2", "8@3");

  @ParameterizedTest
  @CsvSource({
    "40, rigid, false",
    "40, released, false",
    "40, moldable, false",
    "900, rigid, false",
    "900, released, false",
    "40, rigid, true",
    "40, released, true",
    "40, moldable, true",
    "900, rigid, true"
  })
  void shortensListScheduleAndKeepsItFeasible(int count, String kind, boolean contiguous) {
    Planted planted = Planted.of(PLATFORMS, count, Planted.Cut.BANDS, 3);
    Workload jobs =
        kind.equals("rigid")
            ? planted.rigid()
            : kind.equals("released") ? planted.released(1) : planted.moldable();
    Instance instance = Instance.of(jobs, PLATFORMS);
    Plan start =
        ListScheduling.plan(instance, Orders.identity(jobs.size()), instance.widths(), contiguous);

    Plan improved = PlanSearch.improve(start, contiguous, Planted.OPTIMUM, 0.03);

    assertThat(improved.isContiguous()).isEqualTo(contiguous);
    assertThat(Replay.of(jobs, improved).makespan())
        .isEqualTo(improved.makespan())
        .isLessThan(start.makespan());
  }

  @Test
  void givesTheSamePlanEachTime() {
    Workload jobs = Planted.of(PLATFORMS, 60, Planted.Cut.BANDS, 1).rigid();
    Plan start = CheapPlans.best(Instance.of(jobs, PLATFORMS), false);

    assertThat(starts(PlanSearch.improve(start, false, 0, 0.01)))
        .isEqualTo(starts(PlanSearch.improve(start, false, 0, 0.01)))
        .isNotEqualTo(starts(start));
  }

  private static long[] starts(Plan plan) {
    return IntStream.range(0, plan.instance().size()).mapToLong(plan::start).toArray();
  }
}
