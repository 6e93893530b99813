package org.gantrysim.scenarios.internal.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import org.gantrysim.reports.Interval;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warning comes only for a gap that is large, sure, and long enough to matter. */
class DriftTest {
  @ParameterizedTest
  @CsvSource({
    "1000,1300,50,true",
    "1300,1000,50,true",
    "0,600,50,true",
    "1000,1200,1,false",
    "1000,2000,1500,false",
    "28,70,10,true",
    "2,9,1,false",
    "1000,2000,NaN,false",
    "NaN,2000,50,false"
  })
  void isFarOnlyByAllThreeTests(double asTraced, double mean, double halfWidth, boolean far) {
    assertThat(new Drift(asTraced, new Interval(mean, halfWidth)).warning("easy").isPresent())
        .isEqualTo(far);
  }
}
