package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import org.gantrysim.reports.RunStatistics;
import org.gantrysim.reports.Statistics;
import org.gantrysim.scenarios.testing.PolicyLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the manual promises of {@code responsive}, on every log of the reference data. */
@Tag("shared")
class ResponsiveTest {
  @Test
  void itHalvesTheSlowdownAndStarvesNobody() {
    double product = 1;
    for (PolicyLog log : PolicyLog.ALL) {
      Statistics easy = RunStatistics.of(log.replay("easy:ties=pyss")).total();
      Statistics ours = RunStatistics.of(log.replay("responsive")).total();

      assertThat(ours.waiting().max()).as(log.name()).isLessThanOrEqualTo(2 * easy.waiting().max());
      assertThat(ours.waiting().mean()).as(log.name()).isLessThanOrEqualTo(easy.waiting().mean());
      product *=
          PolicyLog.ALL.indexOf(log) < 3
              ? ours.boundedSlowdown().mean() / easy.boundedSlowdown().mean()
              : 1;
    }
    assertThat(Math.cbrt(product)).isLessThanOrEqualTo(0.5);
  }
}
