package org.gantrysim.policies.internal.planning.batches;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.Policies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchPolicyTest {
  /** While the first job runs, one arrives that fits beside it and one that would outlast it. */
  private static final Workload ARRIVALS =
      Workload.builder().add(0, 100, 3).add(10, 90, 1).add(20, 81, 1).build();

  private static Schedule run(Workload jobs, String platform, String policy) {
    return Simulation.run(jobs, Platform.parse(platform.split(" ")), Policies.create(policy));
  }

  private static List<Long> starts(Schedule schedule) {
    return IntStream.range(0, schedule.workload().size()).mapToObj(schedule::start).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"widest-first", "widest-first:contiguous=true", "widest-first:runtimes=estimated"})
  void arrivalFillsAGapOnlyIfItEndsWithinTheBatch(String policy) {
    Schedule schedule = run(ARRIVALS, "5", policy);

    assertThat(starts(schedule)).containsExactly(0L, 10L, 100L);
    assertThat(IntStream.range(0, 3).filter(schedule::backfilled)).containsExactly(1);
  }

  @Test
  void pureRunFillsNoGap() {
    assertThat(starts(run(ARRIVALS, "5", "widest-first:pure=true")))
        .containsExactly(0L, 100L, 100L);
  }

  @Test
  void guaranteeDoublesOnlyWhenReleasesDiffer() {
    Workload together = Workload.builder().add(7, 100, 3).add(7, 90, 1).build();

    assertThat(run(together, "2x5", "widest-first").findings().guarantee())
        .isEqualTo(new Findings.Guarantee("2 OPT + pmax", true));
    assertThat(run(ARRIVALS, "2x5", "widest-first").findings().guarantee())
        .isEqualTo(new Findings.Guarantee("4 OPT + 2 pmax", true));
    assertThat(run(ARRIVALS, "5", "exact").findings().guarantee())
        .isEqualTo(new Findings.Guarantee("OPT", true));
    assertThat(run(ARRIVALS, "5 4", "widest-first").findings().guarantee()).isNull();
  }

  @Test
  void planOnEstimatesIsReplayedInOrderAndEarnsNothing() {
    Workload jobs = Workload.builder().add(0, 10, 500, 2).add(0, 50, 60, 2).build();

    Schedule schedule = run(jobs, "2", "widest-first:runtimes=estimated");

    assertThat(starts(schedule)).containsExactly(0L, 10L);
    assertThat(schedule.findings().guarantee()).isNull();
    assertThat(run(jobs, "2", "exact:runtimes=estimated").findings().lowerBound()).isZero();
  }

  @Test
  void rigidPlannersBoundIsNotReportedForMoldableJobs() {
    Workload jobs = Workload.builder().add(0, 80, 1).speedUp(SpeedUp.parse("linear")).build();

    Findings findings = run(jobs, "8", "widest-first:contiguous=true").findings();

    assertThat(findings.lowerBound()).isZero();
    assertThat(findings.notes()).anyMatch(note -> note.contains("does not choose widths"));
  }

  @Test
  void spentLimitGivesAFeasiblePlanAndSaysSo() {
    Workload jobs = Workload.builder().add(0, 3, 1).add(0, 3, 1).add(0, 4, 1).build();

    Findings findings = run(jobs, "2", "exact:limit=0").findings();

    assertThat(findings.limitReached()).isTrue();
    assertThat(findings.guarantee()).isEqualTo(new Findings.Guarantee("OPT", false));
    assertThat(run(jobs, "2", "exact").findings().limitReached()).isFalse();
  }

  @Test
  void jobsThatCouldOverflowTimeAreRefused() {
    Workload jobs = Workload.builder().add(0, Time.MAX, 1).add(0, Time.MAX, 1).build();

    assertThatThrownBy(() -> run(jobs, "1", "widest-first")).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"known", "estimated", "known,contiguous=true", "estimated,contiguous=true"})
  void fillingGapsNeverDelaysTheBatch(String options) {
    Random random = new Random(5);
    int filled = 0;
    for (int round = 0; round < 200; round++) {
      Workload.Builder all = Workload.builder();
      Workload.Builder exact = Workload.builder();
      for (int job = 0; job < 40; job++) {
        long estimate = 1 + random.nextInt(job < 15 ? 40 : 12);
        long runtime = options.startsWith("known") ? estimate : 1 + random.nextLong(estimate);
        int width = 1 + random.nextInt(job < 15 ? 10 : 4);
        all.add(job < 15 ? 0 : 1 + random.nextInt(80), runtime, estimate, width);
        if (job < 15) {
          exact.add(0, estimate, width);
        }
      }
      String policy = "widest-first:runtimes=" + options;
      Schedule planned = run(exact.build(), "10 6@2", policy);
      Schedule schedule = run(all.build(), "10 6@2", policy);

      assertThat(IntStream.range(0, 15)).allMatch(job -> schedule.start(job) <= planned.start(job));
      filled += (int) IntStream.range(0, 40).filter(schedule::backfilled).count();
    }
    assertThat(filled).isGreaterThan(1000);
  }
}
