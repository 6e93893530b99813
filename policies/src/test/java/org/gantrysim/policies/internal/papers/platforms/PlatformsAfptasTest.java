package org.gantrysim.policies.internal.papers.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.WideRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlatformsAfptasTest {
  private static final List<Platform> PLATFORMS = Platform.parse("100@0.5", "64", "48@2", "16@3");

  @Test
  void keepsTheWidestPlatformForTheJobsThatNeedIt() {
    Workload jobs = WideRows.PAIRS.plant(PLATFORMS, 2000, 1).rigid();

    assertThat(ratio(jobs, "widest-first")).isGreaterThan(1.05);
    assertThat(ratio(jobs, "platforms-afptas")).isLessThan(1.02);
  }

  @Test
  void plansAheadCloseToTheOptimum() {
    Workload jobs = WideRows.PAIRS.plant(PLATFORMS, 2000, 2).released(2);

    assertThat(ratio(jobs, "platforms-afptas:releases=ahead")).isLessThan(1.10);
  }

  @Test
  void theConstructionAloneComesCloseOnManyJobs() {
    Workload jobs = Planted.of(PLATFORMS, 40_000, Planted.Cut.COLUMNS, 1).rigid();

    assertThat(ratio(jobs, "platforms-afptas:pure=true,eps=0.5")).isLessThan(1.15);
  }

  @Test
  void theConstructionAloneComesCloseThoughAFewJobsAreVeryLong() {
    Workload jobs = Planted.of(PLATFORMS, 20_000, Planted.Cut.GUILLOTINE, 3).rigid();

    assertThat(ratio(jobs, "platforms-afptas:pure=true,eps=0.5")).isLessThan(1.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ":pure=true,eps=0.5", ":pure=true,eps=0.5,releases=ahead"})
  void moldsJobsOnABillionProcessors(String options) {
    List<Platform> platforms = Platform.parse("1073741824", "500000000@2", "1000@3");
    String[] allowed = {"linear", "amdahl:0.000001", "power:0.9", "table:900 950 300 400"};
    Random random = new Random(1);
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 100; job++) {
      long release = options.contains("ahead") ? job * 20 * Time.SECOND : 0;
      jobs.add(release, random.nextInt(100, 1000) * Time.SECOND, random.nextInt(1, 1 << 29));
      if (job % 5 < allowed.length) {
        jobs.speedUp(SpeedUp.parse(allowed[job % 5]));
      }
    }

    Schedule schedule = run(jobs.build(), platforms, "platforms-afptas" + options);

    assertThat(schedule.findings().guarantee().proven()).isTrue();
    assertThat(schedule.findings().lowerBound())
        .isPositive()
        .isLessThanOrEqualTo(schedule.makespan());
    if (options.isEmpty()) {
      assertThat(schedule.makespan() / (double) LowerBounds.makespan(schedule)).isLessThan(1.15);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"limit=0", "limit=0,pure=true"})
  void stillPlansWhenTheTimeLimitIsSpentAndSaysSo(String options) {
    Workload jobs = WideRows.TRIPLES.plant(PLATFORMS, 600, 1).rigid();

    Schedule schedule = run(jobs, PLATFORMS, "platforms-afptas:" + options);

    assertThat(schedule.findings().limitReached()).isTrue();
    assertThat(LowerBounds.makespan(schedule)).isLessThanOrEqualTo(Planted.OPTIMUM);
  }

  @Test
  void givesTheSamePlanTwice() {
    Workload jobs = WideRows.TRIPLES.plant(PLATFORMS, 600, 3).released(3);
    String policy = "platforms-afptas:pure=true,releases=ahead,eps=0.5";

    assertThat(starts(run(jobs, PLATFORMS, policy)))
        .isEqualTo(starts(run(jobs, PLATFORMS, policy)));
  }

  private static long[] starts(Schedule schedule) {
    return IntStream.range(0, schedule.workload().size()).mapToLong(schedule::start).toArray();
  }

  private static double ratio(Workload jobs, String policy) {
    return run(jobs, PLATFORMS, policy).makespan() / (double) Planted.OPTIMUM;
  }

  private static Schedule run(Workload jobs, List<Platform> platforms, String policy) {
    return Simulation.run(jobs, platforms, Policies.create(policy));
  }
}
