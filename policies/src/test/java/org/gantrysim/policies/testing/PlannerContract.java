package org.gantrysim.policies.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.Policies;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The test that every planner passes, against exhaustive search on small inputs and planted optima
 * on large ones: the engine accepts the plan, the printed guarantee holds, and the lower bound is
 * at most the optimum. That includes speeds that do not divide the times, and jobs of microseconds.
 */
public abstract class PlannerContract {
  private static final Pattern STATEMENT =
      Pattern.compile("(?:(\\S+) )?OPT( \\+ (?:(\\S+) )?pmax)?");

  private static final int USUAL_JOBS = 300;
  private static final int CROWDS = 4;
  private static final int CROWDING = 30;

  /** How much of a duration is due to its being rounded up to a microsecond. */
  private enum Times {
    PLAIN,
    ROUNDED,
    MICROSECONDS
  }

  /** By kind of input, round and contiguity: many cases meet the same small inputs. */
  private static final Map<List<Object>, Long> OPTIMA = new HashMap<>();

  /**
   * A policy and the inputs to try it on.
   *
   * @param small how many small inputs
   * @param planted how many planted inputs
   * @param plantedJobs the jobs in each of those
   * @param alwaysProven whether every run must earn a guarantee
   */
  public record Case(
      String policy, Inputs inputs, int small, int planted, int plantedJobs, boolean alwaysProven) {
    public static Case of(String policy, Inputs.Platforms platforms, Inputs.Jobs jobs) {
      return new Case(policy, new Inputs(platforms, jobs), 36, 9, USUAL_JOBS, true);
    }

    /** Other amounts, for a planner that is slow. */
    public Case sized(int smallInputs, int plantedInputs, int jobs) {
      return new Case(policy, inputs, smallInputs, plantedInputs, jobs, alwaysProven);
    }

    /** For a planner that may claim nothing; what it does claim must still hold. */
    public Case notAlwaysProven() {
      return new Case(policy, inputs, small, planted, plantedJobs, false);
    }
  }

  protected abstract List<Case> cases();

  @TestFactory
  Stream<DynamicTest> keepsItsGuaranteeAgainstExhaustiveSearch() {
    return eachCase(Case::small, test -> checkSmallInputs(test, Times.PLAIN));
  }

  @TestFactory
  Stream<DynamicTest> keepsItsGuaranteeAtSpeedsThatDoNotDivideTheTimes() {
    return eachCase(Case::small, test -> checkSmallInputs(test, Times.ROUNDED));
  }

  @TestFactory
  Stream<DynamicTest> keepsItsGuaranteeOnAFewJobsOfMicroseconds() {
    return eachCase(Case::small, test -> checkSmallInputs(test, Times.MICROSECONDS));
  }

  @TestFactory
  Stream<DynamicTest> keepsItsGuaranteeOnManyJobsOfMicroseconds() {
    return eachCase(Case::planted, PlannerContract::checkCrowds);
  }

  @TestFactory
  Stream<DynamicTest> keepsItsGuaranteeAgainstPlantedOptima() {
    return eachCase(Case::planted, PlannerContract::checkPlantedInputs);
  }

  private Stream<DynamicTest> eachCase(ToIntFunction<Case> inputs, Consumer<Case> check) {
    return cases().stream()
        .filter(test -> inputs.applyAsInt(test) > 0)
        .map(test -> dynamicTest(test.policy() + " " + test.inputs(), () -> check.accept(test)));
  }

  private static void checkSmallInputs(Case test, Times times) {
    Inputs inputs = test.inputs();
    boolean moldable = inputs.jobs().areMoldable();
    int largest = moldable ? 4 : inputs.jobs() == Inputs.Jobs.SEQUENTIAL ? 2 : 6;
    int rounds = Tries.of(times == Times.PLAIN ? test.small() : test.small() / 2, 4);
    for (int round = 0; round < rounds; round++) {
      Random random = new Random(round * 0x9E3779B97F4A7C15L + times.ordinal());
      List<Platform> platforms =
          times == Times.PLAIN
              ? inputs.randomPlatforms(random, round, largest)
              : inputs.oddPlatforms(random, round, largest);
      int count = moldable ? 2 + random.nextInt(4) : 3 + random.nextInt(4);
      int span = random.nextInt(3) == 0 ? 20 : 0;
      long unit = times == Times.MICROSECONDS ? 1 : Time.SECOND;
      Workload jobs = inputs.randomJobs(random, platforms, count, span, unit);
      Schedule schedule = Simulation.run(jobs, platforms, Policies.create(test.policy()));
      long optimum =
          OPTIMA.computeIfAbsent(
              List.of(inputs, times, round, false),
              key -> ExhaustiveSearch.optimum(jobs, platforms));
      boolean strips =
          schedule.findings().notes().stream()
              .anyMatch(note -> note.contains("best schedule on consecutive"));
      check(
          unit == 1 ? onMicroseconds(test, jobs, platforms) : test,
          times + " input " + round,
          schedule,
          optimum,
          OPTIMA.computeIfAbsent(
              List.of(inputs, times, round, strips),
              key -> ExhaustiveSearch.optimum(jobs, platforms, strips, true)));
    }
  }

