package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.workloads.Traces.jobs;
import static org.gantrysim.workloads.Traces.read;
import static org.gantrysim.workloads.Traces.refusal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gantrysim.engine.Time;
import org.junit.jupiter.api.Test;

/** Rows of sacct that share a job id. */
class SacctRepeatsTest {
  private static final String HEADER =
      "JobID|Submit|Start|End|ElapsedRaw|NCPUS|State|Timelimit|User|Cluster\n";

  private static String row(Object id, int submit, int start, int end, int cpus, String state) {
    return id
        + "|"
        + submit
        + "|"
        + start
        + "|"
        + end
        + "|"
        + (end - start)
        + "|"
        + cpus
        + "|"
        + state
        + "|01:00:00|ann|east\n";
  }

  private static String open(int id, int submit, int start, int elapsed, String state) {
    return id
        + "|"
        + submit
        + "|"
        + start
        + "|Unknown|"
        + elapsed
        + "|4|"
        + state
        + "|01:00:00|ann|east\n";
  }

  /** Reads the rows as separate exports, and checks that their order does not matter. */
  private static Trace joined(String... rows) {
    Trace trace = read(HEADER + String.join(HEADER, rows));
    List<String> shuffled = new ArrayList<>(List.of(rows));
    for (int seed = 0; seed < 10; seed++) {
      Collections.shuffle(shuffled, new Random(seed));
      Trace other = read(HEADER + String.join("", shuffled));
      assertThat(jobs(other)).containsExactlyInAnyOrderElementsOf(jobs(trace));
      assertThat(other.setAside()).isEqualTo(trace.setAside());
    }
    assertThat(trace.warnings()).isEmpty();
    return trace;
  }

  @Test
  void aJobInSeveralExportsCountsOnce() {
    String task = row("7_1", 0, 5, 50, 4, "COMPLETED");
    Trace trace = joined(task, row("7_2", 0, 5, 50, 4, "COMPLETED"), task, task);
    assertThat(jobs(trace)).containsExactly("7_1 0 45 4 3600", "7_2 0 45 4 3600");
    assertThat(trace.setAside()).isEqualTo(Map.of("duplicate", 2L));
  }

  @Test
  void theRowThatSawTheEndOutweighsThoseThatDidNot() {
    Trace trace =
        joined(
            open(1, 0, 5, 10, "RUNNING"),
            open(1, 0, 5, 9999, "FAILED"),
            row(1, 0, 5, 50, 4, "FAILED"),
            open(2, 0, 5, 10, "RUNNING"));
    assertThat(jobs(trace)).containsExactly("1 0 45 4 3600");
    assertThat(trace.setAside()).isEqualTo(Map.of("duplicate", 2L, "running", 1L));
  }

  @Test
  void eachAttemptAndEachUseOfAnIdCounts() {
    String first = row(1, 0, 0, 10, 4, "REQUEUED");
    Trace trace =
        joined(
            first,
            first,
            row(1, 10, 10, 30, 8, "PREEMPTED"),
            row(1, 10, 30, 70, 8, "COMPLETED"),
            row(1, 900, 900, 950, 2, "COMPLETED"));
    assertThat(jobs(trace))
        .containsExactly("1 0 10 4 3600", "1 10 20 8 3600", "1 10 40 8 3600", "1 900 50 2 3600");
  }

  @Test
  void truncatedPiecesJoinAcrossSeamsGapsAndOverlaps() {
    Trace trace =
        joined(
            row(1, 0, 20, 99, 4, "RUNNING"),
            row(1, 0, 100, 200, 4, "RUNNING"),
            row(1, 0, 120, 180, 4, "RUNNING"),
            row(1, 0, 150, 300, 4, "COMPLETED"),
            row(1, 0, 300, 320, 4, "COMPLETED"));
    assertThat(jobs(trace)).containsExactly("1 0 300 4 3600");
    assertThat(trace.workload().recordedWait(0)).isEqualTo(20 * Time.SECOND);
    assertThat(trace.setAside()).isEqualTo(Map.of("job_part", 3L, "duplicate", 1L));
    assertThat(trace.adjusted()).isEqualTo(Map.of("parts_joined", 1L));
  }

