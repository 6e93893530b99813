package org.gantrysim.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WorkloadSelectionTest {
  @Test
  void aSelectionHasRecordedWaitsOnlyIfOneOfItsJobsHas() {
    Workload jobs = Workload.builder().add(0, 5, 1).add(1, 5, 1).recordedWait(3).build();

    assertThat(jobs.select(new int[] {0}, new long[] {0}).hasRecordedWaits()).isFalse();
    assertThat(jobs.select(new int[] {0, 1}, new long[] {0, 0}).recordedWait(1)).isEqualTo(3);
  }
}
