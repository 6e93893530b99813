package org.gantrysim.policies.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.Policies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PriorityTest {
  private static final long HOUR = Time.HOUR;

  private static long[] starts(Workload jobs, Site site, String policy) {
    Schedule schedule = Simulation.run(jobs, site, Policies.create(policy));
    return IntStream.range(0, jobs.size()).mapToLong(schedule::start).toArray();
  }

  private static Site pool(int processors, Map<String, Object> queue) {
    return Site.of(Platform.parse("" + processors)).withSettings(Map.of("queue", queue));
  }

  @Test
  void withoutAQueueBlockItGivesTheStartsOfEasy() {
    for (int seed = 0; seed < Integer.getInteger("rounds", Tries.of(60)); seed++) {
      RandomSites random = seed % 2 == 0 ? RandomSites.of(seed) : RandomSites.gated(seed);
      if (random.jobs().size() == 0) {
        continue;
      }
      for (Site site :
          List.of(random.site(), Site.of(Platform.parse("14")), Site.of(Platform.parse("2x14")))) {
        assertThat(starts(random.jobs(), site, "priority"))
            .as("seed %d", seed)
            .isEqualTo(starts(random.jobs(), site, "easy"));
      }
    }
  }

  @Test
  void soDoesAWeightOfAgeAloneOnOnePool() {
    for (int seed = 0; seed < Tries.of(60); seed++) {
      Workload jobs = RandomSites.of(seed).jobs();
      Site site = pool(14, Map.of("age", "3"));
      if (jobs.size() > 0) {
        assertThat(starts(jobs, site, "priority"))
            .as("seed %d", seed)
            .isEqualTo(starts(jobs, site, "easy"));
      }
    }
  }

  @Test
  void aSecondReservationProtectsTheSecondJobThatWaits() {
    Workload jobs =
        Workload.builder().add(0, 10, 3).add(1, 10, 2).add(2, 10, 4).add(3, 100, 1).build();

    assertThat(starts(jobs, pool(4, Map.of()), "priority")).containsExactly(0, 10, 103, 3);
    assertThat(starts(jobs, pool(4, Map.of("reservations", "2")), "priority"))
        .containsExactly(0, 10, 20, 30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2"})
  void aJobLosesItsReservationWhenOneThatPassesBringsItToALimit(String reservations) {
    Workload jobs =
        Workload.builder()
            .add(0, 10, 2)
            .user("ada")
            .add(1, 10, 4)
            .user("bo")
            .add(1, 5, 1)
            .user("bo")
            .add(1, 100, 1)
            .user("cy")
            .build();
    Site site =
        pool(4, Map.of("reservations", reservations))
            .withLimits(List.of(new Limit(Limit.Key.USER, Limit.Amount.RUNNING_JOBS, 1)));

    assertThat(starts(jobs, site, "priority")).containsExactly(0, 101, 1, 1);
  }

  @Test
  void theUsersTimeLimitCountsAndNotTheEstimate() {
    Workload jobs =
        Workload.builder().add(0, 3 * HOUR, 1).timeLimit(HOUR).add(0, 2 * HOUR, 1).build();

    assertThat(starts(jobs, pool(1, Map.of("time-limit", "1")), "priority"))
        .containsExactly(2 * HOUR, 0);
  }

  @Test
  void ageCountsFromTheReleaseAndNotFromTheEndOfAHold() {
    Workload jobs = Workload.builder().add(0, 10, 1).add(1, 10, 1).add(2, 10, 1).build();
    Site site = pool(1, Map.of()).withHolds((any, job) -> job == 1 ? 8 : 0);

    assertThat(starts(jobs, site, "priority")).containsExactly(0, 10, 20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"user", "account", "partition", "qos"})
  void aBonusIsWorthItsHoursOfWaiting(String field) {
    Workload jobs =
        Workload.builder()
            .add(0, 5 * HOUR, 1)
            .add(HOUR, HOUR, 1)
            .add(2 * HOUR, HOUR, 1)
            .add(4 * HOUR, HOUR, 1)
            .user("user")
            .account("account")
            .partition("partition")
            .qos("qos")
            .build();
    for (Object names : List.of(List.of("other", field), field)) {
      Site site = pool(1, Map.of("bonuses", List.of(Map.of(field, names, "hours", "2.5"))));

      assertThat(starts(jobs, site, "priority")).containsExactly(0, 5 * HOUR, 7 * HOUR, 6 * HOUR);
    }
  }
}
