package org.gantrysim.workloads.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.models.SyntheticWorkload.Extras;
import org.gantrysim.workloads.internal.random.RandomStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The models give the loads and distributions that were asked for. */
class SyntheticWorkloadTest {
  private static final Extras NO_EXTRAS =
      new Extras(0, 1, null, new RequestLaw(null, null, 1, 0, 0));
  private static final RandomStreams STREAMS = new RandomStreams(1, 1);

  private static Workload lublin(
      int processors, double load, Extras extras, RandomStreams streams) {
    return SyntheticWorkload.lublin(5000, processors, processors, OptionalDouble.of(load), extras)
        .draw(streams);
  }

  private static Workload poisson(String runtime, String width) {
    return SyntheticWorkload.poisson(
            50_000, 64, 0.7, RuntimeLaw.parse(runtime), WidthLaw.parse(width), NO_EXTRAS)
        .draw(STREAMS);
  }

  private static double mean(Workload jobs, IntToDoubleFunction value) {
    return IntStream.range(0, jobs.size()).mapToDouble(value).average().orElseThrow();
  }

  private static double load(Workload jobs, int processors) {
    double work = jobs.size() * mean(jobs, job -> (double) jobs.runtime(job) * jobs.width(job));
    return work / processors / jobs.release(jobs.size() - 1);
  }

  private static List<String> shapes(Workload jobs) {
    return IntStream.range(0, jobs.size())
        .mapToObj(job -> jobs.release(job) + " " + jobs.runtime(job) + " " + jobs.width(job))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1,0.5", "2,0.9", "7,0.3", "100,0.8", "4096,1.5", "2147483647,0.7"})
  void lublinOffersTheLoadOnAnyMachine(int processors, double load) {
    Workload jobs = lublin(processors, load, NO_EXTRAS, STREAMS);
    assertThat(load(jobs, processors)).isCloseTo(load, withinPercentage(0.01));
    assertThat(IntStream.range(0, jobs.size()).map(jobs::width).max().orElseThrow())
        .isBetween(processors / 2, processors);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1.2})
  void lublinKeepsItsDayAtAnyLoad(double load) {
    Workload jobs = lublin(128, load, NO_EXTRAS, STREAMS);
    double afternoon = mean(jobs, job -> jobs.release(job) % Time.DAY / Time.HOUR / 4 == 3 ? 1 : 0);
    double night = mean(jobs, job -> jobs.release(job) % Time.DAY / Time.HOUR / 4 == 0 ? 1 : 0);
    assertThat(afternoon).isGreaterThan(4 * night);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exponential:10m | 1 | 600 | 1 | 1",
        "fixed:90 | uniform:1,8 | 90 | 0 | 4.5",
        "01:30 | fixed:3 | 90 | 0 | 3",
        "uniform:1m,3m | pow2:3,16 | 120 | 0.2887 | 9.333",
        "loguniform:1,100 | choice:1,1,10 | 21.498 | 1.1615 | 4",
        "gamma:1h,2 | 2 | 3600 | 2 | 2",
        "Lognormal: 1h, 0.8 | 2 | 3600 | 0.8 | 2"
      })
  void poissonFollowsTheChosenLaws(
      String runtime, String width, double seconds, double variation, double meanWidth) {
    Workload jobs = poisson(runtime, width);
    double square = mean(jobs, job -> Math.pow(jobs.runtime(job) / 1e6, 2));
    assertThat(mean(jobs, jobs::runtime) / 1e6).isCloseTo(seconds, withinPercentage(3));
    assertThat(square)
        .isCloseTo(seconds * seconds * (1 + variation * variation), withinPercentage(8));
    assertThat(mean(jobs, jobs::width)).isCloseTo(meanWidth, withinPercentage(2));
    assertThat(load(jobs, 64)).isCloseTo(0.7, withinPercentage(4));
  }

  @Test
  void aDrawDependsOnTheSeedAndTheReplication() {
    List<String> first = shapes(lublin(64, 0.7, NO_EXTRAS, STREAMS));
    assertThat(shapes(lublin(64, 0.7, NO_EXTRAS, new RandomStreams(1, 1)))).isEqualTo(first);
    assertThat(shapes(lublin(64, 0.7, NO_EXTRAS, new RandomStreams(1, 2)))).isNotEqualTo(first);
    assertThat(shapes(lublin(64, 0.7, NO_EXTRAS, new RandomStreams(2, 1)))).isNotEqualTo(first);
  }

  @Test
  void usersEstimatesAndCurvesLeaveTheJobsAsTheyWere() {
    Workload jobs =
        lublin(
            64,
            0.7,
            new Extras(10, 4, CurveLaw.parse("mixed"), new RequestLaw(null, null, 1, 0, 0)),
            STREAMS);
    assertThat(shapes(jobs)).isEqualTo(shapes(lublin(64, 0.7, NO_EXTRAS, STREAMS)));
    assertThat(IntStream.range(0, jobs.size()).mapToObj(jobs::user).distinct()).hasSize(10);
    assertThat(IntStream.range(0, jobs.size()).mapToObj(jobs::speedUp).distinct().count())
        .isGreaterThan(100);
    assertThat(IntStream.range(0, jobs.size()))
        .allMatch(job -> jobs.estimate(job) % Time.MINUTE == 0)
        .allMatch(job -> jobs.estimate(job) <= 4 * jobs.runtime(job) + Time.MINUTE);
    assertThat(mean(jobs, jobs::estimate) / mean(jobs, jobs::runtime))
        .isCloseTo(2.5, withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "zipf:2", "exponential", "fixed:0", "uniform:2h,1h", "gamma:1h", "gamma:1h,x"})
  void refusesAMalformedLawOfRunTimes(String text) {
    assertThatThrownBy(() -> RuntimeLaw.parse(text)).isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1.5", "pow2:5,7", "uniform:9,3", "choice", "9999999999", "wide"})
  void refusesAMalformedLawOfWidths(String text) {
    assertThatThrownBy(() -> WidthLaw.parse(text)).isInstanceOf(InputException.class);
  }

  @Test
  void refusesALoadThatWouldOverflowTheClock() {
    assertThatThrownBy(() -> lublin(64, 1e-12, NO_EXTRAS, STREAMS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("raise the load");
  }
}
