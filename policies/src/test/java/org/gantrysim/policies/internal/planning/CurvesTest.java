package org.gantrysim.policies.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;

import org.gantrysim.engine.Platform;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurvesTest {
  private static final double SECOND = Time.SECOND;

  /** Neither its time nor its work is monotone: the work is 100, 120, 90, 200 and 125. */
  private final Curves curves =
      Curves.of(
          Instance.of(
              Workload.builder()
                  .add(0, 100 * Time.SECOND, 1)
                  .speedUp(SpeedUp.parse("table:100 60 30 50 25"))
                  .build(),
              Platform.parse("8")));

  @Test
  void jobLeavesProcessorsIdleThatWouldSlowItDown() {
    assertThat(curves.time(0, 4)).isEqualTo(30 * SECOND);
    assertThat(curves.fastest(0, 4)).isEqualTo(3);
    assertThat(curves.fastest(0, 8)).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({"100, 8, 3", "100, 2, 1", "60, 2, 2", "29, 8, 5", "29, 4, 3"})
  void leanestWidthMeetsTheDeadlineOrIsTheFastest(int seconds, int most, int width) {
    assertThat(curves.leanest(0, seconds * SECOND, most)).isEqualTo(width);
  }
}
