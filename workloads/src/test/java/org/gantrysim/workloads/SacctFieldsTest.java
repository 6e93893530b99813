package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gantrysim.workloads.Traces.column;
import static org.gantrysim.workloads.Traces.jobs;
import static org.gantrysim.workloads.Traces.read;

import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a record says beyond its submission, run time and width. */
class SacctFieldsTest {
  private static final String DEPENDENT =
      """
      JobID|Submit|Eligible|Start|ElapsedRaw|TimelimitRaw|NCPUS|State
      1|100|400|430|10|1|2|COMPLETED
      2|110|110|120|10|1|2|COMPLETED
      3|120|Unknown|150|10|1|2|COMPLETED
      4|130|900|500|10|1|2|COMPLETED
      """;

  private static List<Long> waits(Trace trace) {
    return column(trace, job -> trace.workload().recordedWait(job) / Time.SECOND);
  }

  private static String resources(Trace trace) {
    Workload jobs = trace.workload();
    return jobs.nodes(0) + " " + jobs.memory(0) + " " + jobs.gpus(0);
  }

  @Test
  void aJobIsReleasedAndWaitsFromWhenItIsEligible() {
    Trace trace = read(DEPENDENT);
    assertThat(jobs(trace))
        .containsExactly("2 110 10 2 60", "3 120 10 2 60", "1 400 10 2 60", "4 500 10 2 60");
    assertThat(waits(trace)).containsExactly(10L, 30L, 30L, 0L);
    assertThat(trace.adjusted()).isEqualTo(Map.of("released_at_eligible", 2L));
  }

  @Test
  void releaseSubmitIgnoresEligible() {
    Trace trace = read(DEPENDENT, "release=submit");
    assertThat(waits(trace)).containsExactly(330L, 10L, 30L, 370L);
    assertThat(trace.adjusted()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Suspended", "TotalCPU"})
  void thePeakLeavesOutSuspendedTimeWithOrWithoutItsColumn(String name) {
    Trace trace =
        read(
            "JobID|Submit|Start|End|ElapsedRaw|NCPUS|State|"
                + name
                + "\n"
                + "1|0|0|150|100|16|COMPLETED|00:00:50\n"
                + "2|10|10|60|50|12|COMPLETED|00:00:00\n"
                + "3|10|20|40|20|8|COMPLETED|00:00:00\n",
            "load=100");
    assertThat(trace.adjusted()).containsEntry("suspended", 1L);
    assertThatThrownBy(trace::platforms).hasMessageContaining("at least --platform 20 ");
    assertThat(trace.fit(Platform.parse("20")).warnings()).noneMatch(text -> text.contains("peak"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"|", ","})
  void readsTheRecommendedColumns(String delimiter) {
    String text =
        """
        JobID|User|Account|Partition|QOS|Submit|Eligible|Start|End|Elapsed|Timelimit|State|NNodes|NCPUS|ReqTRES|AllocTRES|Constraints
        1|ann|bio|gpu|high|2025-01-01T00:00:00|2025-01-01T00:00:00|2025-01-01T00:00:00|2025-01-01T00:01:00|00:01:00|01:00:00|COMPLETED|2|8|billing=7,cpu=7,gres/gpu=3,mem=7G,node=1|billing=8,cpu=8,gres/gpu=4,mem=8G,node=2|a|b
        """;
    Trace trace = read(text.replace("|", delimiter));
    assertThat(trace.workload().account(0) + " " + trace.workload().qos(0)).isEqualTo("bio high");
    assertThat(resources(trace)).isEqualTo("2 8192 4");
    assertThat(trace.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "AllocTRES; cpu=8,gres/gpu:a100=2,gres/gpu=2,gres/gpumem=80G,mem=62.50G; 2 64000 2",
        "AllocTRES; cpu=8,gres/gpu:a100=2,gres/gpu:v100=1,gres/gpuutil=90; 2 0 3",
        "AllocTRES; cpu=8,gres/gpu=2,mem=12+; 2 0 2",
        "AllocTRES|ReqTRES; cpu=8,node=2|cpu=8,gres/gpu=1,mem=1T,node=1; 2 0 1",
        "ReqMem; 1000Mc; 2 8000 0",
        "ReqMem; 1.5Gn; 2 3072 0",
        "ReqMem; 3G; 2 3072 0",
        "ReqMem; 0?; 2 0 0",
        "ReqMem; 2147484648Mn; 2 8000 0",
        "ReqGRES; gpu:k80:2,mic:1; 2 0 4"
      })
  void memoryAndGpusAreThoseOfTheWholeJob(String names, String values, String expected) {
    String text =
        "JobID|Submit|Elapsed|Timelimit|NCPUS|NNodes|State|"
            + names
            + "\n1|0|00:10|00:10|8|2|FAILED|"
            + values
            + "\n";
    assertThat(resources(read(text))).isEqualTo(expected);
    assertThat(resources(read(text, "unit=nodes"))).isEqualTo(expected);
    assertThat(read(text).warnings()).isEmpty();
  }

  @Test
  void memoryThatCannotBeReadIsLeftOutWithAWarning() {
    Trace trace = read("JobID|Submit|Elapsed|NCPUS|State|ReqMem\n1|0|00:10|8|FAILED|plenty\n");
    assertThat(resources(trace)).isEqualTo("0 0 0");
    assertThat(trace.warnings()).anyMatch(text -> text.startsWith("t:2: ReqMem \"plenty\""));
  }

  @Test
  void swfGivesTheGroupAndRequestedOrElseUsedMemory() {
    Trace trace =
        read(
            """
            1 0 -1 10 4 -1 1024 -1 10 2048 1 1 7 -1 -1 -1 -1 -1
            2 0 -1 10 4 -1 1025 -1 10 -1 1 1 -1 -1 -1 -1 -1 -1
            3 0 -1 10 4 -1 512.5 -1 10 -1 1 1 bio -1 -1 -1 -1 -1
            """);
    assertThat(column(trace, trace.workload()::memory)).containsExactly(8L, 5L, 3L);
    assertThat(column(trace, trace.workload()::account)).containsExactly("7", null, "bio");
  }
}
