package org.gantrysim.policies.internal.papers.strips;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.Policies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StripPoliciesTest {
  @ParameterizedTest
  @CsvSource({
    "nfdh, 2x100, 2 OPT + pmax",
    "ffdh, 2x100, 1.7 OPT + pmax",
    "balanced-shelves, 2x100, 1.25 OPT + pmax",
    "balanced-shelves, 2x30, 2 OPT + pmax",
    "steinberg, 100, 2 OPT",
    "strips-2approx, 3x100, 2 OPT",
    "strips-afptas, 100, 1.1 OPT + 475 pmax",
    "strips-afptas:grouping=linear, 4x100, 1.1 OPT + 222 pmax",
    "strips-afptas:eps=1, 1001x100, 2 OPT + 6 pmax"
  })
  void statesItsGuaranteeWithRealConstants(String policy, String platforms, String statement) {
    assertThat(run(copies(1, 20, 7, 3), policy, platforms).findings().guarantee())
        .isEqualTo(new Findings.Guarantee(statement, true));
  }

  @ParameterizedTest
  @CsvSource({
    "strips-2approx:pure=true, 2@3, 1000000 4000000 4000000 3000000, 2000002",
    "strips-2approx, 2@10, 1 1 1 1 1, 3",
    "strips-2approx:pure=true, 3x1@100, 1 2 3 4 5 6 7, 3"
  })
  void theBoundCountsDurationsAsTheyAreRounded(
      String policy, String platforms, String microseconds, long bound) {
    Workload.Builder jobs = Workload.builder();
    Arrays.stream(microseconds.split(" ")).forEach(time -> jobs.add(0, Long.parseLong(time), 1));
    Schedule schedule = run(jobs.build(), policy, platforms);
    assertThat(schedule.findings().guarantee()).isEqualTo(new Findings.Guarantee("2 OPT", true));
    assertThat(LowerBounds.makespan(schedule)).isEqualTo(bound);
    assertThat(schedule.makespan()).isBetween(bound, 2 * bound);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nfdh",
        "ffdh",
        "balanced-shelves",
        "steinberg",
        "strips-2approx",
        "strips-afptas"
      })
  void aPurePlanKeepsEachJobOnConsecutiveProcessors(String policy) {
    Random random = new Random(1);
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 3000; job++) {
      jobs.add(0, random.nextInt(1, 100) * Time.SECOND, random.nextInt(1, 40));
    }
    Schedule schedule =
        run(jobs.build(), policy + ":pure=true", policy.equals("steinberg") ? "64" : "3x64@1.5");
    assertThat(IntStream.range(0, 3000))
        .allMatch(job -> schedule.processors(job).rangeCount() == 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nfdh",
        "ffdh",
        "balanced-shelves",
        "steinberg",
        "strips-2approx",
        "strips-afptas"
      })
  void refusesUnequalPlatformsAndNamesAPolicyForThem(String policy) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> run(copies(1, 2), policy, "a=8", "b=8@2"))
        .withMessageContainingAll(policy, "platforms-afptas");
  }

  @Test
  void steinbergRefusesSeveralPlatforms() {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> run(copies(1, 2), "steinberg", "2x8"))
        .withMessageContaining("strips-2approx");
  }

  /** Johnson's bad case for first fit decreasing: 9 rows of full width, where it needs 11. */
  @Test
  void theLpFindsTheConfigurationsThatListsMiss() {
    Workload jobs =
        copies(
            300, 51, 51, 51, 51, 51, 51, 27, 27, 27, 27, 27, 27, 26, 26, 26, 26, 26, 26, 23, 23, 23,
            23, 23, 23, 23, 23, 23, 23, 23, 23);
    long optimum = 9 * 300 * Time.SECOND;
    assertThat(run(jobs, "widest-first", "100").makespan()).isEqualTo(optimum / 9 * 11);
    assertThat(run(jobs, "strips-afptas", "100").makespan()).isEqualTo(optimum);
  }

  /** A row holds two 45s, or a 45 and a 29, or three 29s: 5/6 of a row for each pair of jobs. */
  @Test
  void theLpRaisesTheLowerBound() {
    Workload jobs = copies(600, 45, 29);
    long optimum = 500 * Time.SECOND;
    assertThat(LowerBounds.makespan(run(jobs, "widest-first", "100"))).isLessThan(optimum);
    assertThat(LowerBounds.makespan(run(jobs, "strips-afptas:pure=true,grouping=linear", "100")))
        .isEqualTo(optimum);
  }

  private static Workload copies(int copies, int... widths) {
    Workload.Builder jobs = Workload.builder();
    for (int copy = 0; copy < copies; copy++) {
      Arrays.stream(widths).forEach(width -> jobs.add(0, Time.SECOND, width));
    }
    return jobs.build();
  }

  private static Schedule run(Workload jobs, String policy, String... platforms) {
    return Simulation.run(
        jobs,
        Arrays.stream(platforms).flatMap(spec -> Platform.parse(spec).stream()).toList(),
        Policies.create(policy));
  }
}
