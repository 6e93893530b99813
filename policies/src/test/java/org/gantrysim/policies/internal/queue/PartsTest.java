package org.gantrysim.policies.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.PolicyException;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.Backfill;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.Predictor;
import org.gantrysim.policies.QueueOrder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Orders, predictors and the bound on waiting. */
public class PartsTest {
  private static final long S = Time.SECOND;
  private static final List<Platform> POOL = Platform.parse("16");
  private static final Site NODES =
      Site.of(List.of(Platform.ofNodes("n", 16, new Node(1, 0, 0), BigDecimal.ONE)));

  /** Few sizes, so that a deep queue has many jobs that are alike. */
  private static Workload jobs(long seed, int count, long unit) {
    Random random = new Random(seed);
    Workload.Builder jobs = Workload.builder();
    long release = 0;
    for (int job = 0; job < count; job++) {
      release += random.nextInt(seed % 2 == 0 ? 3 : 8);
      int user = random.nextInt(4);
      long estimate = 10L << random.nextInt(3);
      jobs.add(
              release * unit,
              (1 + random.nextInt((int) estimate / (user + 1))) * unit,
              estimate * unit,
              1 << random.nextInt(5))
          .user(user);
    }
    return jobs.build();
  }

  private static long[] starts(Workload jobs, Site site, Policy policy) {
    Schedule schedule = Simulation.run(jobs, site, policy);
    return IntStream.range(0, jobs.size()).mapToLong(schedule::start).toArray();
  }

  private static long[] starts(Workload jobs, String policy) {
    return starts(jobs, Site.of(POOL), Policies.create(policy));
  }

  @Test
  void poolsAndNodesAgreeWithAPlainSimulator() {
    List<String> orders =
        List.of("arrival", "shortest", "smallest-area", "quickest", "expansion", "wfp3");
    for (int seed = 0; seed < Tries.of(240); seed++) {
      Random random = new Random(~seed * 7919L);
      Workload jobs = jobs(seed, seed % 4 == 0 ? 250 : 60, 1);
      String order = orders.get(random.nextInt(orders.size()));
      String passing = random.nextBoolean() ? "" : orders.get(random.nextInt(orders.size()));
      String shadow = List.of("", "predictions", "estimates").get(random.nextInt(3));
      long patience = random.nextInt(3) == 0 ? Long.MAX_VALUE : 1 + random.nextInt(300);
      String policy =
          "easy:order="
              + order
              + (passing.isEmpty() ? "" : ",backfill-order=" + passing)
              + (shadow.isEmpty() ? "" : ",predict=last-two,shadow=" + shadow)
              + (patience == Long.MAX_VALUE ? "" : ",starve=" + Time.seconds(patience));

      long[] expected = new NaiveParts(jobs, 16, order, passing, shadow, patience).run();

      assertThat(starts(jobs, policy)).as("seed %d, %s", seed, policy).isEqualTo(expected);
      assertThat(starts(jobs, NODES, Policies.create(policy)))
          .as("on nodes: seed %d, %s", seed, policy)
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "responsive",
        "easy:predict=learner,order=f1",
        "easy:predict=last-two,order=fair-share",
        "conservative:predict=learner,order=unicef,starve=100"
      })
  void aRunTimeChangesNothingBeforeItsJobEnds(String policy) {
    Workload jobs = jobs(1, 200, S);
    long[] before = starts(jobs, policy);
    int moved = 0;
    for (int changed = 20; changed < 200; changed += 20) {
      Workload.Builder other = Workload.builder();
      for (int job = 0; job < jobs.size(); job++) {
        other
            .add(
                jobs.release(job),
                job == changed ? jobs.estimate(job) : jobs.runtime(job),
                jobs.estimate(job),
                jobs.width(job))
            .like(jobs, job);
      }
      long[] after = starts(other.build(), policy);
      long known = before[changed] + jobs.runtime(changed);
      assertThat(
              IntStream.range(0, jobs.size())
                  .filter(job -> Math.min(before[job], after[job]) < known))
          .allMatch(job -> before[job] == after[job]);
      moved += Arrays.equals(before, after) ? 0 : 1;
    }
    assertThat(moved).isPositive();
  }

  @Test
  void aPolicyCannotAskForTheRunTimeOfAJobThatHasNotFinished() {
    Policy curious =
        Backfill.of("easy").predictor((simulation, job) -> simulation.runtimeOf(job)).create();

    assertThatThrownBy(() -> starts(jobs(1, 5, S), Site.of(POOL), curious))
        .isInstanceOf(PolicyException.class)
        .hasMessageContaining("has not finished");
  }

  /** The machine is full until 1000 s, and then takes one of these jobs at a time. */
  @ParameterizedTest
  @CsvSource({
    "expansion, 2 3 1",
    "wfp3, 3 2 1",
    "unicef, 2 3 1",
    "f1, 1 2 3",
    "quickest, 3 2 1",
    "fair-share, 3 1 2"
  })
  void eachOrderFollowsItsFormula(String order, String expected) {
    // At 1000 s, wait / estimate is 0.99, 5 and 4.5; cubed and times the width, 8.7, 1125 and 1458.
    Workload jobs =
        Workload.builder()
            .add(0, 1000 * S, 16)
            .user("a")
            .add(10 * S, 1000 * S, 9)
            .user("a")
            .add(500 * S, 100 * S, 9)
            .user("a")
            .add(910 * S, 20 * S, 16)
            .user("b")
            .build();

    long[] starts = starts(jobs, "fcfs:order=" + order);

    assertThat(
            Stream.of(1, 2, 3)
                .sorted(Comparator.comparingLong(job -> starts[job]))
                .map(String::valueOf))
        .containsExactly(expected.split(" "));
  }

