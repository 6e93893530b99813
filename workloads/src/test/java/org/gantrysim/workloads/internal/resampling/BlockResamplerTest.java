package org.gantrysim.workloads.internal.resampling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.random.RandomStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks keep a site's history together, its calendar, and its load. */
class BlockResamplerTest {
  private static final long WEEK = 7 * Time.DAY;
  private static final int JOBS = 200;

  /** Job i runs for i + 1 microseconds, which identifies it in a draw. */
  private static Workload trace(long span) {
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < JOBS; job++) {
      jobs.add(Time.HOUR + span * job / (JOBS - 1), job + 1, 1).user("u" + job % 7);
    }
    return jobs.build();
  }

  private static int source(Workload drawn, int job) {
    return (int) drawn.runtime(job) - 1;
  }

  @ParameterizedTest
  @CsvSource({
    "730,1,in blocks of 10 weeks,",
    "365,1,in blocks of 7 weeks,",
    "31,1,in blocks of 2 weeks,only 4 weeks",
    "27,1,in blocks of 2 weeks,only 4 weeks",
    "31,2,in blocks of 3 weeks,",
    "16,1,in blocks of 4 days,weekdays and weekends",
    "2,1,in blocks of a quarter of the trace,day and night",
    "0,1,by job,"
  })
  void choosesTheBlockByTheLengthOfTheTrace(int days, double load, String method, String caveat) {
    Resampler resampler = resampler(trace(days * Time.DAY), load);
    assertThat(resampler.method()).isEqualTo(method);
    assertThat(resampler.caveat().orElse("none")).contains(caveat == null ? "none" : caveat);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 20, Time.DAY, 5 * Time.DAY, 4 * WEEK, 29 * Time.DAY, 69 * Time.DAY})
  void everyJobAppearsOnceInExpectation(long span) {
    Resampler resampler = resampler(trace(span), 1);
    int[] appearances = new int[JOBS];
    for (int replication = 1; replication <= 2000; replication++) {
      Workload drawn = resampler.draw(new RandomStreams(1, replication));
      IntStream.range(0, drawn.size()).forEach(job -> appearances[source(drawn, job)]++);
    }
    assertThat(Arrays.stream(appearances)).allMatch(count -> Math.abs(count - 2000) < 200);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.25})
  void aJobKeepsItsPlaceInTheWeekAcrossTheWrap(double load) {
    Workload trace = trace(45 * Time.DAY);
    long week = Math.round(WEEK / load);
    for (int replication = 1; replication <= 30; replication++) {
      Workload drawn = resampler(trace, load).draw(new RandomStreams(1, replication));
      assertThat(IntStream.range(0, drawn.size()))
          .allMatch(job -> (drawn.release(job) - trace.release(source(drawn, job))) % week == 0)
          .allMatch(job -> drawn.release(job) <= trace.release(JOBS - 1));
      // The jobs come evenly, so a hole would be the missing part of the last week.
      assertThat(IntStream.range(1, drawn.size()))
          .allMatch(job -> drawn.release(job) - drawn.release(job - 1) < Time.DAY / 2);
    }
  }

  @Test
  void theJobsOfAllUsersFollowEachOtherWithinABlock() {
    Workload trace = trace(16 * WEEK - 1);
    Set<Integer> firstJobs = new HashSet<>();
    for (int replication = 1; replication <= 200; replication++) {
      Workload drawn = resampler(trace, 1).draw(new RandomStreams(1, replication));
      IntUnaryOperator block = job -> (int) ((drawn.release(job) - Time.HOUR) / (4 * WEEK));
      assertThat(IntStream.range(1, drawn.size()))
          .filteredOn(job -> block.applyAsInt(job) == block.applyAsInt(job - 1))
          .allMatch(job -> source(drawn, job) == (source(drawn, job - 1) + 1) % JOBS);
      firstJobs.add(source(drawn, 0));
    }
    assertThat(firstJobs).hasSize(16);
  }

  @Test
  void twoJobsCenturiesApartNeverGiveAnEmptyDraw() {
    Workload sparse = Workload.builder().add(0, 1, 1).add(Time.MAX / 2, 2, 1).build();
    Resampler resampler = resampler(sparse, 1);
    assertThat(
            IntStream.rangeClosed(1, 50).map(at -> resampler.draw(new RandomStreams(1, at)).size()))
        .allMatch(size -> size > 0);
  }

  private static Resampler resampler(Workload trace, double load) {
    return Resampler.of(trace, load, false);
  }
}
