package org.gantrysim.workloads.internal.resampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.random.RandomStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Resampling by user keeps what it promises to keep. */
class UserResamplerTest {
  private static final long WEEK = 7 * Time.DAY;
  private static final int JOBS = 200;

  /** Job i runs for i + 1 microseconds, which identifies it in a draw. */
  private static Workload trace(long span, int users) {
    Random random = new Random(3);
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < JOBS; job++) {
      jobs.add(Time.HOUR + span * job / (JOBS - 1), job + 1, 2L * job + 2, 1 + job % 5);
      if (users > 0) {
        jobs.user("u" + random.nextInt(users));
      }
    }
    return jobs.build();
  }

  private static int source(Workload drawn, int job) {
    return (int) drawn.runtime(job) - 1;
  }

  private static List<String> history(Workload drawn) {
    return IntStream.range(0, drawn.size())
        .mapToObj(job -> drawn.release(job) + " " + source(drawn, job))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "70,3,1,by user and week",
    "70,0,1,by week",
    "20,3,1,by user and day",
    "20,0,1,by day",
    "20,0,2,by week",
    "2,0,1,by eighth of the trace",
    "0,3,1,by job"
  })
  void choosesThePeriodByTheLengthOfTheTrace(int days, int users, double load, String method) {
    assertThat(resampler(trace(days * Time.DAY, users), load).method()).isEqualTo(method);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5, 28, 29, 34})
  void everyJobAppearsOnceInExpectation(int days) {
    Resampler resampler = resampler(trace(days * Time.DAY, 4), 1);
    int[] appearances = new int[JOBS];
    for (int replication = 1; replication <= 2000; replication++) {
      Workload drawn = resampler.draw(new RandomStreams(1, replication));
      for (int job = 0; job < drawn.size(); job++) {
        appearances[source(drawn, job)]++;
      }
    }
    assertThat(Arrays.stream(appearances)).allMatch(count -> Math.abs(count - 2000) < 200);
  }

  @Test
  void aJobKeepsItsShapeItsUserAndItsPlaceInTheWeek() {
    Workload trace = trace(45 * Time.DAY, 4);
    Workload drawn = resampler(trace, 1).draw(new RandomStreams(1, 1));
    assertThat(IntStream.range(0, drawn.size()))
        .allMatch(job -> (drawn.release(job) - trace.release(source(drawn, job))) % WEEK == 0)
        .allMatch(job -> drawn.release(job) <= trace.release(JOBS - 1))
        .allMatch(job -> drawn.width(job) == trace.width(source(drawn, job)))
        .allMatch(job -> drawn.estimate(job) == trace.estimate(source(drawn, job)))
        .allMatch(job -> drawn.user(job).equals(trace.user(source(drawn, job))))
        .anyMatch(job -> drawn.release(job) != trace.release(source(drawn, job)));
  }

  @Test
  void aUsersWeekMovesAsAWholeAndApartFromOtherUsers() {
    Workload trace = trace(8 * WEEK - 1, 3);
    Workload drawn = resampler(trace, 1).draw(new RandomStreams(1, 1));
    Map<String, Set<Long>> shiftsOfUserWeek = new HashMap<>();
    Set<Long> shiftsOfFirstWeek = new HashSet<>();
    for (int job = 0; job < drawn.size(); job++) {
      long week = (drawn.release(job) - trace.release(0)) / WEEK;
      long shift = drawn.release(job) - trace.release(source(drawn, job));
      shiftsOfUserWeek.computeIfAbsent(drawn.user(job) + week, key -> new HashSet<>()).add(shift);
      if (week == 0) {
        shiftsOfFirstWeek.add(shift);
      }
    }
    assertThat(shiftsOfUserWeek.values()).allMatch(shifts -> shifts.size() == 1);
    assertThat(shiftsOfFirstWeek).hasSizeGreaterThan(1);
  }

  @Test
  void aDrawDoesNotDependOnTheDrawsBeforeIt() {
    Resampler used = resampler(trace(45 * Time.DAY, 4), 1);
    List<String> first = history(used.draw(new RandomStreams(1, 1)));
    assertThat(history(used.draw(new RandomStreams(1, 2))))
        .isNotEqualTo(first)
        .isEqualTo(history(resampler(trace(45 * Time.DAY, 4), 1).draw(new RandomStreams(1, 2))));
  }

  @Test
  void twoJobsCenturiesApartNeverGiveAnEmptyDraw() {
    Workload sparse = Workload.builder().add(0, 1, 1).add(Time.MAX / 2, 2, 1).build();
    Resampler resampler = resampler(sparse, 1);
    assertThat(IntStream.rangeClosed(1, 50))
        .allMatch(replication -> resampler.draw(new RandomStreams(1, replication)).size() > 0);
  }

  private static Resampler resampler(Workload trace, double load) {
    return Resampler.of(trace, load, true);
  }
}
