package org.gantrysim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SimulationTest {
  private static final Workload JOBS =
      Workload.builder().add(0, 10, 2).id("a").add(0, 10, 3).id("b").add(5, 10, 1).id("c").build();

  /** Starts jobs in order of arrival on the first platform with room, and notes what it is told. */
  private static class InOrder implements Policy {
    final List<String> events = new ArrayList<>();
    final Deque<Integer> queue = new ArrayDeque<>();

    @Override
    public void arrived(int job) {
      events.add("arrive " + job);
      queue.add(job);
    }

    @Override
    public void finished(int job) {
      events.add("finish " + job);
    }

    @Override
    public void decide(Simulation simulation) {
      events.add("decide " + simulation.now());
      for (int platform = 0; platform < simulation.platforms().size(); platform++) {
        while (!queue.isEmpty() && simulation.width(queue.peek()) <= simulation.free(platform)) {
          simulation.start(queue.remove(), platform);
        }
      }
    }
  }

  @Test
  void notesThatAPolicyUsedForesightAndKeepsItsOwnFindings() {
    Policy peeking =
        new InOrder() {
          @Override
          public void begin(Simulation simulation) {
            simulation.foresight();
          }

          @Override
          public Findings findings() {
            return new Findings(null, 15, null, true, List.of("Mine."));
          }
        };

    Findings findings = Simulation.run(JOBS, Platform.parse("4"), peeking).findings();

    assertThat(findings.notes())
        .hasSize(2)
        .endsWith("Mine.")
        .first()
        .asString()
        .contains("foresight()");
    assertThat(findings.lowerBound()).isEqualTo(15);
    assertThat(findings.limitReached()).isTrue();
    assertThat(Simulation.run(JOBS, Platform.parse("4"), new InOrder()).findings().notes())
        .isEmpty();
  }

  @Test
  void anInstantHasItsFinishesThenItsArrivalsInTraceOrderThenOneDecision() {
    Workload jobs = Workload.builder().add(9, 1, 1).add(0, 9, 1).add(9, 1, 1).add(0, 9, 1).build();
    InOrder policy = new InOrder();

    Schedule schedule = Simulation.run(jobs, Platform.parse("2"), policy);

    assertThat(String.join(", ", policy.events))
        .isEqualTo(
            "arrive 0, arrive 1, decide 0, finish 0, finish 1, arrive 2, arrive 3, decide 9, finish 2, finish 3, decide 10");
    assertThat(schedule.makespan()).isEqualTo(10);
  }

  @Test
  void timersGiveOneDecisionEachAndDoNotOutliveTheJobs() {
    List<Long> decisions = new ArrayList<>();
    Policy policy =
        simulation -> {
          decisions.add(simulation.now());
          if (simulation.now() == 0) {
            Stream.of(7, 3, 7, 999).forEach(simulation::wakeAt);
          } else if (simulation.now() == 7) {
            simulation.start(0, 0);
          }
        };

    Simulation.run(Workload.builder().add(0, 10, 1).build(), Platform.parse("1@3"), policy);

    assertThat(decisions).containsExactly(0L, 3L, 7L, 11L);
  }

  static Stream<Arguments> illegalDecisions() {
    return Stream.of(
        illegal("c at 0 s: it has not been released", run -> run.start(2, 0)),
        illegal("index 3, which does not exist", run -> run.start(3, 0)),
        illegal("there is no platform 1", run -> run.start(1, 1)),
        illegal("a at 0 s: it has started before", run -> run.start(0, 0)),
        illegal("it needs 3 processors, and p0 has 2 idle", run -> run.start(1, 0)),
        illegal(
            "it cannot run on 2 processors", run -> run.start(1, 0, 2, Simulation.ANY_PROCESSORS)),
        illegal("that has not started", run -> run.markBackfilled(1)),
        illegal("set a timer for 0 s", run -> run.wakeAt(0)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("illegalDecisions")
  void refusesAnIllegalDecision(String message, Consumer<Simulation> decision) {
    Policy policy =
        simulation -> {
          simulation.start(0, 0);
          decision.accept(simulation);
        };

    assertThatThrownBy(() -> Simulation.run(JOBS, Platform.parse("4"), policy))
        .isInstanceOf(PolicyException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesNamedProcessorsThatAreBusyOrAbsent() {
    for (int first : new int[] {0, 3, 6, -2, Integer.MAX_VALUE}) {
      Policy policy =
          simulation -> {
            simulation.start(0, 0, 2, 2);
            simulation.start(1, 0, 3, first);
          };

      assertThatThrownBy(() -> Simulation.run(JOBS, Platform.parse("8"), policy))
          .hasMessageContaining("are not all idle");
    }
  }

  @Test
  void jobsLeftWaitingAreNamedEvenIfThePolicyKeepsSettingTimers() {
    Policy dozing = simulation -> simulation.wakeAt(simulation.now() + 1);

    for (Policy policy : List.of(simulation -> {}, dozing)) {
      assertThatThrownBy(() -> Simulation.run(JOBS, Platform.parse("4"), policy))
          .isInstanceOf(PolicyException.class)
          .hasMessageEndingWith("waiting for ever on idle platforms: a, b, c");
    }
  }

  @Test
  void aJobWiderThanEveryPlatformIsRefusedBeforeItCanBlockTheQueue() {
    assertThatThrownBy(() -> Simulation.run(JOBS, Platform.parse("2x2"), new InOrder()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("job b needs 3 processors");
  }

  @Test
  void processorsAreNumberedAcrossPlatformsOfAnySize() {
    Workload jobs =
        Workload.builder()
            .add(0, 5, 1 << 30)
            .add(0, 5, 1 << 30)
            .add(0, 5, 1 << 30)
            .add(0, 5, 1)
            .build();

    Schedule schedule = Simulation.run(jobs, Platform.parse("4x1073741824"), new InOrder());

    assertThat(schedule.processors(2)).hasToString("2147483648-3221225471");
    assertThat(schedule.processors(3)).hasToString("3221225472");
  }

  @Test
  void eachJobGetsTheLowestProcessorsThatAreIdle() {
    Random random = new Random(1);
    Workload.Builder builder = Workload.builder();
    for (int job = 0; job < 2000; job++) {
      builder.add(job / 2, 1 + random.nextInt(9), 1 + random.nextInt(12));
    }
    Schedule schedule = Simulation.run(builder.build(), Platform.parse("40"), new InOrder());

    long[] busyUntil = new long[40];
    for (int job = 0; job < 2000; job++) {
      BitSet expected = new BitSet();
      for (int processor = 0; expected.cardinality() < schedule.width(job); processor++) {
        if (busyUntil[processor] <= schedule.start(job)) {
          expected.set(processor);
          busyUntil[processor] = schedule.finish(job);
        }
      }
      BitSet actual = new BitSet();
      ProcessorSet ranges = schedule.processors(job);
      for (int range = 0; range < ranges.rangeCount(); range++) {
        actual.set((int) ranges.first(range), (int) ranges.last(range) + 1);
      }
      assertThat(actual).isEqualTo(expected);
    }
  }

  private static Arguments illegal(String message, Consumer<Simulation> decision) {
    return Arguments.of(message, decision);
  }
}