  @Test
  void aResizedJobKeepsItsWorkAtItsWidest() {
    String middle = row(1, 100, 100, 200, 8, "RESIZING");
    Trace trace =
        joined(
            row(1, 0, 20, 100, 2, "RESIZING"),
            middle,
            middle,
            row(1, 200, 200, 300, 4, "COMPLETED"),
            row(2, 30, 30, 90, 6, "COMPLETED"));
    assertThat(jobs(trace)).containsExactly("1 0 170 8 3600", "2 30 60 6 3600");
    assertThat(trace.adjusted()).isEqualTo(Map.of("resized", 1L));
    assertThat(trace.recordedPeak()).hasValue(8);
  }

  @Test
  void aJobWhoseLastPartIsRunningIsRunning() {
    Trace trace =
        joined(
            row(1, 0, 0, 100, 8, "RESIZING"),
            open(1, 100, 100, 5, "RUNNING"),
            row(2, 0, 0, 9, 1, "FAILED"));
    assertThat(trace.setAside()).isEqualTo(Map.of("running", 2L));
  }

  @Test
  void aJobWithoutAnEndCountsOnlyWithinAStatedLimit() {
    Trace trace =
        joined(
            open(1, 0, 0, 3600, "CANCELLED"),
            open(2, 0, 0, 3601, "COMPLETED"),
            open(3, 0, 0, 5, "FAILED").replace("01:00:00", "UNLIMITED"));
    assertThat(jobs(trace)).containsExactly("1 0 3600 4 3600");
    assertThat(trace.setAside()).isEqualTo(Map.of("no_end", 2L));
  }

  @Test
  void clustersKeepTheirOwnIdsAndAreNamed() {
    String east = row(1, 0, 0, 10, 4, "COMPLETED");
    String text = HEADER + east + east.replace("east", "west");
    assertThat(jobs(read(text))).hasSize(2);
    assertThat(read(text).warnings())
        .singleElement()
        .asString()
        .contains("\"east\", \"west\"", "--cluster");
    Trace west = read(text, "cluster=West");
    assertThat(west.setAside()).isEqualTo(Map.of("other_cluster", 1L));
    assertThat(west.warnings()).isEmpty();
    assertThat(refusal(text, "cluster=north")).contains("choose among \"east\", \"west\"");
    assertThat(refusal("release,runtime,width\n0,1,1\n", "cluster=east"))
        .contains("Cluster column");
  }

  @Test
  void rowsThatCannotBeMatchedEachCountWithAWarning() {
    String export = "Submit|Elapsed|NCPUS|State\n0|00:10|4|FAILED\n";
    Trace trace = read(export + export);
    assertThat(jobs(trace)).containsExactly("1 0 10 4 10", "2 0 10 4 10");
    assertThat(trace.warnings()).anyMatch(warning -> warning.startsWith("t:3: another export"));
    String cut = row("12_3+", 0, 0, 10, 4, "FAILED");
    assertThat(jobs(read(HEADER + cut + cut))).hasSize(2);
  }

  @Test
  void dailyExportsOfALongHistoryGiveItsJobs() {
    Random random = new Random(3);
    StringBuilder whole = new StringBuilder(HEADER);
    List<String> pieces = new ArrayList<>();
    for (int job = 0; job < 9000; job++) {
      String id = job % 2 == 0 ? "" + job : job / 50 + "_" + job % 50;
      int start = 10 * job + random.nextInt(500);
      int end = start + 1 + random.nextInt(3000);
      whole.append(row(id, 10 * job, start, end, 1 + job % 7, "COMPLETED"));
      for (int from = start; from < end; from = from / 1000 * 1000 + 1000) {
        pieces.add(
            row(
                id,
                10 * job,
                from,
                Math.min(end, from / 1000 * 1000 + 1000),
                1 + job % 7,
                "COMPLETED"));
      }
    }
    Collections.shuffle(pieces, random);
    assertThat(jobs(read(HEADER + String.join("", pieces))))
        .hasSize(9000)
        .isEqualTo(jobs(read(whole.toString())));
  }
}
