package org.gantrysim.policies.internal.papers.platforms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.papers.platforms.Pouring.Piece;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.testing.Inputs;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.WideRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreemptiveRelaxationTest {
  private static final double EXACT = 1e-6;

  @ParameterizedTest
  @CsvSource({"RIGID,0", "RIGID,30", "ANY,0", "ANY,30"})
  void reachesTheOptimumOfTheProgramWithEveryColumnListed(Inputs.Jobs jobs, int span) {
    for (int seed = 0; seed < 25; seed++) {
      AllowedWidths allowed = randomWidths(jobs, span, seed);
      Periods periods = new Periods(allowed.instance(), 8 * Time.SECOND);
      PooledInstance pooled = new PooledInstance(allowed, periods, 64);
      double optimum = ListedProgram.optimum(allowed, periods);
      try (MasterProgram master = new MasterProgram(FractionalList.of(pooled))) {
        master.solve(0, 0, 1000, Budget.unlimited());

        assertThat(master.schedule().makespan()).isCloseTo(optimum, withinPercentage(1e-4));
        assertThat(master.safeBound()).isBetween(optimum * (1 - EXACT), optimum);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"RIGID,0", "ANY,0", "ANY,30"})
  void roundedWidthsBracketTheOptimum(Inputs.Jobs jobs, int span) {
    int apart = 0;
    for (int seed = 0; seed < 25; seed++) {
      AllowedWidths allowed = randomWidths(jobs, span, seed);
      Periods periods = new Periods(allowed.instance(), 8 * Time.SECOND);
      double optimum = ListedProgram.optimum(allowed, periods);
      PooledInstance coarse = new PooledInstance(allowed, periods, 2);
      try (MasterProgram master = new MasterProgram(FractionalList.of(coarse))) {
        master.solve(0, 0, 1000, Budget.unlimited());

        assertThat(optimum)
            .isBetween(master.safeBound(), master.schedule().makespan() * (1 + EXACT));
        apart += master.schedule().makespan() > 1.001 * master.safeBound() ? 1 : 0;
      }
    }
    assertThat(apart).as("instances on which rounding cost something").isPositive();
  }

  @ParameterizedTest
  @CsvSource({"RIGID,0", "RIGID,30", "ANY,30"})
  void poursEveryJobIntoPlatformsAndPeriodsThatHaveRoom(Inputs.Jobs jobs, int span) {
    for (int seed = 0; seed < 25; seed++) {
      AllowedWidths allowed = randomWidths(jobs, span, seed);
      Instance instance = allowed.instance();
      Periods periods = new Periods(instance, 8 * Time.SECOND);
      FractionalSchedule schedule =
          PreemptiveRelaxation.solve(allowed, periods, 64, 0.01, Budget.unlimited()).schedule();
      double[] covered = new double[instance.size()];
      double[][] busy = new double[instance.platformCount()][periods.count()];
      for (Piece piece : Pouring.pieces(schedule)) {
        Platform platform = instance.park().platform(piece.platform());
        assertThat(piece.width()).isLessThanOrEqualTo(platform.processors());
        assertThat(piece.period()).isGreaterThanOrEqualTo(periods.of(piece.job()));
        covered[piece.job()] += piece.fraction();
        busy[piece.platform()][piece.period()] +=
            piece.fraction()
                * allowed.curves().work(piece.job(), piece.width())
                / (platform.processors() * platform.speed().doubleValue());
      }

      for (double fraction : covered) {
        assertThat(fraction).isCloseTo(1, within(EXACT));
      }
      for (double[] byPeriod : busy) {
        for (int period = 0; period < byPeriod.length; period++) {
          double end = period == periods.last() ? schedule.makespan() : periods.start(period + 1);
          assertThat(periods.start(period) + byPeriod[period]).isLessThan(end * (1 + EXACT));
        }
      }
    }
  }

  @Test
  void addsRungsUntilRoundingCostsLessThanTheGap() {
    List<Platform> platforms = Platform.parse("1000000000", "700000000@2");
    Instance instance = Instance.of(WideRows.PAIRS.plant(platforms, 2000, 1).rigid(), platforms);
    AllowedWidths allowed = new AllowedWidths(instance, Long.MAX_VALUE);
    Periods periods = new Periods(instance, 1);

    PreemptiveRelaxation coarse =
        PreemptiveRelaxation.roughly(allowed, periods, 4, 0, Budget.unlimited());
    PreemptiveRelaxation fine =
        PreemptiveRelaxation.solve(allowed, periods, 4, 0.05, Budget.unlimited());

    assertThat(coarse.isWithin(0.05)).isFalse();
    assertThat(fine.isWithin(0.05)).isTrue();
    assertThat(fine.lowerBound()).isLessThanOrEqualTo(Planted.OPTIMUM);
    assertThat(fine.schedule().pooled().rows()).isLessThan(200);
  }

  /**
   * Price widths 5 and 3 at 2 and 1. Eleven processors then earn at most 4 and seven at most 2, so
   * with speeds 1 and 2 the jobs' 240 x (2 + 1) take 90 s. Their work alone takes 76.8 s.
   */
  @ParameterizedTest
  @ValueSource(strings = {"platforms-afptas", "platforms-afptas:pure=true"})
  void theProgramsValueBecomesTheRunsLowerBound(String policy) {
    List<Platform> platforms = Platform.parse("11", "7@2");
    Workload.Builder builder = Workload.builder();
    for (int i = 0; i < 12; i++) {
      builder.add(0, 20 * Time.SECOND, 5).add(0, 20 * Time.SECOND, 3);
    }
    Workload jobs = builder.build();

    Schedule schedule = Simulation.run(jobs, platforms, Policies.create(policy));

    assertThat(Bounds.linear(Instance.of(jobs, platforms))).isLessThan(85 * Time.SECOND);
    assertThat(LowerBounds.makespan(schedule)).isEqualTo(90 * Time.SECOND);
  }

  @Test
  void prefersAWidthOfMoreWorkWhereItFillsThePlatform() {
    Workload.Builder jobs = Workload.builder();
    for (int i = 0; i < 1000; i++) {
      jobs.add(0, 10 * Time.SECOND, 3).speedUp(SpeedUp.parse("table:99 99 10 9"));
    }
    Instance instance = Instance.of(jobs.build(), Platform.parse("4"));

    PreemptiveRelaxation relaxed =
        PreemptiveRelaxation.solve(
            new AllowedWidths(instance, 10_000 * Time.SECOND),
            new Periods(instance, 1),
            64,
            EXACT,
            Budget.unlimited());

    assertThat(relaxed.lowerBound()).isCloseTo(9_000 * Time.SECOND, within(100L));
    assertThat(Pouring.pieces(relaxed.schedule())).allMatch(piece -> piece.width() == 4);
  }

  private static AllowedWidths randomWidths(Inputs.Jobs jobs, int span, int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Inputs inputs = new Inputs(Inputs.Platforms.UNEQUAL, jobs);
    List<Platform> platforms = inputs.randomPlatforms(random, seed, 11);
    Instance instance = Instance.of(inputs.randomJobs(random, platforms, 16, span), platforms);
    return new AllowedWidths(
        instance,
        CappedListPlans.best(instance, Bounds.linear(instance), false, Budget.unlimited())
            .makespan());
  }
}
