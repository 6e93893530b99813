package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gantrysim.engine.Holds;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.testing.HiddenRules;
import org.gantrysim.scenarios.testing.MadeJobs;
import org.gantrysim.scenarios.testing.MadeSite;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.Resampling;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command, its files, and the answers that are later drawn from them. */
class CalibrateCommandTest {
  @TempDir private static Path folder;
  private static Path log;
  private static Path site;
  private static JsonNode fit;

  @BeforeAll
  static void calibrate() throws IOException {
    MadeSite truth = HiddenRules.MANY_HOLDS.on(MadeJobs.draw(2, 1500, 128, 0.68), 128, 2);
    truth.jobsOfAUser = 3;
    truth.stops.add(new MadeSite.Stop(200 * 3600, 220 * 3600, false, 0));
    log = swf("log.swf", truth.log(128, true));
    site = folder.resolve("today.yaml");
    fit = Answers.json("calibrate --platform main=128", log, "--out", site);
  }

  private static Path swf(String name, Workload jobs) throws IOException {
    StringBuilder text =
        new StringBuilder("; UnixStartTime: 1767571200\n; TimeZoneString: Europe/Berlin\n");
    for (int job = 0; job < jobs.size(); job++) {
      text.append(
          "%d %d %d %d %d -1 -1 -1 %d -1 1 %s -1 -1 -1 -1 -1 -1\n"
              .formatted(
                  job + 1,
                  jobs.release(job) / Time.SECOND,
                  Math.floorDiv(jobs.recordedWait(job), Time.SECOND),
                  jobs.runtime(job) / Time.SECOND,
                  jobs.width(job),
                  jobs.estimate(job) / Time.SECOND,
                  jobs.user(job)));
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theJsonHasWhatTheSiteFileHas() throws IOException {
    assertThat(fit.get("limits")).hasToString("[{\"per\":\"user\",\"running-jobs\":3}]");
    assertThat(fit.get("outages")).hasSize(1);
    assertThat(fit.at("/outages/0/to").asText()).isEqualTo("2026-01-14T05:00:00+01:00");
    assertThat(fit.at("/before/mean_ratio").asDouble()).isLessThan(0.5);
    assertThat(fit.at("/after/mean_ratio").asDouble()).isBetween(0.9, 1.1);
    assertThat(Files.readString(site))
        .contains(
            "main: {", "{per: user, running-jobs: 3}", "file: today.holds.csv", "verdict: rough")
        .doesNotContain("!!");
  }

  @Test
  void aRunOfTheFileGivesTheFitItsHeldShareAndARange() throws IOException {
    JsonNode run = Answers.json("run --explain", log, "--site", site);

    double wait = run.at("/total/wait/mean").asDouble();
    assertThat(run.at("/recorded/mean_ratio")).isEqualTo(fit.at("/after/mean_ratio"));
    assertThat(run.at("/wait_causes/held").asDouble() / wait / run.at("/total/jobs").asInt())
        .isCloseTo(fit.get("held_share").asDouble(), within(1e-9));
    JsonNode range = run.at("/calibration/range/wait.mean");
    assertThat(range.get("low").asDouble())
        .isLessThanOrEqualTo(meanWait(log, site, "--set", "holds.use=none"))
        .isBetween(wait / 3, wait / 1.15);
    assertThat(range.get("high").asDouble())
        .isGreaterThanOrEqualTo(meanWait(log, site, "--set", "holds.use=all"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "compare --replications 2",
        "size --grow main --step 64 --target wait.mean<=9h"
      })
  void everyAnswerSaysThatTheFitIsRough(String command) {
    assertThat(Answers.command(command, log, "--site", site).out())
        .contains("a rough fit to log.swf")
        .containsIgnoringCase("expect mean wait");
  }

  @Test
  void theRangeOfASlowdownHasTheThresholdOfItsTarget() throws IOException {
    // No job responds in more than such a threshold, with holds or without.
    JsonNode sizing =
        Answers.json(
            "size --grow main --step 64 --first 100 --slowdown-threshold 999d --target bounded_slowdown.max<=2",
            log,
            "--site",
            site);

    assertThat(sizing.at("/calibration/range/bounded_slowdown.max/high").asDouble()).isEqualTo(1);
  }

  @Test
  void holdsTravelWithTheirJobs() {
    SiteFile file = SiteFile.read(site);
    Trace whole = Trace.read(log);
    Map<String, Long> holds = holds(file, whole);
    assertThat(holds.values()).filteredOn(hold -> hold > 0).hasSize(fit.get("held_jobs").asInt());

    for (Trace changed :
        List.of(
            Trace.read(log, TraceOptions.DEFAULTS.with("from", "5d").with("load", "1.3")),
            Histories.of(whole, Resampling.BLOCKS, 2, 1).draw(1),
            Histories.of(whole, Resampling.USERS, 2, 1).draw(1))) {
      assertThat(holds)
          .containsAllEntriesOf(holds(file.set("platforms.main.processors=+50%"), changed));
    }
  }

  private static Map<String, Long> holds(SiteFile file, Trace trace) {
    Holds holds = file.on(trace).holds();
    Map<String, Long> byId = new HashMap<>();
    for (int job = 0; job < trace.workload().size(); job++) {
      byId.put(trace.workload().id(job), holds.delay(trace.workload(), job));
    }
    return byId;
  }

  @Test
  void anotherTraceGetsTheRulesAndIsToldOfTheHolds() throws IOException {
    Path other = swf("other.swf", MadeJobs.draw(9, 1500, 128, 0.68));

    JsonNode causes = Answers.json("run --explain", other, "--site", site).get("wait_causes");

    assertThat(causes.get("held").asDouble()).isZero();
    assertThat(causes.get("limit").asDouble()).isPositive();
    assertThat(Answers.command("run", other, "--site", site).err())
        .contains("its holds are left out");
  }

  @Test
  void anotherTimeZoneIsPointedOut() {
    assertThat(Answers.command("run --timezone Asia/Tokyo", log, "--site", site).err())
        .contains("learnt in the time zone Europe/Berlin");
    assertThat(Answers.command("run", log, "--site", site).err()).doesNotContain("time zone");
  }

  @Test
  void aScheduleOfEasyOnNodesTeachesNothing(@TempDir Path out) throws IOException {
    Path examples = SharedData.root().resolve("examples");
    String bare = " --set outages= --set policy=easy --set platforms.gpu.speed=1 --site";
    Answers.json(
        "run" + bare,
        examples.resolve("site.yaml"),
        examples.resolve("gpu-jobs.txt"),
        "--out",
        out);

    JsonNode control =
        Answers.json(
            "calibrate" + bare,
            examples.resolve("site.yaml"),
            out.resolve("jobs.csv"),
            "--out",
            out.resolve("c.yaml"));

    assertThat(control.at("/before/weekly_error").asDouble()).isZero();
    assertThat(control.get("verdict").asText()).isEqualTo("good");
  }

  @Test
  void aCopyInAnotherFolderTakesTheHoldsAlong(@TempDir Path elsewhere) throws IOException {
    Path copy = elsewhere.resolve("copy.yaml");
    assertThat(Answers.command("site", site, "--out", copy).exit()).isZero();

    assertThat(meanWait(log, copy)).isEqualTo(meanWait(log, site));
    Files.writeString(
        elsewhere.resolve("copy.holds.csv"),
        "job_id,width,runtime,hold,hold_at_most\n1,1,5,soon,9\n");
    assertThat(Answers.command("site", copy).err()).contains("copy.holds.csv:2: hold \"soon\"");
  }

  @Test
  void aLogWithoutStartsOrWithMovedReleasesIsRefused() throws IOException {
    Path out = folder.resolve("never.yaml");
    Invocation bare =
        Answers.command(
            "calibrate --platform 128",
            swf("bare.swf", MadeJobs.draw(1, 20, 128, 0.5)),
            "--out",
            out);

    assertThat(bare.exit()).isEqualTo(2);
    assertThat(bare.err()).contains("recorded starts", "sacct -a");
    assertThat(Answers.command("calibrate --platform 128 --load 2", log, "--out", out).err())
        .contains("leave out --load");
    assertThat(Answers.command("calibrate --platform 128", log, "--out", log).err())
        .contains("it is an input");
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      hours.0={closed: Mon-Fry}            | is not a time of the week
      hours.0={closed: '09:00-09:00'}      | is not a time of the week
      hours.0={longer-than: 4h}            | needs the times at which it is closed
      queue.reservations=0                 | is not a whole number from 1
      queue.width=much                     | is not a number such as 1.5
      queue.half-life=0                    | must be above 0
      queue.bonuses.0={hours: 3}           | needs hours, and a user
      holds.use=some                       | is none of fitted, none, all
      holds.file=absent.csv                | absent.csv
      """)
  void aMistakeInALearntRuleIsNamed(String change, String message) {
    assertThatThrownBy(() -> SiteFile.read(site).set(change))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void hoursAndWeightsCanBeWrittenByHand() throws IOException {
    JsonNode shown =
        Answers.json(
            "site",
            site,
            "--set",
            "hours.0={wider-than: 8, closed: ['fri-mon 22:00-06:00', Wednesday]}",
            "--set",
            "queue.width=-0.5");

    assertThat(shown.at("/hours/0/closed"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrder(
            "Mon-Tue 00:00-06:00",
            "Sat-Sun 00:00-06:00",
            "Mon 22:00-24:00",
            "Fri-Sun 22:00-24:00",
            "Wed");
    assertThat(shown.at("/queue/width").asDouble()).isEqualTo(-0.5);
    assertThat(shown.get("policy").asText()).isEqualTo("priority");
  }

  private static double meanWait(Path trace, Path on, Object... more) throws IOException {
    return Answers.json(
            "run", Stream.concat(Stream.of(trace, "--site", on), Stream.of(more)).toArray())
        .at("/total/wait/mean")
        .asDouble();
  }
}
