package org.gantrysim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClosedHoursTest {
  private static final long HOUR = Time.HOUR;
  private static final int SUNDAY = 6 * 24 * 60;
  private static final ZonedDateTime MONDAY = ZonedDateTime.parse("2026-01-05T00:00Z");

  /** Starts what can start, and counts its decisions. It fails a run that goes round in circles. */
  private static class Eager implements Policy {
    private final List<Integer> queue = new ArrayList<>();
    int decisions;

    @Override
    public void arrived(int job) {
      queue.add(job);
    }

    @Override
    public void decide(Simulation simulation) {
      assertThat(++decisions).isLessThan(1000);
      queue.removeIf(job -> start(simulation, job));
    }

    boolean start(Simulation simulation, int job) {
      Allocation allocation = simulation.place(job);
      if (allocation != null) {
        simulation.start(job, allocation);
      }
      return allocation != null;
    }
  }

  private static ClosedHours closed(int from, int to) {
    return new ClosedHours(0, 0, Set.of(), List.of(new ClosedHours.Span(from, to)));
  }

  private static Site site(ZonedDateTime timeZero, ClosedHours... hours) {
    return Site.of(Platform.parse("100")).withHours(List.of(hours), timeZero);
  }

  private static long[] starts(Site site, Workload.Builder jobs) {
    Schedule schedule = Simulation.run(jobs.build(), site, new Eager());
    return IntStream.range(0, schedule.workload().size()).mapToLong(schedule::start).toArray();
  }

  private static long start(Site site, long release) {
    return starts(site, Workload.builder().add(release, HOUR, 1))[0];
  }

  @Test
  void aSpanIsClosedFromItsFirstInstantAndOpenAtItsEnd() {
    Site site = site(MONDAY, closed(60, 120));

    assertThat(start(site, HOUR - 1)).isEqualTo(HOUR - 1);
    assertThat(start(site, HOUR)).isEqualTo(2 * HOUR);
    assertThat(start(site, 2 * HOUR - 1)).isEqualTo(2 * HOUR);
    assertThat(start(site, 2 * HOUR)).isEqualTo(2 * HOUR);
    assertThat(start(site, 169 * HOUR)).isEqualTo(170 * HOUR);
  }

  @Test
  void rulesAddUpAcrossTheEndOfTheWeek() {
    Site site = site(MONDAY.minusSeconds(90), closed(SUNDAY, ClosedHours.MINUTES), closed(0, 60));

    assertThat(start(site, 0)).isEqualTo(HOUR + 90 * Time.SECOND);
  }

  @Test
  void theLastRuleThatASiteMayHaveCounts() {
    ClosedHours[] rules = new ClosedHours[64];
    Arrays.setAll(rules, rule -> closed(rule, rule + 1));

    assertThat(start(site(MONDAY, rules), 0)).isEqualTo(64 * Time.MINUTE);
    assertThatThrownBy(() -> site(MONDAY).withHours(Collections.nCopies(65, closed(0, 1)), MONDAY))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at most 64");
  }

  @Test
  void aClassHasTheJobsAboveBothBoundsInItsPartitions() {
    Site site =
        site(MONDAY, new ClosedHours(HOUR, 4, Set.of("big"), List.of(new ClosedHours.Span(0, 60))));
    Workload.Builder jobs =
        Workload.builder()
            .add(0, HOUR + 1, 5)
            .partition("big")
            .add(0, HOUR, 5)
            .partition("big")
            .add(0, HOUR + 1, 4)
            .partition("big")
            .add(0, HOUR + 1, 5)
            .partition("small")
            .add(0, HOUR + 1, 5)
            .add(0, 2 * HOUR, 5)
            .timeLimit(HOUR)
            .partition("big");

    assertThat(starts(site, jobs)).containsExactly(HOUR, 0, 0, 0, 0, 0);
  }

  /** In Berlin, 02:00 to 03:00 is skipped on 29 March 2026, and comes twice on 25 October. */
  @ParameterizedTest
  @CsvSource({
    "2026-03-29T00:00+01:00, 0, 480, 2026-03-29T08:00+02:00",
    "2026-03-29T00:00+01:00, 0, 150, 2026-03-29T03:00+02:00",
    "2026-03-29T00:00:00.000000500+01:00, 0, 150, 2026-03-29T03:00:00.000000500+02:00",
    "2026-03-29T03:00+02:00, 150, 240, 2026-03-29T04:00+02:00",
    "2026-10-25T00:00+02:00, 0, 480, 2026-10-25T08:00+01:00",
    "2026-10-25T00:00+02:00, 0, 150, 2026-10-25T02:30+02:00",
    "2026-10-25T02:45+02:00, 150, 480, 2026-10-25T02:00+01:00",
    "2026-10-25T02:10+01:00, 0, 150, 2026-10-25T02:30+01:00"
  })
  void hoursFollowTheClocksWhenTheyChange(
      OffsetDateTime release, int from, int to, OffsetDateTime start) {
    ZonedDateTime zero = release.atZoneSameInstant(ZoneId.of("Europe/Berlin")).minusDays(100);
    Site site = site(zero, closed(SUNDAY + from, SUNDAY + to));

    assertThat(start(site, ChronoUnit.MICROS.between(zero, release)))
        .isEqualTo(ChronoUnit.MICROS.between(zero, start));
  }

  @Test
  void aJobWhoseOnlyHourIsSkippedWaitsAnotherWeek() {
    Site site =
        site(
            ZonedDateTime.parse("2026-03-22T03:00+01:00[Europe/Berlin]"),
            closed(0, SUNDAY + 120),
            closed(SUNDAY + 180, ClosedHours.MINUTES));

    assertThat(start(site, 0)).isEqualTo(14 * Time.DAY - 2 * HOUR);
  }

  @Test
  void aJobThatIsClosedOutAllWeekIsUnfit() {
    Site site = site(MONDAY, closed(0, 5000), closed(5000, ClosedHours.MINUTES));

    assertThatThrownBy(() -> start(site, 0))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no hour of the week that is open to it");
    assertThat(start(site(MONDAY, closed(0, 5000), closed(5001, ClosedHours.MINUTES)), 0))
        .isEqualTo(5000 * Time.MINUTE);
  }

  @Test
  void aHoldThatEndsInClosedHoursLastsUntilTheyOpen() {
    Site site = site(MONDAY, closed(60, 120)).withHolds((jobs, job) -> 70 * Time.DAY + HOUR);

    assertThat(start(site, 1)).isEqualTo(70 * Time.DAY + 2 * HOUR);
  }

  @Test
  void aStartInAHoldOrInClosedHoursIsRefused() {
    Workload jobs = Workload.builder().add(0, HOUR, 1).build();
    Allocation pool = new Allocation(null, new int[] {0}, new int[] {1});
    for (Site site : List.of(site(MONDAY, closed(0, 1)), site(MONDAY).withHolds((any, job) -> 1))) {
      assertThatThrownBy(() -> Simulation.run(jobs, site, simulation -> simulation.start(0, pool)))
          .isInstanceOf(PolicyException.class)
          .hasMessageContaining("it is held, or the hour is closed");
      assertThatThrownBy(() -> Simulation.run(jobs, site, simulation -> simulation.start(0, 0)))
          .isInstanceOf(PolicyException.class)
          .hasMessageContaining("a rule of the site");
    }
  }

  @Test
  void aPolicyThatNeverStartsAJobIsRefused() {
    Policy idle =
        new Eager() {
          @Override
          boolean start(Simulation simulation, int job) {
            return false;
          }
        };
    Site site = site(MONDAY, closed(60, 120)).withHolds((jobs, job) -> 30 * Time.DAY);

    assertThatThrownBy(() -> Simulation.run(Workload.builder().add(0, 1, 1).build(), site, idle))
        .isInstanceOf(PolicyException.class)
        .hasMessageContaining("waiting for ever");
  }

  @Test
  void theCenturiesBetweenStrayJobsTakeNoDecisions() {
    long later = 7 * Time.DAY * 52 * 500;
    Workload jobs = Workload.builder().add(0, 1, 1).add(later, 1, 1).build();
    Eager policy = new Eager();

    Schedule schedule = Simulation.run(jobs, site(MONDAY, closed(0, 60)), policy);

    assertThat(schedule.start(1)).isEqualTo(later + HOUR);
    assertThat(policy.decisions).isEqualTo(6);
  }

  @Test
  void aPolicySeesTheHoursButNoHolds() {
    List<Site> seen = new ArrayList<>();
    Policy curious =
        new Eager() {
          @Override
          public void begin(Simulation simulation) {
            seen.add(simulation.site());
          }
        };
    Site site = site(MONDAY, closed(60, 120)).withHolds((jobs, job) -> 5);

    Schedule schedule = Simulation.run(Workload.builder().add(0, 1, 1).build(), site, curious);

    assertThat(schedule.start(0)).isEqualTo(5);
    assertThat(seen.get(0).holds()).isNull();
    assertThat(seen.get(0).hours()).isEqualTo(site.hours());
  }
}
