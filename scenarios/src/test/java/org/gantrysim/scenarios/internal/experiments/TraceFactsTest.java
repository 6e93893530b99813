package org.gantrysim.scenarios.internal.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceFactsTest {
  @ParameterizedTest
  @ValueSource(strings = {"1", "1.2", "0.333", "1.0001", "250"})
  void findsTheLoadAlsoAfterJobsAtTheEndsWereSetAside(String load) {
    Workload jobs =
        Workload.builder()
            .add(0, Time.HOUR, 8)
            .add(Time.HOUR + 7, Time.HOUR, 1)
            .add(Time.DAY, Time.HOUR, 1)
            .add(9 * Time.DAY, Time.HOUR, 8)
            .build();
    Trace moved = Trace.of(jobs, "four").atLoad(new BigDecimal(load));
    assertThat(TraceFacts.load(moved)).isEqualByComparingTo(load);
    assertThat(TraceFacts.load(moved.fit(Platform.parse("4")))).isEqualByComparingTo(load);
  }
}
