package org.gantrysim.policies.internal.papers.sequential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstances;
import org.junit.jupiter.api.Test;

class BaselinesTest {
  @Test
  void lptMeetsItsRatioExactlyOnGrahamsExample() {
    Schedule schedule = UniformInstances.run("lpt", Platform.parse("4"), 7, 7, 6, 6, 5, 5, 4, 4, 4);

    assertThat(schedule.makespan()).isEqualTo(15);
    assertThat(schedule.findings().lowerBound()).isEqualTo(12);
    assertThat(schedule.findings().guarantee()).isEqualTo(new Findings.Guarantee("1.25 OPT", true));
  }

  @Test
  void lptTakesTheEarliestFinishAndNotTheEarliestStart() {
    Schedule schedule =
        UniformInstances.run("lpt", Platform.parse("slow=1", "fast=1@4"), 8000, 8000, 4000);

    assertThat(new int[] {schedule.platform(0), schedule.platform(1), schedule.platform(2)})
        .containsExactly(1, 1, 0);
    assertThat(schedule.makespan()).isEqualTo(4000);
    assertThat(schedule.findings().guarantee())
        .isEqualTo(new Findings.Guarantee("19/12 OPT", true));
  }

  @Test
  void multifitSolvesGrahamsExample() {
    Schedule schedule =
        UniformInstances.run("multifit", Platform.parse("4"), 7, 7, 6, 6, 5, 5, 4, 4, 4);

    assertThat(schedule.makespan()).isEqualTo(12);
    assertThat(schedule.findings().guarantee())
        .isEqualTo(new Findings.Guarantee("13/11 OPT", true));
  }

  @Test
  void multifitStopsWhereFirstFitDecreasingDoes() {
    // Three machines of 3 + 2 + 2 would do, but first fit pairs the threes.
    assertThat(
            UniformInstances.run("multifit", Platform.parse("3"), 3, 3, 3, 2, 2, 2, 2, 2, 2)
                .makespan())
        .isEqualTo(8);
  }

  @Test
  void multifitFillsTheSlowestMachineFirst() {
    // On the fast machine, the first job would leave no room for the two others.
    Schedule schedule =
        UniformInstances.run("multifit", Platform.parse("fast=1@4", "slow=1@3"), 3000, 2000, 2000);

    assertThat(schedule.makespan()).isEqualTo(1000);
  }

  @Test
  void noRatioIsClaimedWhereRoundingToMicrosecondsDecidesTheMakespan() {
    long[] jobs = LongStream.generate(() -> 1).limit(40).toArray();

    Schedule schedule = UniformInstances.run("lpt", Platform.parse("1@100", "3@2"), jobs);

    assertThat(schedule.makespan()).as("the optimum is 10").isGreaterThan(10 * 19 / 12);
    assertThat(schedule.findings().guarantee().proven()).isFalse();
  }
}
