package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.scenarios.internal.cli.Answers.command;
import static org.gantrysim.scenarios.internal.cli.Answers.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures that would mislead come with the reason to doubt them, and sound ones without. */
class CaveatsTest {
  private static final long DAY = 86_400;
  private static final long MARCH = Instant.parse("2026-03-01T00:00:00Z").getEpochSecond();

  @TempDir Path folder;

  private final StringBuilder log = new StringBuilder();
  private int id;

  private void job(long submit, long wait, long runtime, int width) {
    log.append(
        "%d %d %d %d %d -1 -1 %d %d -1 1 1 1 -1 1 1 -1 -1\n"
            .formatted(++id, submit, wait, runtime, width, width, runtime));
  }

  private Path trace(String header) throws IOException {
    return Files.writeString(folder.resolve("log.swf"), header + log);
  }

  /** Twenty days in which half of eight processors are busy. */
  private void month() {
    for (int hour = 0; hour < 480; hour++) {
      job(MARCH + hour * 3600L, 0, 3600, 4);
    }
  }

  @Test
  void aJobFromLongBeforeIsNamedWithAFromThatWorks() throws IOException {
    job(MARCH - 60 * DAY, 60 * DAY, 60, 1);
    month();
    Path trace = trace("");

    assertThat(command("run --platform 8", trace).err())
        .contains("1 job was released 60 days before", "--from 2026-03-01T00:00:00");
    JsonNode run = json("run --platform 8", trace);
    assertThat(run.at("/total/utilization").asDouble()).isCloseTo(0.125, within(0.001));
    assertThat(run.at("/covered/utilization").asDouble()).isEqualTo(0.5);
    assertThat(run.at("/recorded/doubt").isNull()).isTrue();
    assertThat(command("run --platform 8 --from 2026-03-01T00:00:00Z", trace).err()).isEmpty();
    assertThat(json("run --platform 8 --load 2", trace).at("/covered/utilization").asDouble())
        .isCloseTo(1, within(0.01));
  }

  @Test
  void aThinTailOfJobsThatAllEndedLaterIsNoPartOfThePeriod() throws IOException {
    for (int hours = 200; hours > 0; hours -= 5) {
      job(MARCH - hours * 3600L, hours * 3600L, 600, 1);
    }
    month();

    JsonNode run = json("run --platform 64", trace(""));

    assertThat(run.at("/covered/from").asLong()).isBetween(MARCH, MARCH + 3600);
  }

  @Test
  void aJobFromLongAfterIsNamedToo() throws IOException {
    month();
    job(MARCH + 400 * DAY, 0, 60, 1);

    assertThat(command("run --platform 8", trace("")).err())
        .contains("after the period", "--to 2026-03-20T23:00:01");
  }

  @Test
  void aSteadyTraceGetsNoWarningAndNoDoubt() throws IOException {
    month();

    assertThat(command("run --platform 8", trace("")).err()).isEmpty();
    JsonNode run = json("run --platform 8", trace(""));
    assertThat(run.has("covered")).isFalse();
    assertThat(run.at("/recorded/doubt").isNull()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "inspect",
        "compare --policy easy --replications 1",
        "size --target wait.max<=1d"
      })
  void aRecordedPeakAboveThePlatformIsAWarningOfEveryCommand(String words) throws IOException {
    for (int job = 0; job < 3; job++) {
      job(job, 0, 3600, 8);
    }

    assertThat(command(words + " --platform 12", trace("")).err())
        .contains("at least 24 processors", "threads");
    assertThat(command(words + " --platform 24", trace("")).err()).doesNotContain("peak");
    assertThat(command(words + " --platform 12", trace("; MaxProcs: 24\n")).err())
        .doesNotContain("peak");
  }

  @Test
  void submitTimesThatAreStartsAreRecognised() throws IOException {
    Trace demand = Trace.read(Answers.SITE);
    Schedule schedule = Gantry.replay(demand, demand.platforms(), "easy").schedule();
    Workload jobs = schedule.workload();
    String header = "; MaxProcs: " + demand.processors().orElseThrow() + "\n";
    for (boolean starts : List.of(true, false)) {
      log.setLength(0);
      for (int job = 0; job < jobs.size(); job++) {
        job(
            (starts ? schedule.start(job) : jobs.release(job)) / Time.SECOND,
            -1,
            jobs.runtime(job) / Time.SECOND,
            jobs.width(job));
      }

      assertThat(command("run", trace(header)).err().contains("really starts")).isEqualTo(starts);
    }
  }

  @Test
  void recordedWaitsStandBesideTheReplayedOnes() throws IOException {
    // Replayed, the waits are 0 and 1,000 in the first week, and 0 and 3,000 in the second.
    job(0, 500, 1000, 4);
    job(0, 3500, 1000, 4);
    job(7 * DAY, 0, 3000, 4);
    job(7 * DAY, 4000, 100, 4);
    job(8 * DAY, -1, 100, 4);
    Path trace = trace("; MaxProcs: 4\n");

    JsonNode recorded = json("run", trace).get("recorded");

    assertThat(recorded.at("/wait/mean").asDouble()).isEqualTo(2000);
    assertThat(recorded.get("mean_ratio").asDouble()).isEqualTo(0.5);
    assertThat(recorded.get("p95_ratio").asDouble()).isEqualTo(0.75);
    assertThat(recorded.get("weekly_error").asDouble()).isEqualTo(0.5);
    assertThat(command("run", trace).out()).contains("Absolute waits are not to be trusted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run --platform 8", "run --load 3"})
  void trustIsJudgedOnTheTracesOwnMachineAndLoad(String whatIf) throws IOException {
    job(0, 0, 1000, 4);
    job(900, 100, 1000, 4);
    Path trace = trace("; MaxProcs: 4\n");

    JsonNode recorded = json(whatIf, trace).get("recorded");

    assertThat(recorded.get("mean_ratio").asDouble()).isNotCloseTo(1, within(0.5));
    assertThat(recorded.get("doubt").isNull()).isTrue();
  }

  @Test
  void aMachineThatSetsJobsAsideGivesTheWorkLost() throws IOException {
    job(0, -1, 100, 1);
    job(1, -1, 100, 3);

    assertThat(json("run --platform 2", trace("")).get("work_lost").asDouble()).isEqualTo(0.75);
    assertThat(command("run --platform 2", trace("")).out()).contains("75.0% of the work");
  }

  @Test
  void aColumnNamedTwiceIsRefused() throws IOException {
    Invocation run = command("run --columns width=n,nodes=n", trace("release,runtime,n\n0,1,1\n"));

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("\"n\" twice");
  }

  @Tag("shared")
  @ParameterizedTest
  @CsvSource({
    "swf/NASA-iPSC-1993-3.1-cln.swf.gz, true",
    "swf/LLNL-Atlas-2006-2.1-cln.swf.gz, true",
    "swf/lublin_256.swf.gz, false",
    "oracle/kth-2015.swf.gz, false",
    "oracle/sdsc-sp2-2015.swf.gz, false"
  })
  void archiveLogsOfStartsAreToldFromLogsOfSubmissions(String log, boolean starts) {
    assertThat(
            String.join(" ", Trace.read(SharedData.path(log)).warnings()).contains("really starts"))
        .isEqualTo(starts);
  }
}
