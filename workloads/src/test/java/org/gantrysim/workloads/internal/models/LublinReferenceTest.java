package org.gantrysim.workloads.internal.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.random.RandomStreams;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the model against 10,000 jobs from its authors' own generator. */
@Tag("shared")
class LublinReferenceTest {
  private static final Workload THEIRS =
      Trace.read(SharedData.path("swf/lublin_256.swf.gz")).workload();
  private static final Workload OURS =
      SyntheticWorkload.lublin(
              100_000,
              256,
              256,
              OptionalDouble.empty(),
              new SyntheticWorkload.Extras(0, 1, null, new RequestLaw(null, null, 1, 0, 0)))
          .draw(new RandomStreams(1, 1));

  /** Kolmogorov and Smirnov's critical distance at 1%, for independent samples of these sizes. */
  private static final double CRITICAL = 0.0171;

  private static double distance(Function<Workload, IntToLongFunction> column) {
    long[] ours = IntStream.range(1, OURS.size()).mapToLong(column.apply(OURS)).sorted().toArray();
    long[] theirs =
        IntStream.range(1, THEIRS.size()).mapToLong(column.apply(THEIRS)).sorted().toArray();
    double distance = 0;
    for (int our = 0, their = 0; our < ours.length && their < theirs.length; ) {
      long value = Math.min(ours[our], theirs[their]);
      while (our < ours.length && ours[our] == value) {
        our++;
      }
      while (their < theirs.length && theirs[their] == value) {
        their++;
      }
      distance =
          Math.max(distance, Math.abs((double) our / ours.length - (double) their / theirs.length));
    }
    return distance;
  }

  @Test
  void widthsRunTimesAndTheirProductsAreAlike() {
    assertThat(distance(jobs -> jobs::width)).isLessThan(CRITICAL);
    assertThat(distance(jobs -> jobs::runtime)).isLessThan(CRITICAL);
    assertThat(distance(jobs -> job -> jobs.runtime(job) * jobs.width(job))).isLessThan(CRITICAL);
  }

  /** Their generator cuts each gap down to a second, and ours rounds each release. */
  @Test
  void gapsAreAlike() {
    assertThat(distance(jobs -> job -> jobs.release(job) - jobs.release(job - 1)))
        .isLessThan(CRITICAL + 0.005);
  }

  /**
   * Their clock loses half a second a job against their daily cycle, so that is added back.
   * Arrivals come in bursts, which leaves fewer independent times of day than jobs.
   */
  @Test
  void theDailyCyclesAreAlike() {
    assertThat(
            distance(
                jobs ->
                    job ->
                        (jobs.release(job) + (jobs == THEIRS ? job * Time.SECOND / 2 : 0))
                            % Time.DAY))
        .isLessThan(2 * CRITICAL);
  }
}