  /**
   * The rounding of so many jobs adds up to more than a guarantee's pmax can hide. A list schedule
   * of them is on consecutive processors, and no optimum is longer.
   */
  private static void checkCrowds(Case test) {
    for (int round = 0; round < Tries.of(Math.min(test.planted(), CROWDS)); round++) {
      Random random = new Random(~round * 0x9E3779B97F4A7C15L);
      List<Platform> platforms = test.inputs().oddPlatforms(random, round, 3);
      int count = Tries.of(test.plantedJobs() * (test.plantedJobs() == USUAL_JOBS ? CROWDING : 1));
      Workload jobs = test.inputs().crowd(random, count, round % 2 == 0 ? 12 : 1);
      long listed = Simulation.run(jobs, platforms, Policies.create("list")).makespan();
      Schedule schedule = Simulation.run(jobs, platforms, Policies.create(test.policy()));
      String where = test.policy() + ", crowd " + round + " on " + platforms;
      checkClaims(onMicroseconds(test, jobs, platforms), where, schedule, listed, listed);
    }
  }

  /**
   * The proofs for curves and for unequal speeds do not round. Where the rounding outweighs a job,
   * a planner may therefore fail to prove its guarantee, and must then not claim it.
   */
  private static Case onMicroseconds(Case test, Workload jobs, List<Platform> platforms) {
    boolean oneSpeed = platforms.stream().map(Platform::speed).distinct().count() == 1;
    return oneSpeed && !jobs.hasMoldableJobs() ? test : test.notAlwaysProven();
  }

  private static void checkPlantedInputs(Case test) {
    boolean sequential = test.inputs().jobs() == Inputs.Jobs.SEQUENTIAL;
    for (int round = 0; round < Tries.of(test.planted(), 3); round++) {
      List<Platform> platforms =
          test.inputs()
              .randomPlatforms(
                  new Random(~round * 0x9E3779B97F4A7C15L), round, sequential ? 12 : 64);
      Planted.Cut cut =
          sequential ? Planted.Cut.SEQUENTIAL : Planted.Cut.values()[(round + round / 4) % 4];
      Planted planted = Planted.of(platforms, test.plantedJobs(), cut, round);
      Workload jobs =
          round % 3 == 2
              ? planted.released(round)
              : test.inputs().jobs().areMoldable() ? planted.moldable() : planted.rigid();
      if (round % 3 == 2 && test.inputs().jobs() == Inputs.Jobs.MONOTONE) {
        jobs = planted.moldable();
      }
      Schedule schedule = Simulation.run(jobs, platforms, Policies.create(test.policy()));
      check(test, "planted input " + round, schedule, Planted.OPTIMUM, Planted.OPTIMUM);
    }
  }

  private static void check(
      Case test, String input, Schedule schedule, long optimum, long comparedOptimum) {
    String where = test.policy() + ", " + input + " on " + schedule.platforms();
    assertThat(schedule.makespan()).as("makespan of " + where).isGreaterThanOrEqualTo(optimum);
    checkClaims(test, where, schedule, optimum, comparedOptimum);
  }

  /** Checks what must also hold of any time above the optimum. */
  private static void checkClaims(
      Case test, String where, Schedule schedule, long optimum, long comparedOptimum) {
    assertThat(LowerBounds.makespan(schedule))
        .as("lower bound of " + where)
        .isLessThanOrEqualTo(optimum);
    if (test.policy().contains("contiguous=true")) {
      for (int job = 0; job < schedule.workload().size(); job++) {
        assertThat(schedule.processors(job).rangeCount()).as("ranges in " + where).isOne();
      }
    }
    assertThat(schedule.findings().methods().keySet())
        .as("methods of " + where)
        .isNotEmpty()
        .noneMatch(String::isBlank);
    Findings.Guarantee guarantee = schedule.findings().guarantee();
    boolean proven = guarantee != null && guarantee.proven();
    assertThat(proven || !test.alwaysProven()).as("a proof for " + where).isTrue();
    if (proven) {
      assertThat((double) schedule.makespan())
          .as(guarantee.statement() + " for " + where)
          .isLessThanOrEqualTo(
              allowed(guarantee.statement(), comparedOptimum, schedule) * (1 + 1e-14));
    }
  }

  /** Evaluates the statement as a user would read it. */
  private static double allowed(String statement, long optimum, Schedule schedule) {
    Matcher parts = STATEMENT.matcher(statement);
    assertThat(parts.matches()).as("the form of " + statement).isTrue();
    return factor(parts.group(1)) * optimum
        + (parts.group(2) == null ? 0 : factor(parts.group(3)) * pmax(schedule));
  }

  private static double factor(String text) {
    String[] parts = (text == null ? "1" : text).split("/");
    return Double.parseDouble(parts[0]) / (parts.length > 1 ? Double.parseDouble(parts[1]) : 1);
  }

  private static long pmax(Schedule schedule) {
    Workload jobs = schedule.workload();
    long longest = 0;
    for (Platform platform : schedule.platforms()) {
      for (int job = 0; job < jobs.size(); job++) {
        for (int width = 1; width <= platform.processors(); width++) {
          if (width == jobs.width(job) || jobs.speedUp(job) != null) {
            longest = Math.max(longest, platform.runtime(jobs, job, width));
          }
        }
      }
    }
    return longest;
  }
}
