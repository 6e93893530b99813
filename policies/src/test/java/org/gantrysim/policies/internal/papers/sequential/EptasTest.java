package org.gantrysim.policies.internal.papers.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstances;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EptasTest {
  /**
   * Jobs of 15, 10 and 6 that need a makespan of 31 on five machines, whose average load is below
   * 30.
   */
  private static final long[] ABOVE_EVERY_LINEAR_BOUND = {
    15, 15, 15, 10, 10, 10, 10, 10, 6, 6, 6, 6, 6, 6, 6, 6, 6
  };

  @ParameterizedTest
  @CsvSource({
    "0.000001, false, 1000000000",
    "0.02, false, 20",
    "0.02, true, 1000000000",
    "1, true, 1000000000"
  })
  void provesEpsAgainstExhaustiveSearch(double eps, boolean pure, long longest) {
    for (int seed = 0; seed < Tries.of(24); seed++) {
      Random random = UniformInstances.random(seed);
      List<Platform> machines =
          UniformInstances.machines(
              seed % 2 == 0
                  ? UniformInstances.ones(3)
                  : random.ints(3, 5, 40).mapToDouble(s -> s / 10.0).toArray());
      long[] runtimes = random.longs(7 + random.nextInt(3), longest / 4, longest).toArray();

      Schedule schedule =
          UniformInstances.run("eptas:eps=" + eps + ",pure=" + pure, machines, runtimes);

      long optimum = UniformInstances.shortestMakespan(runtimes, machines);
      assertThat(schedule.findings().guarantee().proven()).as("seed " + seed).isTrue();
      assertThat(schedule.findings().lowerBound()).isLessThanOrEqualTo(optimum);
      assertThat((double) schedule.makespan())
          .isLessThanOrEqualTo((1 + eps) * schedule.findings().lowerBound());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void provesABoundBeyondTheRelaxation(boolean pure) {
    Schedule schedule =
        UniformInstances.run(
            "eptas:eps=0.01,pure=" + pure, Platform.parse("5"), ABOVE_EVERY_LINEAR_BOUND);

    assertThat(schedule.makespan()).isEqualTo(31);
    assertThat(schedule.findings().lowerBound()).isEqualTo(31);
    assertThat(schedule.findings().guarantee()).isEqualTo(new Findings.Guarantee("1.01 OPT", true));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSpentLimitRejectsNoGuessAndProvesNothing(boolean pure) {
    Findings findings =
        UniformInstances.run(
                "eptas:eps=0.01,limit=0,pure=" + pure,
                Platform.parse("5"),
                ABOVE_EVERY_LINEAR_BOUND)
            .findings();

    assertThat(findings.lowerBound()).isEqualTo(30);
    assertThat(findings.guarantee().proven()).isFalse();
    assertThat(findings.limitReached()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eptas:eps=0.01",
        "eptas:eps=0.01,objective=max-min",
        "eptas:eps=0.001,objective=norm,p=4"
      })
  void provesManyMachinesWithTwoOrThreeJobsEachAndRepeatsItself(String policy) {
    long[] runtimes = similarJobs();

    Schedule schedule = UniformInstances.run(policy, Platform.parse("120"), runtimes);
    Schedule again = UniformInstances.run(policy, Platform.parse("120"), runtimes);

    assertThat(schedule.findings().guarantee().proven()).isTrue();
    assertThat(again.findings()).isEqualTo(schedule.findings());
    assertThat(IntStream.range(0, runtimes.length))
        .allMatch(job -> again.processors(job).first(0) == schedule.processors(job).first(0));
  }

  private static long[] similarJobs() {
    Random random = UniformInstances.random(1);
    return LongStream.generate(() -> 100 + Math.round(15 * random.nextGaussian()))
        .limit(270)
        .toArray();
  }

  @Test
  void theBoundIsCloserThanEpsRequires() {
    Schedule schedule =
        UniformInstances.run("eptas:eps=0.03", Platform.parse("120"), similarJobs());
    long simple =
        UniformInstances.run("lpt", Platform.parse("120"), similarJobs()).findings().lowerBound();

    assertThat((double) schedule.makespan())
        .isBetween(1.01 * simple, 1.005 * schedule.findings().lowerBound());
  }

  @Test
  void theBoundOnTheLeastLoadOfAFewJobsIsTheOptimum() {
    long[] runtimes = {5_000_000, 5_000_000, 5_000_000, 3_000_000, 3_000_000, 2_100_000};

    assertThat(
            UniformInstances.run("eptas:objective=max-min,eps=0.3", Platform.parse("3"), runtimes)
                .findings()
                .objective())
        .isEqualTo(new Findings.Objective("max-min", 7.1, 7.1));
  }

  @Test
  void anUnprovenObjectiveSaysWhatToTry() {
    Findings findings =
        UniformInstances.run(
                "eptas:objective=max-min,eps=0.001,limit=0", Platform.parse("120"), similarJobs())
            .findings();

    assertThat(findings.guarantee().proven()).isFalse();
    assertThat(findings.notes()).contains(Eptas.UNPROVEN);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "objective=makespan | 4 4 2 2 | LPT",
        "objective=makespan | 3 3 2 2 2 | MULTIFIT",
        "pure=true | 3 3 2 2 2 | the construction: configuration program, Algorithm 9",
        "objective=max-min | 4 4 2 2 | LPT",
        "objective=max-min | 3 3 2 2 2 | LPT, improved by search",
        "objective=norm | 3 2 | a machine for each job"
      })
  void namesTheMethodThatMadeThePlan(String options, String sizes, String method) {
    Workload.Builder jobs = Workload.builder();
    Arrays.stream(sizes.split(" ")).forEach(size -> jobs.add(0, Long.parseLong(size), 1));
    PlannerSettings settings =
        new PlannerSettings(
            BigFraction.of(1, 100), options.startsWith("pure"), false, false, Budget.unlimited());
    EptasProvider provider = new EptasProvider();
    Outcome outcome =
        provider
            .planner(settings, new PolicyOptions(provider, options))
            .plan(Instance.of(jobs.build(), Platform.parse("2")));
    assertThat(outcome.method()).isEqualTo(method);
  }

  @Test
  void theFinestEpsFindsTheOptimum() {
    long[] runtimes = UniformInstances.random(2).longs(9, 20_000_000, 40_000_000).toArray();
    Schedule schedule = UniformInstances.run("eptas:eps=1e-18", Platform.parse("4"), runtimes);

    assertThat(schedule.findings().lowerBound())
        .isEqualTo(schedule.makespan())
        .isEqualTo(
            UniformInstances.shortestMakespan(
                runtimes, UniformInstances.machines(UniformInstances.ones(4))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lpt", "multifit", "eptas", "eptas:pure=true"})
  void aBillionProcessorsCostNothing(String policy) {
    Schedule schedule =
        UniformInstances.run(
            policy, Platform.parse("1073741824", "2@3"), 9000, 9000, 3000, 3000, 3000);

    assertThat(schedule.makespan()).isEqualTo(3000);
  }

  @Test
  void idleProcessorsCountForTheOtherObjectives() {
    List<Platform> platforms = Platform.parse("3x1073741824");

    assertThat(
            UniformInstances.run("eptas:objective=max-min", platforms, 3_000_000, 4_000_000)
                .findings()
                .objective())
        .isEqualTo(new Findings.Objective("max-min", 0, 0));
    assertThat(
            UniformInstances.run("eptas:objective=norm", platforms, 3_000_000, 4_000_000)
                .findings()
                .objective())
        .isEqualTo(new Findings.Objective("2-norm", 5, 5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lpt", "multifit", "eptas", "eptas:objective=norm"})
  void refusesParallelJobs(String policy) {
    Workload.Builder jobs = Workload.builder();
    jobs.add(0, 5, 1);
    jobs.add(0, 5, 3);

    assertThatThrownBy(
            () -> Simulation.run(jobs.build(), Platform.parse("4"), Policies.create(policy)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("has width 3", "--max-width 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "objective=norm,p=0.5 | from 1 to 100",
        "objective=norm,p=101 | from 1 to 100",
        "p=3 | needs objective=norm",
        "objective=max-min | platforms of one speed",
        "objective=norm | platforms of one speed"
      })
  void refusesAnObjectiveOutsideItsModel(String options, String remedy) {
    assertThatThrownBy(
            () -> UniformInstances.run("eptas:" + options, Platform.parse("1", "1@2"), 5, 5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }
}
