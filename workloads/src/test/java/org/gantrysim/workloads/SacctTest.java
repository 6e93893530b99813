package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gantrysim.workloads.Traces.ids;
import static org.gantrysim.workloads.Traces.jobs;
import static org.gantrysim.workloads.Traces.read;
import static org.gantrysim.workloads.Traces.refusal;
import static org.gantrysim.workloads.Traces.users;

import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SacctTest {
  private static final String NAMES =
      "JobID,User,JobName,Submit,Start,End,Elapsed,Timelimit,NCPUS,NNodes,State";
  private static final String ROWS =
      """
      1|ann|NAME|1985-11-05T00:53:20|1985-11-05T00:53:30|1985-11-05T00:55:00|00:01:30|1-00:00:00|64|2|COMPLETED
      1.batch||batch|1985-11-05T00:53:30|1985-11-05T00:53:30|1985-11-05T00:55:00|00:01:30||32|1|COMPLETED
      2_3|bo|NAME|1985-11-05T00:53:21|1985-11-05T00:54:00|1985-11-05T00:54:10|00:00:10|UNLIMITED|1|1|CANCELLED by 1001
      2_[4-9,12%5]|bo|NAME|1985-11-05T00:53:21|Unknown|Unknown|00:00:00|00:10:00|1|1|PENDING
      3|bo|NAME|1985-11-05T00:53:22|None|1985-11-05T00:54:00|00:00:00|00:10:00|8|1|CANCELLED by 0
      4|bo|NAME|1985-11-05T00:53:22|1985-11-05T00:54:00|1985-11-05T00:54:00|00:00:00|00:10:00|8|1|CANCELLED
      5+1|bo|NAME|1985-11-05T00:53:23|1985-11-05T00:54:00|Unknown|00:09:00|Partition_Limit|8|1|RUNNING
      """;
  private static final String EXPORT = NAMES.replace(',', '|') + "\n" + ROWS;

  private static void assertRight(Trace trace) {
    assertThat(jobs(trace)).containsExactly("1 500000000 90 64 86400", "2_3 500000001 10 1 10");
    assertThat(users(trace)).containsExactly("ann", "bo");
    assertThat(trace.workload().recordedWait(1)).isEqualTo(39 * Time.SECOND);
    assertThat(trace.setAside())
        .isEqualTo(Map.of("step", 1L, "pending", 1L, "never_started", 2L, "running", 1L));
  }

  @ParameterizedTest
  @ValueSource(strings = {"|", ",", ";", "\t", "☃", "||", "<|>", "^"})
  void readsAnyDelimiterWithOrWithoutAHeaderOrATrailingOne(String delimiter) {
    for (String end : List.of("\n", "|\n")) {
      assertRight(read(EXPORT.replace("\n", end).replace("|", delimiter)));
      assertRight(read(ROWS.replace("\n", end).replace("|", delimiter), "columns=" + NAMES));
    }
  }

  @Test
  void readsDelimitersThatValuesHoldToo() {
    assertRight(read(EXPORT.replace("|", ":")));
    assertRight(read(EXPORT.replace("|", "XX"), "delimiter=XX"));
    assertRight(read(EXPORT.replace("|", " ")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"a|b", "|||", "a\nb", "a\n\nb|c\n7", "\"quoted", "a|2025-01-01T00:00:00|b"})
  void readsNamesThatHoldTheDelimiterOrALineBreak(String name) {
    assertRight(read(EXPORT.replace("NAME", name)));
    assertRight(read(EXPORT.replace("\n", "|\n").replace("NAME", name)));
  }

  @Test
  void readsANameThatBreaksTheFirstOrTheLastColumn() {
    String last =
        "JobID|Submit|Elapsed|NCPUS|State|JobName\n1|500000000|00:10|2|FAILED|a\nb\n2|500000000|00:20|2|FAILED|c|d\n";
    assertThat(jobs(read(last))).containsExactly("1 500000000 10 2 10", "2 500000000 20 2 20");
    String first = "JobName|JobID|Submit|Elapsed|NCPUS|State\na\nb|1|500000000|00:10|2|FAILED\n";
    assertThat(jobs(read(first))).containsExactly("1 500000000 10 2 10");
  }

  @Test
  void neverTakesAWholeRowForTheRestOfACutOne() {
    String text = EXPORT.replace("\n1|ann", "\n9|ann|cut\n1|ann");
    assertThat(refusal(text)).startsWith("t:2: the line has 3 fields, but there are 11 columns");
    assertThat(ids(read(text, "skip-bad-lines=true"))).containsExactly("1", "2_3");
  }

  @Test
  void refusesARowWhoseUserCannotBeToldFromItsName() {
    assertThat(
            refusal(
                "JobID|Submit|Elapsed|NCPUS|JobName|User|Comment\n1|500000000|00:10|2|a|b|ann|\n"))
        .contains("t:2:", "field 6 cannot be told");
  }

  @Test
  void readsFixedWidthOutputWithOrWithoutItsHeader() {
    String header =
        """
        JobID         User  JobName              Submit     Elapsed TimelimitR      NCPUS      State
        ------ ----------- -------- ------------------- ----------- ---------- ---------- ----------
        """;
    String aligned =
        """
        1              ann  café x 1985-11-05T00:53:20    00:01:30          2      1.50K  COMPLETED
        1.bat+                batch 1985-11-05T00:53:20    00:01:30                     8  COMPLETED
        2_123+                  two 1985-11-05T00:53:20    00:01:30                     8  COMPLETED
        2_124+   longuser+   a name 1985-11-05T00:53:21 12-00:00:00  UNLIMITED          8 CANCELLED+
        """;
    Trace trace = read(header + aligned);
    assertThat(jobs(trace))
        .containsExactly("1 500000000 90 1536 120", "2_124+ 500000001 1036800 8 1036800");
    assertThat(trace.setAside()).isEqualTo(Map.of("step", 2L));
    assertThat(trace.warnings()).anyMatch(warning -> warning.contains("cut names short"));
    String bare = aligned.replaceAll("2_123.*\n", "");
    assertThat(
            jobs(
                read(bare, "columns=JobID%6,User,JobName,Submit,Elapsed,TimelimitRaw,NCPUS,State")))
        .isEqualTo(jobs(trace));
  }

  @Test
  void readsRawColumnsEpochTimesAndTresInAnyOrderAndCase() {
    String text =
        """
        state|reqtres|alloctres|timelimitraw|elapsedraw|submit|jobidraw
        TIMEOUT|billing=1,cpu=1,node=1|billing=9,cpu=48,gres/gpu=2,node=2K|5|200|1700000000|8
        """;
    assertThat(jobs(read(text))).containsExactly("8 1700000000 200 48 300");
    assertThat(jobs(read(text.replace('|', ',')))).containsExactly("8 1700000000 200 48 300");
    assertThat(jobs(read(text, "unit=nodes"))).containsExactly("8 1700000000 200 2048 300");
  }

  @Test
  void readsAnExportThatASpreadsheetSavedAgain() {
    assertRight(read(EXPORT.replace("JobID", "Job ID")));
    assertRight(
        read(
            EXPORT
                .replace("2_[4-9,12%5]", "\"2_[4-9;12%5]\"")
                .replace("ann", "\"ann\"")
                .replace('|', ';')
                .replace("1985-11-05T", "05.11.1985 ")));
  }

  @Test
  void trustsElapsedOverAClockChange() {
    String row = "1|2024-03-31T01:00:00|2024-03-31T01:30:00|2024-03-31T03:30:00|4";
    assertThat(jobs(read("JobID|Submit|Start|End|NCPUS|Elapsed\n" + row + "|01:00:00\n")))
        .containsExactly("1 1711846800 3600 4 3600");
    Trace without = read("JobID|Submit|Start|End|NCPUS\n" + row + "\n");
    assertThat(without.workload().runtime(0)).isEqualTo(2 * Time.HOUR);
    assertThat(without.warnings()).anyMatch(warning -> warning.contains("clock change"));
  }

  @Test
  void refusesPlainSacctAndPrintsTheCommand() {
    String text =
        """
        JobID           JobName  Partition    Account  AllocCPUS      State ExitCode
        ------------ ---------- ---------- ---------- ---------- ---------- --------
        2                 sleep      batch       root          6  COMPLETED      0:0
        """;
    assertThat(refusal(text))
        .contains("lacks Submit, Elapsed", "TZ=UTC sacct -a -X -D -P -S START -E END -o JobID,");
  }

  @Test
  void asksForAPlatformAndMentionsTheRecordedPeak() {
    assertThatThrownBy(read(EXPORT)::platforms)
        .hasMessageContainingAll("at least --platform 65", "recorded peak");
  }

  @Test
  void namesTheLineAndFieldOfAFault() {
    assertThat(refusal(EXPORT.replace("|64|", "|many|")))
        .startsWith("t:2: NCPUS \"many\" is not a whole number");
    assertThat(refusal(EXPORT.replace("00:00:10", "00:61:10")))
        .startsWith("t:4: Elapsed \"00:61:10\"");
    assertThat(refusal(EXPORT.replace("1985-11-05T00:53:21", "Ystday")))
        .startsWith("t:4: Submit \"Ystday\"");
    assertThat(refusal(EXPORT.replace("1985-11-05T00:53:21", "31356.04")))
        .startsWith("t:4: Submit \"31356.04\"");
    assertThat(refusal(ROWS)).contains("--columns");
  }

  @Test
  void refusesAJoinedExportWithOtherColumns() {
    String row = "1|2025-03-01T10:00:00|00:01:00|64|2|COMPLETED\n";
    assertThat(
            refusal(
                "JobID|Submit|Elapsed|NCPUS|NNodes|State\n"
                    + row
                    + "JobID|Submit|Elapsed|NNodes|NCPUS|State\n"
                    + row,
                "skip-bad-lines=true"))
        .startsWith("t:3: a header with other columns");
  }

  @Test
  void letsALaterDateSettleTheOrderInAnExportThatASpreadsheetSaved() {
    assertThat(
            jobs(
                read(
                    "JobID,Submit,Elapsed,NCPUS,State\n1,02/01/1970 0:00,0:01:00,4,FAILED\n2,13/01/1970 0:00,0:01:00,4,FAILED\n")))
        .containsExactly("1 86400 60 4 60", "2 1036800 60 4 60");
  }

  @Test
  void knowsTheShortNameOfARunningJob() {
    assertThat(
            read("JobID|Submit|End|Elapsed|NCPUS|State\n1|0|60|00:01:00|4|CD\n2|0|Unknown|00:01:00|4|R\n")
                .setAside())
        .containsOnlyKeys("running");
  }
}
