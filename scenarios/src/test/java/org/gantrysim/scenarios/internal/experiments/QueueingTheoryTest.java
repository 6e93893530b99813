package org.gantrysim.scenarios.internal.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.WorkloadModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models, engine and intervals together, against the formulas of queueing theory. */
class QueueingTheoryTest {
  private static final double MEAN_RUNTIME = 100;
  private static final Warmup WARMUP = Warmup.parse("10%");
  private static final int EXPERIMENTS = 300;

  private static Histories queue(int servers, double load, String runtime, int jobs, long seed) {
    WorkloadModel model =
        new WorkloadModel()
            .set("model", "poisson")
            .set("jobs", Integer.toString(jobs))
            .set("processors", Integer.toString(servers))
            .set("load", Double.toString(load))
            .set("runtime", runtime);
    return Histories.of(model, "queue", TraceOptions.DEFAULTS, seed);
  }

  private static Interval meanWait(Histories histories, int servers, int replications) {
    Estimates.Samples samples = new Estimates.Samples();
    for (int replication = 1; replication <= replications; replication++) {
      samples.add(
          RunOutcome.of(
                  histories.draw(replication),
                  0,
                  Machine.of(List.of(new Platform("p", servers))),
                  NamedPolicy.of("fcfs"),
                  WARMUP)
              .total());
    }
    return samples.estimates().of(Figure.WAIT_MEAN);
  }

  private static double erlangWait(int servers, double load) {
    double offered = servers * load;
    double blocking = 1;
    for (int server = 1; server <= servers; server++) {
      blocking = offered * blocking / (server + offered * blocking);
    }
    double waiting = blocking / (1 - load * (1 - blocking));
    return waiting * MEAN_RUNTIME / (servers - offered);
  }

  private static void assertMatches(Interval simulated, double truth) {
    assertThat(simulated.halfWidth()).isLessThan(0.08 * truth);
    assertThat(simulated.mean()).isCloseTo(truth, within(1.5 * simulated.halfWidth()));
  }

  @ParameterizedTest
  @CsvSource({"1,0.5", "4,0.7", "16,0.8"})
  void meanWaitsOfMmcMatchErlangC(int servers, double load) {
    assertMatches(
        meanWait(queue(servers, load, "exponential:100", 30_000, 1), servers, 12),
        erlangWait(servers, load));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"fixed:100|0", "uniform:10,190|0.27", "gamma:100,1.5|2.25", "lognormal:100,1|1"})
  void meanWaitsOfMg1MatchPollaczekKhinchine(String runtime, double squaredVariation) {
    double truth = 0.6 / (1 - 0.6) * (1 + squaredVariation) / 2 * MEAN_RUNTIME;
    assertMatches(meanWait(queue(1, 0.6, runtime, 20_000, 1), 1, 12), truth);
  }

  /** At a true 95%, the count of 300 lies in this range in all but one case in 500. */
  private static void assertCoversAsPromised(long covered) {
    assertThat(covered).isBetween(273L, 296L);
  }

  @Test
  void intervalsFromReplicationsCoverTheTruth19TimesIn20() {
    assertCoversAsPromised(
        IntStream.range(0, EXPERIMENTS)
            .filter(
                seed ->
                    meanWait(queue(2, 0.5, "exponential:100", 1200, seed), 2, 6)
                        .covers(erlangWait(2, 0.5)))
            .count());
  }

  @Test
  void intervalsFromBatchesCoverTheTruth19TimesIn20() {
    List<Estimates> runs =
        IntStream.range(0, EXPERIMENTS)
            .mapToObj(
                seed -> {
                  Trace history = queue(2, 0.5, "exponential:100", 8000, seed).draw(1);
                  return Estimates.ofBatches(
                      Gantry.replay(history, Platform.parse("2"), "fcfs").schedule(),
                      400,
                      SlowdownThreshold.DEFAULT,
                      8);
                })
            .toList();
    double wait = erlangWait(2, 0.5);
    Map<Figure, Double> truths =
        Map.of(
            Figure.WAIT_MEAN,
            wait,
            Figure.RESPONSE_MEAN,
            wait + MEAN_RUNTIME,
            Figure.UTILIZATION,
            0.5,
            Figure.QUEUE_MEAN,
            wait / MEAN_RUNTIME);
    truths.forEach(
        (figure, truth) ->
            assertCoversAsPromised(
                runs.stream().filter(run -> run.of(figure).covers(truth)).count()));
    assertThat(runs.get(0).of(Figure.WAIT_MAX).hasEnds()).isFalse();
  }
}
