package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.Resampling;
import org.gantrysim.workloads.internal.TraceDetails;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WithdrawnTest {
  private static final String HEADER =
      "JobID|User|Submit|Eligible|Start|End|Elapsed|Timelimit|State|NCPUS|ReqTRES|AllocTRES|Reservation\n";
  private static final String RAN =
      "1|a|1000|1010|1100|1720|00:10:20|00:10:00|TIMEOUT|16|cpu=3,mem=1G,node=1|cpu=16,mem=1G,node=2|course\n";

  private static String cancelled(String id, String eligible, String asked) {
    return id
        + "|b|1200|"
        + eligible
        + "|None|1900|00:00:00|00:05:00|CANCELLED by 7|0|"
        + asked
        + "||\n";
  }

  /** Each as "id release stood", in seconds. */
  private static List<String> withdrawn(Trace trace) {
    Workload all = trace.workload().withdrawn();
    return all == null
        ? List.of()
        : IntStream.range(0, all.size())
            .mapToObj(
                job ->
                    all.id(job)
                        + " "
                        + Time.seconds(all.release(job))
                        + " "
                        + Time.seconds(all.runtime(job)))
            .toList();
  }

  /** A job a day, and an hour after each one another, which is cancelled after a minute. */
  private static String days(int count) {
    StringBuilder log = new StringBuilder();
    for (int day = 0; day < count; day++) {
      log.append(Traces.swf(day, day * 86_400, 10, day == 1 ? 9 : 1, 10));
      log.append(
          (100 + day)
              + " "
              + (day * 86_400 + 3600)
              + " 60 -1 -1 -1 -1 2 500 -1 5 1 1 -1 1 -1 -1 -1\n");
    }
    return log.toString();
  }

  @Test
  void aCancelledJobStandsFromEligibleToEndWithItsRequest() {
    String once = cancelled("2", "1300", "cpu=8,gres/gpu=2,mem=4G,node=2");
    Trace trace =
        Traces.read(
            HEADER
                + RAN
                + once
                + once
                + cancelled("3", "Unknown", "cpu=1")
                + cancelled("4", "1400", "cpu=64,node=1")
                + cancelled("5", "soon", "cpu=1"));
    Workload others = trace.workload().withdrawn();

    assertThat(withdrawn(trace)).containsExactly("2 1300 600", "4 1400 500");
    assertThat(trace.setAside()).containsExactly(Map.entry("never_started", 5L));
    assertThat(List.of(others.width(0), others.nodes(0), others.gpus(0), others.nodes(1)))
        .containsExactly(8, 2, 2, 0);
    assertThat(List.of(others.memory(0), others.timeLimit(0), others.deferral(0)))
        .containsExactly(4096L, 5 * Time.MINUTE, 100 * Time.SECOND);
  }

  @Test
  void theyFollowTheSelectionTheLoadAndTheFit() {
    assertThat(withdrawn(Traces.read(days(4), "from=1d", "to=3d")))
        .containsExactly("101 90000 60", "102 176400 60");
    assertThat(withdrawn(Traces.read(days(4), "first=2"))).containsExactly("100 3600 60");
    assertThat(withdrawn(Traces.read(days(2), "load=2").fit(Platform.parse("4"))))
        .containsExactly("100 1800 60", "101 45000 60");
    assertThat(withdrawn(Traces.read(days(2), "release=zero"))).isEmpty();
  }

  @Test
  void theyTravelWithTheirBlocks() {
    Trace history = Histories.of(Traces.read(days(60)), Resampling.BLOCKS, 2, 1).draw(1);
    Workload jobs = history.workload();

    assertThat(withdrawn(history))
        .hasSizeGreaterThan(50)
        .isSubsetOf(
            Traces.column(
                history,
                job ->
                    (100 + Integer.parseInt(jobs.id(job)))
                        + " "
                        + Time.seconds(jobs.release(job) + Time.HOUR)
                        + " 60"));
  }

  @ParameterizedTest
  @EnumSource(names = {"CSV", "BATSIM"})
  void aCopyKeepsWhatWasAskedForAndTheReservation(TraceDetails.OutputFormat format)
      throws IOException {
    for (boolean anonymous : List.of(false, true)) {
      StringWriter copy = new StringWriter();
      TraceDetails.read(
              new ByteArrayInputStream((HEADER + RAN).getBytes(StandardCharsets.UTF_8)),
              "t",
              TraceOptions.DEFAULTS)
          .write(copy, format, 16, anonymous);
      Workload jobs = Traces.read(copy.toString()).workload();

      assertThat(List.of(jobs.width(0), jobs.askedWidth(0), jobs.nodes(0), jobs.askedNodes(0)))
          .containsExactly(16, 3, 2, 1);
      assertThat(jobs.reservation(0)).isEqualTo(anonymous ? "1" : "course");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"||", "Unknown|Unknown|"})
  void aJobThatRanNeedsNoStartOrEnd(String blank) {
    String rest = cancelled("2", "1300", "cpu=8");
    Trace full = Traces.read(HEADER + RAN + rest);
    Trace bare = Traces.read(HEADER + RAN.replace("1100|1720|", blank) + rest);

    assertThat(Traces.jobs(bare)).isEqualTo(Traces.jobs(full)).containsExactly("1 1010 620 16 620");
    assertThat(withdrawn(bare)).containsExactly("2 1300 600");
    assertThat(bare.warnings()).isEqualTo(full.warnings());
  }

  @Test
  void aConstraintWithABarIsFoundBesideAnEmptyStart() {
    Trace trace =
        Traces.read(
            "JobID|Submit|Start|End|Elapsed|State|NCPUS|Constraints\n1|2026-01-05T08:00:00|||00:01:00|COMPLETED|2|a|b\n");

    assertThat(trace.workload().features(0)).isEqualTo("a|b");
  }
}
