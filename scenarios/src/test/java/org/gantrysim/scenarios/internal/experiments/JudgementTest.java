package org.gantrysim.scenarios.internal.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.junit.jupiter.api.Test;

class JudgementTest {
  private static final Platform OLD = new Platform("old", 8);

  /** Each array holds an alternative's mean wait in each replication. */
  private static Judgement of(double[]... waits) {
    Judgement.Pairing pairing =
        (one, other) ->
            Estimates.ofValues(
                Figure.WAIT_MEAN,
                IntStream.range(0, waits[0].length)
                    .mapToDouble(at -> waits[one][at] - waits[other][at])
                    .toArray());
    List<Contender> contenders =
        IntStream.range(0, waits.length)
            .mapToObj(
                at ->
                    new Contender(
                        "abc".substring(at, at + 1),
                        new Contents(List.of(OLD), List.of()),
                        Estimates.ofValues(Figure.WAIT_MEAN, waits[at]),
                        pairing.between(at, 0),
                        Estimates.NONE,
                        new Contender.Loss(0, 0, false)))
            .toList();
    return Judgement.of("?", contenders, List.of(), pairing, "");
  }

  @Test
  void winnerThatDoesNotClearTheNextIsSaidToBeLevelWithIt() {
    double[] baseline = {40, 50, 60};
    assertThat(of(baseline, new double[] {21, 29, 43}, new double[] {20, 31, 39}).finding())
        .isEqualTo(
            "c is the best: it cuts the mean wait from 50s to 30s (-40.0%), beyond the 95% interval. It cannot be told from b, with 31s.");
    assertThat(of(baseline, new double[] {30, 41, 49}, new double[] {20, 31, 39}).finding())
        .endsWith("Next is b, with 40s.");
  }

  @Test
  void clearGainWinsOverALargerOneWithinNoise() {
    assertThat(
            of(new double[] {20, 30, 40}, new double[] {30, 1, 30}, new double[] {15, 25, 36})
                .best())
        .isEqualTo(2);
  }

  @Test
  void gainWithinNoiseLeavesTheBaselineTheBest() {
    Judgement judgement =
        of(new double[] {20, 30, 40}, new double[] {30, 10, 41}, new double[] {30, 40, 50});
    assertThat(judgement.best()).isZero();
    assertThat(judgement.finding())
        .contains(
            "No alternative clearly beats a", "b, moves", "within noise", "The worst, c, raises");
  }

  @Test
  void platformsWithoutAPriceCancelOutOnlyWhereTheyAreTheSame() {
    Contents today = new Contents(List.of(OLD), List.of());
    Platform bought = new Platform("new", 3).withCost(0.1);
    Contents more = new Contents(List.of(OLD, bought), List.of());
    assertThat(more.cost()).isNaN();
    assertThat(more.costOver(today)).isEqualTo(0.3);
    assertThat(today.costOver(more)).isEqualTo(-0.3);
    assertThat(new Contents(List.of(bought), List.of()).costOver(today)).isNaN();
    assertThat(today.costOver(today)).isNaN();
  }
}
