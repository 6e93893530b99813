package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.workloads.Traces.column;
import static org.gantrysim.workloads.Traces.ids;
import static org.gantrysim.workloads.Traces.jobs;
import static org.gantrysim.workloads.Traces.read;

import org.gantrysim.engine.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvResourcesTest {
  private static final String JOB = "release,runtime,width,estimate,";

  @Test
  void keepsAccountQosNodesMemoryAndGpus() {
    Trace trace =
        read(
            JOB
                + "Account,QOS,nodes,memory,gpus\n0,5,8,5,bio,high,2,16G,4\n1,5,1,5,007,,,500,NA\n");
    Workload jobs = trace.workload();
    assertThat(column(trace, jobs::account)).containsExactly("bio", "007");
    assertThat(column(trace, jobs::qos)).containsExactly("high", null);
    assertThat(column(trace, jobs::nodes)).containsExactly(2, 0);
    assertThat(column(trace, jobs::memory)).containsExactly(16_384L, 500L);
    assertThat(column(trace, jobs::gpus)).containsExactly(4, 0);
    assertThat(trace.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Memory (GB)|2|2048",
        "mem_kb|4096|4",
        "memory in bytes|3145728|3",
        "mem_gb|512M|512",
        "memory|\"1,5 GB\"|1536",
        "memory|2048.0|2048"
      })
  void readsMemoryInTheUnitOfItsValueOrHeading(String heading, String value, long mebibytes) {
    assertThat(read(JOB + heading + "\n0,5,1,5," + value + "\n").workload().memory(0))
        .isEqualTo(mebibytes);
  }

  @Test
  void readsMemoryInTheUnitUnderItsHeading() {
    assertThat(read(JOB + "memory\ns,s,,s,GB\n0,5,1,5,2\n").workload().memory(0)).isEqualTo(2048);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nodes", "memory", "gpus"})
  void runsAJobWhoseFigureCannotBeReadAndWarnsOnce(String heading) {
    String text = JOB + heading + "\n0,5,1,5,cn01\n1,5,1,5,cn02\n";
    assertThat(ids(read(text))).hasSize(2);
    assertThat(read(text).warnings())
        .singleElement()
        .asString()
        .contains("t:2: " + heading + " \"cn01\"", "--columns 'ignore=" + heading + "'");
    assertThat(read(text, "columns=ignore=" + heading).warnings()).isEmpty();
  }

  @Test
  void readsNeitherOfTwoColumnsOfMemory() {
    Trace trace = read(JOB + "mem,reqmem\n0,5,1,5,1,2\n");
    assertThat(trace.workload().memory(0)).isZero();
    assertThat(trace.warnings()).singleElement().asString().contains("'memory=reqmem'");
  }

  @Test
  void takesNoUsageInHoursForACount() {
    Trace trace = read("release,runtime,cpus,cpu_hours,gpus_hours\n0,3600,4,4.5,9\n");
    assertThat(jobs(trace)).containsExactly("1 0 3600 4 3600");
    assertThat(trace.workload().gpus(0)).isZero();
  }

  @Test
  void letsNoMemorySettleTheDecimalMarkOfTheTimes() {
    Trace trace = read("release;runtime;width;memory\n0;5;1;1.5G\n1;1,250;1;2.5G\n");
    assertThat(jobs(trace)).containsExactly("1 0 5 1 5", "2 1 1.25 1 1.25");
    assertThat(column(trace, trace.workload()::memory)).containsExactly(1536L, 2560L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unit=nodes", "columns=width=nodes"})
  void stillTakesNodesAsTheWidth(String option) {
    assertThat(jobs(read("release,runtime,nodes\n0,5,3\n", option))).containsExactly("1 0 5 3 5");
  }
}
