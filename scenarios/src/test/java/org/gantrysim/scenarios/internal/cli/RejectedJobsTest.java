package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RejectedJobsTest {
  @TempDir Path folder;

  /** Checks rows for the jobs b and wide, after a sound one for a. */
  private Invocation validate(String rows) throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("t.csv"), "id,release,runtime,width\na,0,10,2\nb,1,5,1\nwide,2,5,9\n");
    Files.writeString(
        folder.resolve("out_jobs.csv"),
        "job_id,final_state,starting_time,finish_time,allocated_resources\n"
            + "a,COMPLETED_SUCCESSFULLY,0,10,0-1\n"
            + rows);
    return gantry("validate", trace, folder, "--platform", "4");
  }

  @Test
  void countsRejectedJobsWhetherOrNotTheyFit() throws IOException {
    Invocation run = validate("b,REJECTED,,,\nwide,REJECTED,-1,-1,\n");

    assertThat(run.out()).contains("Valid: 1 job on", "makespan 10 s", "rejected 2 more jobs");
    assertThat(run.exit()).isZero();
  }

  @Test
  void findsARejectedJobThatRanOrThatTheTraceLacks() throws IOException {
    assertThat(validate("b,REJECTED,1,6,2\n").out()).contains("is rejected, but starts at 1");
    assertThat(validate("b,REJECTED,,,\na,REJECTED,,,\n").out()).contains("more often");
    assertThat(validate("b,REJECTED,,,\nwide,REJECTED,,,\nx,REJECTED,,,\n").out())
        .contains("\"x\" is not among");
    assertThat(validate("b,COMPLETED_SUCCESSFULLY,,,\n").out()).contains("has no start");
  }

  @Test
  void suggestsNoOptionOfTheTraceForAValueOfTheSchedule() throws IOException {
    assertThat(validate("b,COMPLETED_SUCCESSFULLY,1:30,,2\n").err())
        .contains("out_jobs.csv:3", "write it in plain seconds")
        .doesNotContain("--short-times");
  }
}
