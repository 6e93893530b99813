package org.gantrysim.scenarios.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Set;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpeningTimesTest {
  private static final Site POOL = Site.of(Platform.parse("4"));

  /** Monday from 09:00 to 17:00 is closed to jobs of over an hour, and time 0 is 08:00. */
  private static final Site HOURS =
      POOL.withHours(
          List.of(
              new ClosedHours(
                  Time.HOUR, 0, Set.of(), List.of(new ClosedHours.Span(9 * 60, 17 * 60)))),
          ZonedDateTime.parse("2026-01-05T08:00+01:00[Europe/Stockholm]"));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "3599, 3601, true",
    "3600, 3601, false",
    "32399, 3601, false",
    "32400, 3601, true",
    "3600, 3600, true"
  })
  void noJobStartsInHoursThatAreClosedToIt(long start, long runtime, boolean valid)
      throws IOException {
    StoredSchedule.Judgement judgement = check(HOURS, start, runtime);

    assertThat(judgement.valid()).isEqualTo(valid);
    assertThat(judgement.text()).contains(valid ? "Valid" : "on Monday");
  }

  @Test
  void noJobStartsDuringItsHold() throws IOException {
    Site held = POOL.withHolds((jobs, job) -> Time.MINUTE);

    assertThat(check(held, 59, 10).text()).contains("starts at 59, but is held until 60");
    assertThat(check(held, 60, 10).valid()).isTrue();
  }

  private StoredSchedule.Judgement check(Site site, long start, long runtime) throws IOException {
    Path rows =
        Files.writeString(
            folder.resolve("jobs.csv"),
            "job_id,submission_time,starting_time,finish_time\n1,0,"
                + start
                + ","
                + (start + runtime)
                + "\n");
    Trace trace = Trace.of(Workload.builder().add(0, runtime * Time.SECOND, 1).build(), "one");
    return StoredSchedule.at(rows).check(trace, site, 0, false);
  }
}
