package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.policies.internal.papers.clusters.Schedules.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.api.Test;

class ThreeHalvesScheduleTest {
  @Test
  void keepsThePairsAndAddsNarrowJobsAfterThemWhenTwoJobsMostlyRun() {
    // The 40 first fits beside the 60, and the 45 and 50 run together after the stack.
    ThreeHalvesSchedule schedule =
        ThreeHalvesSchedule.of(jobs(80, 2, 60, 4, 40, 4, 45, 3, 50, 5, 10, 1, 30, 2), 100);

    assertThat(schedule.singleTime()).isEqualTo(2);
    assertThat(schedule.pairTime()).isEqualTo(7);
    assertThat(schedule.isDismantled()).isFalse();
    assertThat(starts(schedule)).containsExactly(0, 2, 2, 6, 6, 9, 9);
  }

  @Test
  void keepsOnlyTheStackWhenOneJobMostlyRuns() {
    ThreeHalvesSchedule schedule =
        ThreeHalvesSchedule.of(jobs(70, 6, 55, 2, 45, 1, 35, 1, 30, 4, 10, 3), 100);

    assertThat(schedule.singleTime()).isEqualTo(6);
    assertThat(schedule.pairTime()).isEqualTo(2);
    assertThat(schedule.isDismantled()).isTrue();
    assertThat(starts(schedule)).containsExactly(0, 6, 7, 6, 0, 4);
  }

  /**
   * The paper's Case 6 takes a job that starts after a + 2b to be narrow. Here the job of width 10
   * slips in under the stack and keeps the middling jobs in single file, and the 8 s of the 49
   * count in neither a nor b.
   */
  @Test
  void middlingJobCanStartLaterThanThePaperArgues() {
    ThreeHalvesSchedule schedule =
        ThreeHalvesSchedule.of(jobs(100, 5, 90, 1, 50, 4, 50, 4, 49, 8, 48, 1, 10, 20), 100);

    assertThat(schedule.singleTime()).isEqualTo(6);
    assertThat(schedule.pairTime()).isEqualTo(5);
    assertThat(schedule.packing().y(5)).isEqualTo(22).isGreaterThan(6 + 2 * 5);
    assertThat(schedule.split().length()).isEqualTo(15);
    assertThat(schedule.split().second()).containsExactly(4, 6);
  }

  @Test
  void theHeldBackJobWaitsForRoomOrSendsTheRunningJobsAwayWhicheverCostsLess() {
    SplitSchedule waits = heldBack(jobs(100, 9, 50, 4, 30, 3, 30, 8));
    SplitSchedule sends = heldBack(jobs(100, 9, 50, 4, 30, 5, 30, 8));

    assertThat(waits.length()).isEqualTo(9 + 3);
    assertThat(waits.second()).containsExactly(1, 3);
    assertThat(sends.length()).isEqualTo(9 + 4);
    assertThat(sends.second()).containsExactly(2, 3);
  }

  @Test
  void theFirstClusterIsAlwaysWithinThreeHalvesOfTheBound() {
    ClusterPair target = new ClusterPair(120, 120, false);
    int heldBack = 0;
    for (int seed = 0; seed < 3_000; seed++) {
      Random random = Schedules.random(seed);
      Rectangles jobs =
          Packings.uniform(random, 2 + random.nextInt(12), 1, 61 + random.nextInt(60), 30);
      ThreeHalvesSchedule schedule = ThreeHalvesSchedule.of(jobs, 120);
      List<SplitSchedule> splits = new ArrayList<>(List.of(schedule.split()));
      if (schedule.isDismantled()
          && jobs.where(job -> (jobs.width(job) - 1) / 20 == 2).length > 0) {
        splits.add(schedule.holdingBackLongestMiddlingJob());
        heldBack++;
      }

      for (SplitSchedule split : splits) {
        Schedules.assertFeasible(split, target);
        assertThat(2 * split.length()).isLessThanOrEqualTo(3 * schedule.lowerBound());
      }
    }
    assertThat(heldBack).isGreaterThan(500);
  }

  @Test
  void staysWithinItsBoundOfTheExactOptimumInBothCases() {
    int dismantled = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = Schedules.random(seed);
      int width = 1 + random.nextInt(12);
      Rectangles jobs = Packings.uniform(random, 6, 1, 1 + random.nextInt(width), 9);
      ThreeHalvesSchedule schedule = ThreeHalvesSchedule.of(jobs, width);
      long optimum = Schedules.optimum(jobs, width, false);

      assertThat(schedule.lowerBound())
          .isBetween(schedule.singleTime() + schedule.pairTime(), optimum);
      assertThat(2 * (schedule.packing().height() - jobs.maxHeight()))
          .isLessThanOrEqualTo(3 * optimum);
      dismantled += schedule.isDismantled() ? 1 : 0;
    }
    assertThat(dismantled).isBetween(15, 135);
  }

  @Test
  void lateStartsAreOnlyThoseOfMiddlingJobsInADismantledSchedule() {
    for (int seed = 0; seed < 1_000; seed++) {
      Random random = Schedules.random(seed);
      int narrowest = 1 + random.nextInt(45);
      Rectangles jobs =
          Packings.uniform(
              random, 1 + random.nextInt(60), narrowest, narrowest + random.nextInt(75), 50);
      ThreeHalvesSchedule schedule = ThreeHalvesSchedule.of(jobs, 120);
      Packing packing = schedule.packing();

      Schedules.assertFeasible(packing, 1, 120, false);
      long middlingEnd = schedule.singleTime() + 2 * schedule.pairTime() + jobs.maxHeight();
      assertThat(
              jobs.where(
                  job ->
                      schedule.isDismantled() && jobs.width(job) > 40
                          ? packing.top(job) > middlingEnd
                          : 2 * packing.y(job) > 3 * schedule.lowerBound()))
          .isEmpty();
    }
  }

  private static SplitSchedule heldBack(Rectangles jobs) {
    return ThreeHalvesSchedule.of(jobs, 100).holdingBackLongestMiddlingJob();
  }

  private static long[] starts(ThreeHalvesSchedule schedule) {
    Packing packing = schedule.packing();
    return IntStream.range(0, packing.rectangles().count()).mapToLong(packing::y).toArray();
  }
}