  @Test
  void f1WeighsTheWidthAgainstTheRelease() {
    // 870 log10(1001 / 1000) is 0.38, and 16 x 3 - 9 x 3 is 21; from 1000 s to 1100 s it is 36.
    for (long later : new long[] {1001, 1100}) {
      Workload jobs =
          Workload.builder()
              .add(0, 2000 * S, 16)
              .add(1000 * S, 1000 * S, 16)
              .add(later * S, 1000 * S, 9)
              .build();
      assertThat(starts(jobs, "fcfs:order=f1")[2]).isEqualTo((later == 1001 ? 2000 : 3000) * S);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"easy:order=shortest", "easy:order=shortest,predict=last-two"})
  void aBoundEndsStarvation(String policy) {
    Workload.Builder stream =
        Workload.builder().add(0, 10 * S, 8).user("a").add(S, 50 * S, 16).user("wide");
    for (int job = 1; job <= 200; job++) {
      stream.add(5 * job * S - 3 * S, 10 * S, 8).user("a");
    }
    Workload jobs = stream.build();

    assertThat(starts(jobs, policy)[1]).isGreaterThan(900 * S);
    assertThat(starts(jobs, policy + ",starve=60")[1]).isBetween(61 * S, 71 * S);
  }

  @Test
  void theLearnerFindsWhatEachOfAUsersKindsOfJobTakes() {
    Workload.Builder habits = Workload.builder();
    for (int job = 0; job < 2000; job++) {
      habits.add(job * 2000 * S, (job % 2 == 0 ? 60 : 1800) * S, 3600 * S, 1 + job % 2).user("a");
    }
    Workload jobs = habits.build();

    Schedule learnt = Simulation.run(jobs, POOL, Policies.create("easy:predict=learner"));

    assertThat(learnt.prediction(0)).isCloseTo(3600 * S, within(S));
    assertThat(learnt.prediction(1998)).isCloseTo(60 * S, within(10 * S));
    assertThat(learnt.prediction(1999)).isCloseTo(1800 * S, within(300 * S));
    assertThat(
            Simulation.run(jobs, POOL, Policies.create("easy:predict=last-two")).prediction(1999))
        .isEqualTo(930 * S);
    assertThat(Simulation.run(jobs, POOL, Policies.create("easy")).hasPredictions()).isFalse();
  }

  @Test
  void aJobThatOutlivesItsPredictionIsCorrectedAndRunsOn() {
    List<Long> outlived = new ArrayList<>();
    Predictor doubling =
        new Predictor() {
          @Override
          public long predict(Simulation simulation, int job) {
            return 10 * S;
          }

          @Override
          public long correct(Simulation simulation, int job, long prediction) {
            outlived.add(prediction / S);
            return 2 * prediction;
          }
        };
    Workload jobs = Workload.builder().add(0, 100 * S, 200 * S, 16).add(45 * S, 5 * S, 1).build();

    assertThat(starts(jobs, Site.of(POOL), Backfill.of("easy").predictor(doubling).create()))
        .containsExactly(0, 100 * S);
    assertThat(outlived).containsExactly(10L, 20L, 40L);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "responsive",
        "easy:predict=learner,order=wfp3,starve=20",
        "conservative:predict=last-two,order=fair-share,starve=auto"
      })
  void everyJobRunsOnRandomSites(String policy) {
    for (int seed = 0; seed < Tries.of(150); seed++) {
      RandomSites random = RandomSites.of(seed, 3 * S);
      if (random.jobs().size() > 0) {
        Schedule schedule = Simulation.run(random.jobs(), random.site(), Policies.create(policy));
        assertThat(IntStream.range(0, random.jobs().size()))
            .allMatch(
                job ->
                    schedule.prediction(job) > 0
                        && schedule.prediction(job) <= random.jobs().estimate(job));
      }
    }
  }

  @Test
  void conservativeHasTheSameStartsOnAPoolAndOnNodes() {
    int moved = 0;
    for (int seed = 0; seed < Tries.of(12); seed++) {
      Workload jobs = jobs(seed, 80, S);
      String policy = "conservative:predict=last-two,order=expansion,starve=90";
      assertThat(starts(jobs, policy)).isEqualTo(starts(jobs, NODES, Policies.create(policy)));
      moved += Arrays.equals(starts(jobs, policy), starts(jobs, "conservative")) ? 0 : 1;
    }
    assertThat(moved).isPositive();
  }

  /** As {@code order=widest}. */
  public static final class Widest implements QueueOrder {
    @Override
    public double priority(Simulation simulation, int job, long predicted) {
      return simulation.width(job);
    }
  }

  @Test
  void anOrderOfOnesOwnIsAClassOrALambda() {
    Workload jobs = jobs(2, 200, S);
    long[] expected = starts(jobs, "easy:order=widest");

    assertThat(starts(jobs, "easy:order=" + Widest.class.getName())).isEqualTo(expected);
    assertThat(
            starts(
                jobs,
                Site.of(POOL),
                Backfill.of("easy")
                    .order(QueueOrder.fixed((simulation, job, predicted) -> simulation.width(job)))
                    .create()))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      easy:order=no.such.Order         | is not a class on the class path
      easy:predict=java.lang.String    | is no org.gantrysim.policies.Predictor
      easy:predict=lerner              | Did you mean learner
      easy:shadow=estimates            | has no effect without predict
      easy:half-life=1d                | has no effect without order=fair-share
      easy:starve=soon                 | is not a duration
      easy:mold=true,predict=last-two  | mold=true works with the orders by size
      """)
  void aMistakeIsNamed(String policy, String message) {
    assertThatThrownBy(() -> Policies.create(policy))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
