package org.gantrysim.policies.internal.papers.moldable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.policies.internal.papers.moldable.Fixtures.run;

import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.testing.Planted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoldablePoliciesTest {
  private static final String POLICIES =
      "org.gantrysim.policies.internal.papers.moldable.ModelTest#policies";

  private final Random random = new Random(5);

  @ParameterizedTest
  @ValueSource(ints = {12, 30, 400})
  void defaultPlanIsCloseToAPlantedOptimum(int count) {
    for (int round = 0; round < 12; round++) {
      String platform = String.valueOf(8 << (round / 4 * 3));
      Planted planted =
          Planted.of(Platform.parse(platform), count, Planted.Cut.values()[round % 4], round);
      assertThat(run(planted.moldable(), platform, "moldable-linear").makespan())
          .isLessThanOrEqualTo((long) (1.06 * Planted.OPTIMUM));
    }
  }

  /** Three jobs fill each band exactly, which is where best fit by decreasing length is worst. */
  @Test
  void defaultPlanFindsTriplesThatFillTheirProcessors() {
    Workload.Builder jobs = Workload.builder();
    for (int band = 0; band < 100; band++) {
      int first = random.nextInt(380, 490);
      int second = random.nextInt(250, (1000 - first) / 2);
      for (int seconds : new int[] {first, second, 1000 - first - second}) {
        jobs.add(0, seconds * Time.SECOND, 4).speedUp(SpeedUp.parse("downey:4 0"));
      }
    }
    assertThat(run(jobs.build(), "400", "moldable-linear").makespan())
        .isLessThanOrEqualTo(1060 * Time.SECOND);
  }

  @ParameterizedTest
  @MethodSource(POLICIES)
  void plansTheLargestPlatformWithinTheGuarantee(String policy) {
    Workload jobs = Fixtures.randomJobs(random, 200);
    for (String options : new String[] {"", ":pure=true", ":contiguous=true"}) {
      assertThat(run(jobs, "2147483647", policy + options).findings().guarantee().proven())
          .isTrue();
    }
  }

  @Test
  void schemeReachesAFineAccuracyWithoutASolverOnManyProcessors() {
    Planted planted = Planted.of(Platform.parse("320000"), 40, Planted.Cut.GUILLOTINE, 1);
    Schedule schedule =
        run(planted.moldable(), "320000", "moldable-fptas:eps=0.001,pure=true,limit=0");
    assertThat(schedule.findings().guarantee())
        .isEqualTo(new Findings.Guarantee("1.001 OPT", true));
    assertThat(schedule.makespan()).isLessThanOrEqualTo((long) (1.001 * Planted.OPTIMUM));
  }

  @Test
  void onFewProcessorsOnlyTheSolverCanProveTheScheme() {
    Workload jobs = Fixtures.tables("60 50", "60 50", "60 50", "60 50", "60 50");
    Schedule solved = run(jobs, "2", "moldable-fptas:eps=0.01");
    assertThat(solved.makespan()).isEqualTo(170 * Time.SECOND);
    assertThat(solved.findings().guarantee()).isEqualTo(new Findings.Guarantee("1.01 OPT", true));
    Findings cutShort = run(jobs, "2", "moldable-fptas:eps=0.01,limit=0").findings();
    assertThat(cutShort.guarantee().proven()).isFalse();
    assertThat(cutShort.limitReached()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "2, false, list scheduling",
    "2, true, 'the construction: three shelves, knapsack of types (Section 4.3)'",
    "64, true, the construction: all jobs at once (Section 3)"
  })
  void outcomeNamesTheMethodThatMadeThePlan(String platform, boolean pure, String method) {
    Instance batch = Instance.of(Fixtures.tables("60", "30", "30"), Platform.parse(platform));
    PlannerSettings settings =
        new PlannerSettings(BigFraction.of(1, 10), pure, false, false, Budget.unlimited());
    assertThat(new MoldableLinear().planner(settings).plan(batch).method()).isEqualTo(method);
  }

  @Test
  void pureSchemeOnFewProcessorsDoesNotCallItsPlanTheConstruction() {
    Instance batch = Instance.of(Fixtures.tables("60", "30", "30"), Platform.parse("2"));
    PlannerSettings settings =
        new PlannerSettings(BigFraction.of(1, 10), true, false, false, Budget.unlimited());
    assertThat(new MoldableFptas().planner(settings).plan(batch).method())
        .isEqualTo("list scheduling, in place of the scheme for fewer than 8n/eps processors");
  }

  @ParameterizedTest
  @CsvSource({"false", "true"})
  void spentBudgetLeavesOnlyTheFirstListSchedule(boolean contiguous) {
    Workload jobs = Fixtures.randomJobs(new Random(3), 30);
    Instance batch = Instance.of(jobs, Platform.parse("12"));
    Curves curves = Monotony.curves(batch);
    int[] widths = Estimate.of(curves, Estimate.EXACT, Budget.of(0)).widths(curves);
    Plan listed =
        ListScheduling.plan(batch, CheapPlans.widestFirst(batch, widths), widths, contiguous);
    Budget spent = Budget.of(0);
    Incumbent best =
        new Incumbent(
            batch, new PlannerSettings(BigFraction.ONE, false, contiguous, false, spent), null);

    BestFitSearch.offer(curves, best);

    assertThat(best.method()).isEqualTo(CheapPlans.METHOD);
    assertThat(best.plan().widths()).isEqualTo(widths);
    assertThat(best.makespan()).isLessThanOrEqualTo(listed.makespan());
    assertThat(spent.wasReached()).isTrue();
    assertThat(run(jobs, "12", "moldable-linear").makespan()).isLessThan(best.makespan());
  }

  @Test
  void shortJobsGoFirstWhereThatCostsNothing() {
    Schedule schedule = run(Fixtures.tables("100", "10", "1"), "1", "moldable-linear");
    assertThat(new long[] {schedule.start(2), schedule.start(1), schedule.start(0)})
        .containsExactly(0, Time.SECOND, 11 * Time.SECOND);
  }

  @Test
  void laterBatchLeavesProcessorsThatGainLittleToNewArrivals() {
    Schedule schedule = run(arrivals("amdahl:0.05"), "100", "moldable-linear");

    // The second job takes 59.5 s on all processors, and 22 are the fewest within 1.6 times that.
    assertThat(new int[] {schedule.width(0), schedule.width(1)}).containsExactly(100, 22);
    assertThat(schedule.start(2)).isEqualTo(101 * Time.SECOND);
    assertThat(schedule.findings().guarantee()).isEqualTo(new Findings.Guarantee("3.2 OPT", true));
  }

  @Test
  void laterBatchGivesEveryProcessorToAJobThatScales() {
    assertThat(run(arrivals("power:0.9"), "100", "moldable-linear").width(1)).isEqualTo(100);
  }

  /** Two long jobs, each alone in its batch, and a short one that arrives during the second. */
  private static Workload arrivals(String curve) {
    Workload.Builder jobs = Workload.builder();
    jobs.add(0, 1000 * Time.SECOND, 1).speedUp(SpeedUp.parse(curve));
    jobs.add(100 * Time.SECOND, 1000 * Time.SECOND, 1).speedUp(SpeedUp.parse(curve));
    jobs.add(101 * Time.SECOND, Time.SECOND, 4).speedUp(SpeedUp.parse(curve));
    return jobs.build();
  }

  @Test
  void twoApproximationKeepsItsBoundWhereConsecutiveListSchedulingWouldNot() {
    int[] widths = {8, 7, 1, 6, 8, 1, 1};
    int[] seconds = {70, 70, 1, 71, 70, 1, 1};
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < widths.length; job++) {
      jobs.add(0, seconds[job] * Time.SECOND, widths[job]);
    }
    // The estimate is 101.95 s, and the list schedule takes 210 s.
    assertThat(run(jobs.build(), "20", "moldable-2approx:pure=true,contiguous=true").makespan())
        .isLessThanOrEqualTo(Time.parse("203.9"));
  }

  @Test
  void rejectedGuessesRaiseTheLowerBound() {
    Schedule schedule =
        run(Fixtures.tables("60", "60", "60"), "2", "moldable-shelves:pure=true,eps=0.01");
    assertThat(LowerBounds.makespan(schedule)).isBetween(119 * Time.SECOND, 120 * Time.SECOND);
  }

  @Test
  void claimsNothingFalseWhereRoundingToMicrosecondsDominates() {
    for (int round = 0; round < 200; round++) {
      Workload.Builder made = Workload.builder();
      for (int job = random.nextInt(40); job >= 0; job--) {
        made.add(0, 1 + random.nextInt(8), 1 + random.nextInt(3))
            .speedUp(Fixtures.randomCurve(random));
      }
      Schedule schedule =
          run(made.build(), (1 + random.nextInt(8)) + "@7", "moldable-linear:pure=true");
      assertThat(schedule.findings().guarantee().proven())
          .isEqualTo(schedule.makespan() <= 1.6 * LowerBounds.makespan(schedule) + 1e-9);
    }
  }
}
