package org.gantrysim.policies.internal.toolkit.deadline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.testing.ExhaustiveSearch;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Replay;
import org.junit.jupiter.api.Test;

class DeadlinesTest {
  private static Incumbent listed(Workload jobs, List<Platform> platforms, boolean contiguous) {
    Incumbent best =
        new Incumbent(
            Instance.of(jobs, platforms),
            new PlannerSettings(BigFraction.ONE, false, contiguous, false, Budget.unlimited()),
            null);
    CheapPlans.offer(best);
    return best;
  }

  @Test
  void binPackingBracketsTheOptimumAndOftenRaisesTheBound() {
    Random random = new Random(1);
    String[][] parks = {{"2"}, {"3"}, {"2", "1"}, {"2@1.5", "1@1.5"}, {"4", "3", "1"}};
    int raised = 0;
    for (int round = 0; round < 120; round++) {
      List<Platform> platforms = Platform.parse(parks[round % parks.length]);
      long grain = round % 3 == 0 ? 1 : 600;
      int spread = round % 2 == 0 ? 12 : 5_000;
      Workload.Builder builder = Workload.builder();
      for (int job = 5 + random.nextInt(3); job > 0; job--) {
        builder.add(0, grain * (spread / 4 + random.nextInt(spread)), round % 5 == 4 ? 2 : 1);
      }
      Workload jobs = builder.build();
      Incumbent best = listed(jobs, platforms, round % 4 < 2);
      long before = best.lowerBound();
      BinPacking.close(best, 1, Budget.unlimited(), round);
      long optimum = ExhaustiveSearch.optimum(jobs, platforms);
      assertThat(best.lowerBound()).as("round " + round).isLessThanOrEqualTo(optimum);
      assertThat(Replay.of(jobs, best.plan()).makespan()).as("round " + round).isEqualTo(optimum);
      raised += best.lowerBound() > before ? 1 : 0;
    }
    assertThat(raised).isGreaterThan(25);
  }

  @Test
  void tripletsThatFillEveryBinAreFound() {
    Random random = new Random(2);
    Workload.Builder builder = Workload.builder();
    for (int bin = 0; bin < 20; bin++) {
      int first = 380 + random.nextInt(110);
      int second = 250 + random.nextInt((1000 - first) / 2 - 250);
      builder.add(0, first, 1).add(0, second, 1).add(0, 1000 - first - second, 1);
    }
    Workload jobs = builder.build();
    Incumbent best = listed(jobs, Platform.parse("20"), false);
    assertThat(best.makespan()).isGreaterThan(1000);
    BinPacking.close(best, 1, Budget.unlimited(), 1);
    assertThat(Replay.of(jobs, best.plan()).makespan()).isEqualTo(1000);
  }

  @Test
  void tightPackingGivesLegalPlansThatBeatListsOnUnequalPlatforms() {
    List<Platform> platforms = Platform.parse("12", "8@1.5");
    for (Planted.Cut cut : Planted.Cut.values()) {
      Workload jobs = Planted.of(platforms, 24, cut, 3).rigid();
      Incumbent best = listed(jobs, platforms, false);
      long before = best.makespan();
      TightPacking.improve(best, 0.05, Budget.unlimited(), 1);
      assertThat(Replay.of(jobs, best.plan()).makespan())
          .isBetween(Planted.OPTIMUM, Math.max(Planted.OPTIMUM, before - 1));
    }
  }
}
