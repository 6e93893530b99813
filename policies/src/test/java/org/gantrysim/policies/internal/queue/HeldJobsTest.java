package org.gantrysim.policies.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.Policies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every queue policy under holds and closed hours. */
class HeldJobsTest {
  private static final long MINUTE = Time.MINUTE;
  private static final ZonedDateTime MONDAY = ZonedDateTime.parse("2026-01-05T00:00Z");

  /** Each with the reservations of the site's queue block, which only {@code priority} reads. */
  static Stream<Arguments> policies() {
    return Stream.concat(
        Stream.of("fcfs", "list", "easy", "conservative", "slurm", "priority")
            .map(name -> Arguments.of(name, 1)),
        Stream.of(Arguments.of("priority", 3)));
  }

  private static Schedule run(Workload jobs, Site site, String policy, int reservations) {
    return Simulation.run(
        jobs,
        site.withSettings(Map.of("queue", Map.of("reservations", "" + reservations))),
        Policies.create(policy));
  }

  @ParameterizedTest
  @MethodSource("policies")
  void everyJobStartsAndNoneInItsHoldOrClosedHours(String policy, int reservations) {
    for (int seed = 0; seed < Integer.getInteger("rounds", Tries.of(60)); seed++) {
      RandomSites random = RandomSites.gated(seed);
      Workload jobs = random.jobs();
      if (jobs.size() == 0) {
        continue;
      }
      Schedule schedule = run(jobs, random.site(), policy, reservations);
      for (int job = 0; job < jobs.size(); job++) {
        assertThat(schedule.start(job))
            .as("seed %d, job %d", seed, job)
            .isGreaterThanOrEqualTo(jobs.release(job) + random.site().holds().delay(jobs, job));
        assertThat(startedWhileClosed(schedule, job)).as("seed %d, job %d", seed, job).isFalse();
      }
    }
  }

  private static boolean startedWhileClosed(Schedule schedule, int job) {
    Workload jobs = schedule.workload();
    Partition partition = schedule.allocation(job).partition();
    String name = partition == null ? jobs.partition(job) : partition.name();
    long minute = schedule.start(job) / MINUTE % ClosedHours.MINUTES;
    return schedule.site().hours().stream()
        .filter(
            rule -> jobs.estimate(job) > rule.longerThan() && jobs.width(job) > rule.widerThan())
        .filter(rule -> rule.partitions().isEmpty() || "b".equals(name))
        .flatMap(rule -> rule.closed().stream())
        .anyMatch(span -> span.from() <= minute && minute < span.to());
  }

  /** The second job needs the whole machine, and would keep the third waiting. */
  private static Workload aWideJobInTheWay() {
    return Workload.builder()
        .add(0, 60 * MINUTE, 2)
        .add(MINUTE, 30 * MINUTE, 4)
        .add(2 * MINUTE, 90 * MINUTE, 2)
        .build();
  }

  private static List<Site> machines() {
    return List.of(
        Site.of(Platform.parse("4")),
        Site.of(List.of(Platform.ofNodes("n", 2, new Node(2, 0, 0), BigDecimal.ONE))));
  }

  private static List<Long> minutes(Schedule schedule) {
    return IntStream.range(0, schedule.workload().size())
        .mapToObj(job -> schedule.start(job) / MINUTE)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("policies")
  void aHeldJobBlocksNobodyAndStartsWhenItsHoldEnds(String policy, int reservations) {
    for (Site machine : machines()) {
      Site site = machine.withHolds((jobs, job) -> job == 1 ? 200 * MINUTE : 0);

      assertThat(minutes(run(aWideJobInTheWay(), site, policy, reservations)))
          .containsExactly(0L, 201L, 2L);
    }
  }

  @ParameterizedTest
  @MethodSource("policies")
  void aJobGivesUpItsReservationWhenItsHoursClose(String policy, int reservations) {
    for (Site machine : machines()) {
      Site site =
          machine.withHours(
              List.of(new ClosedHours(0, 2, Set.of(), List.of(new ClosedHours.Span(10, 300)))),
              MONDAY);

      assertThat(minutes(run(aWideJobInTheWay(), site, policy, reservations)))
          .containsExactly(0L, 300L, policy.equals("list") ? 2L : 10L);
    }
  }
}
