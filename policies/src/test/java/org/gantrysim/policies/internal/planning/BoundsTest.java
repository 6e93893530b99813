package org.gantrysim.policies.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.engine.Time.SECOND;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.testing.ExhaustiveSearch;
import org.gantrysim.policies.testing.Inputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BoundsTest {
  /** Jobs are release/run time/width. */
  @ParameterizedTest
  @CsvSource({
    "work,                 2 2@1.5,  0/10/1 0/10/1 0/10/1 0/10/1 0/11/1 0/9/1,  12",
    "longest job,          4 2@10,   0/30/3 0/30/1,                             30",
    "wide jobs,            10,       0/5/6 0/5/6 0/5/6,                         15",
    "two at a time,        10,       0/4/4 0/4/4 0/4/4 0/5/4 0/3/4,             10",
    "only one platform,    10 4@9,   0/4/5 0/5/5 0/3/5 0/4/10,                   10",
    "late work,            2,        5/1/1 105/4/1 105/4/1 105/4/1 105/4/1,     108"
  })
  void findsTheBoundThatDecides(String reason, String platforms, String jobs, long seconds) {
    Workload.Builder builder = Workload.builder();
    for (String job : jobs.split(" ")) {
      String[] fields = job.split("/");
      builder.add(
          Long.parseLong(fields[0]) * SECOND,
          Long.parseLong(fields[1]) * SECOND,
          Integer.parseInt(fields[2]));
    }

    assertThat(LowerBounds.makespan(builder.build(), Platform.parse(platforms.split(" "))))
        .as(reason)
        .isEqualTo(seconds * SECOND);
  }

  @Test
  void workBeyondALongIsExact() {
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 9; job++) {
      jobs.add(0, (1L << 50) + job - 3, 1 << 28);
    }

    assertThat(LowerBounds.makespan(jobs.build(), Platform.parse("1073741824")))
        .isEqualTo((9L << 48) + 3);
  }

  @Test
  void moldableJobCountsWithItsBestWidth() {
    Workload jobs =
        Workload.builder().add(0, 80 * SECOND, 1).speedUp(SpeedUp.parse("linear")).build();

    assertThat(LowerBounds.makespan(jobs, Platform.parse("8"))).isEqualTo(10 * SECOND);
  }

  @ParameterizedTest
  @EnumSource(Inputs.Jobs.class)
  void neverExceedsTheOptimum(Inputs.Jobs kind) {
    Inputs inputs = new Inputs(Inputs.Platforms.UNEQUAL, kind);
    Random random = new Random(7);
    for (int round = 0; round < 150; round++) {
      List<Platform> platforms =
          inputs.randomPlatforms(random, round, kind == Inputs.Jobs.RIGID ? 16 : 4);
      Workload jobs =
          inputs.randomJobs(random, platforms, kind == Inputs.Jobs.RIGID ? 6 : 4, round % 3 * 8);
      Instance instance = Instance.of(jobs, platforms);

      assertThat(Bounds.best(instance))
          .as("round " + round)
          .isBetween(Bounds.linear(instance), ExhaustiveSearch.optimum(jobs, platforms));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "whole minutes,            2,       0,  120000000",
    "minutes at a speed,       2@1.5,   0,  80000000",
    "a third of a minute,      2@9,     0,  13333334",
    "the sooner of two speeds, 1@1.25 1, 0, 96000000",
    "a finer release,          2,       20, 100000000"
  })
  void boundIsRoundedUpToTheGrainOfTheTimes(
      String reason, String platforms, long release, long micros) {
    Workload jobs =
        Workload.builder()
            .add(0, 60 * SECOND, 1)
            .add(0, 60 * SECOND, 1)
            .add(release * SECOND, 60 * SECOND, 1)
            .build();
    assertThat(LowerBounds.makespan(jobs, Platform.parse(platforms.split(" "))))
        .as(reason)
        .isEqualTo(micros);
  }

  @Test
  void roundedBoundsOfCoarseTimesNeverExceedTheOptimum() {
    Random random = new Random(11);
    String[] speeds = {"1", "1", "2", "1.5", "0.7", "3"};
    for (int round = 0; round < 800; round++) {
      int widest = 1 + random.nextInt(14);
      List<String> park = new ArrayList<>(List.of(widest + "@" + speeds[random.nextInt(6)]));
      for (int more = random.nextInt(3); more > 0; more--) {
        park.add(1 + random.nextInt(widest) + "@" + speeds[random.nextInt(6)]);
      }
      long grain = new long[] {1, 7, SECOND}[round % 3];
      long gap = new long[] {0, 0, grain, 3}[round % 4];
      Workload.Builder builder = Workload.builder();
      long release = random.nextInt(5);
      for (int job = 3 + random.nextInt(3); job > 0; job--) {
        builder.add(release, grain * (1 + random.nextInt(4)), 1 + random.nextInt(widest));
        release += gap * random.nextInt(2);
      }
      Workload jobs = builder.build();
      List<Platform> platforms = Platform.parse(park.toArray(String[]::new));
      Instance instance = Instance.of(jobs, platforms);
      assertThat(Bounds.best(instance))
          .as("round " + round)
          .isBetween(Bounds.linear(instance), ExhaustiveSearch.optimum(jobs, platforms));
    }
  }

  @Test
  void dualFeasibleFunctionsHoldForAnyMixOfWidths() {
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      int widest = 9 + random.nextInt(24);
      Workload.Builder builder = Workload.builder();
      for (int job = 0; job < 5; job++) {
        builder.add(0, 50 + random.nextInt(9), 2 + random.nextInt(2 * widest / 3));
      }
      Workload jobs = builder.build();
      List<Platform> platforms = Platform.parse(String.valueOf(widest));
      assertThat(Bounds.best(Instance.of(jobs, platforms)))
          .as("round " + round)
          .isLessThanOrEqualTo(ExhaustiveSearch.optimum(jobs, platforms));
    }
  }
}
