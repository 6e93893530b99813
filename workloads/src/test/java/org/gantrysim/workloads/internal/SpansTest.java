package org.gantrysim.workloads.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.junit.jupiter.api.Test;

class SpansTest {
  /** One job an hour for 70 days, from 1 January 2026. */
  private static Trace trace(TraceOptions options) {
    StringBuilder csv = new StringBuilder("id,release,runtime,width\n");
    for (int hour = 0; hour <= 70 * 24; hour++) {
      csv.append(hour).append(',').append(1_767_225_600L + 3600L * hour).append(",60,1\n");
    }
    return Trace.read(
        new ByteArrayInputStream(csv.toString().getBytes(StandardCharsets.UTF_8)),
        "jobs.csv",
        options);
  }

  private static void holdsExactlyTheJobsOfHours(
      Trace trace, List<long[]> spans, int from, int to) {
    Workload jobs = trace.workload();
    for (int job = 0; job < jobs.size(); job++) {
      long release = jobs.release(job);
      int hour = Integer.parseInt(jobs.id(job));
      assertThat(spans.stream().anyMatch(span -> span[0] <= release && release < span[1]))
          .as("hour %d", hour)
          .isEqualTo(from <= hour && hour < to);
    }
  }

  @Test
  void aSpanKeepsItsJobsAfterSelectionAndLoad() {
    Trace trace =
        trace(TraceOptions.DEFAULTS.with("from", "5d").with("first", "500").with("load", "1.7"));
    holdsExactlyTheJobsOfHours(trace, TraceDetails.spans(trace, "10d", "2026-01-13"), 240, 288);
    holdsExactlyTheJobsOfHours(trace, TraceDetails.spans(trace, "0", "6d"), 0, 144);
  }

  @Test
  void aSpanWithoutEndLastsUntilTheLastRelease() {
    Trace trace = trace(TraceOptions.DEFAULTS.with("first", "100"));
    Workload jobs = trace.workload();
    assertThat(TraceDetails.spans(trace, "1d", null))
        .containsExactly(new long[] {jobs.release(24), jobs.release(99)});
    assertThat(TraceDetails.spans(trace, "20d", null)).isEmpty();
  }

  @Test
  void aSpanTravelsWithItsBlock() {
    Histories histories =
        Histories.of(trace(TraceOptions.DEFAULTS.with("load", "2")), Resampling.BLOCKS, 30, 1);
    Set<Integer> counts = new HashSet<>();
    for (int replication = 1; replication <= 30; replication++) {
      Trace history = histories.draw(replication);
      List<long[]> spans = TraceDetails.spans(history, "13d", "16d");
      holdsExactlyTheJobsOfHours(history, spans, 13 * 24, 16 * 24);
      counts.add(spans.size());
    }
    assertThat(counts).contains(0, 1, 2);
  }

  @Test
  void aSpanStaysWhereUsersAreResampled() {
    Trace trace = trace(TraceOptions.DEFAULTS);
    assertThat(
            TraceDetails.spans(Histories.of(trace, Resampling.USERS, 2, 1).draw(1), "13d", "16d"))
        .containsExactlyElementsOf(TraceDetails.spans(trace, "13d", "16d"));
  }

  @Test
  void aSpanThatEndsBeforeItBeginsIsRefused() {
    assertThatThrownBy(() -> TraceDetails.spans(trace(TraceOptions.DEFAULTS), "2d", "1d"))
        .hasMessage("from must be earlier than to");
  }
}
