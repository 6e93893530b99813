package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Answers.SITE;
import static org.gantrysim.scenarios.internal.cli.Answers.command;
import static org.gantrysim.scenarios.internal.cli.Answers.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code size} against trying every size, and on targets that it must not meet by cheating. */
class SizeCommandTest {
  @TempDir private Path folder;

  /** Four jobs of width 2 and 100 s at once, and much later one of width 3. */
  private Path small() throws IOException {
    return Files.writeString(
        folder.resolve("small.csv"),
        "id,release,runtime,width\n1,0,100,2\n2,0,100,2\n3,0,100,2\n4,0,100,2\n5,900,100,3\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"wait.p95<=3h", "wait.mean<=20m", "queue.max<=25", "bounded_slowdown.mean<30"})
  void agreesWithTryingEverySize(String text) throws IOException {
    Trace trace = Trace.read(SITE, TraceOptions.DEFAULTS.with("first", "300"));
    Target target = Target.parse(text);
    int fewest =
        IntStream.iterate(64, size -> size + 1)
            .filter(
                size ->
                    target.metBy(
                        target
                            .figure()
                            .of(
                                Gantry.replay(trace, Platform.parse("" + size), "easy")
                                    .statistics()
                                    .total())))
            .findFirst()
            .orElseThrow();
    JsonNode sizing = json("size --first 300 --target " + text, SITE);
    assertThat(fewest).isGreaterThan(64);
    assertThat(sizing.get("processors").asInt()).isEqualTo(fewest);
    assertThat(sizing.get("exhaustive").asBoolean()).isTrue();
    assertThat(sizing.get("tried"))
        .extracting(point -> point.get("processors").asInt())
        .contains(fewest - 1, fewest + 1);
    assertThat(sizing.at("/check/replications").asInt()).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--target wait.max<=0 | 8",
        "--target wait.max<=100 | 4",
        "--target wait.max<100 | 8",
        "--target wait.max<=1d | 3",
        "--target wait.max<=1d --target queue.max<=1 | 6",
        "--target utilization<=10% | 11",
        "--target utilization>=0.2 --target wait.max<=100 | 4",
        "--target wait.max<=50 --speed 2 | 4",
        "--target wait.max<=0 --platform 4 | 4",
        "--target wait.max<=100 --platform p1=4 | 0",
        "--target wait.max<=1d --platform 2 | 3",
        "--target response.max<=50 --platform 4 --speed 2 | 8"
      })
  void findsTheFewestAndNeverSetsAJobAside(String options, int processors) throws IOException {
    JsonNode sizing = json("size " + options, small());
    assertThat(sizing.get("processors").asInt()).isEqualTo(processors);
    assertThat(sizing.get("tried")).allMatch(point -> point.at("/metrics/jobs/mean").asInt() == 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--target response.max<=99 | none meets response.max<=99.",
        "--target utilization>=99% | none meets utilization>=99%.",
        "--target wait.max<=0 --target utilization>=30% | together."
      })
  void anUnreachableTargetExitsWithOne(String options, String message) throws IOException {
    Invocation text = command("size " + options, small());
    assertThat(text.exit()).isEqualTo(1);
    assertThat(text.out()).contains(message);
    assertThat(
            new ObjectMapper()
                .readTree(command("size --json " + options, small()).out())
                .get("processors")
                .isNull())
        .isTrue();
  }

  @Test
  void withReplicationsTheWholeIntervalMeetsTheTarget() throws IOException {
    JsonNode sizing =
        json("size --first 300 --target wait.mean<=20m --replications 4 --out", folder, SITE);
    assertThat(sizing.get("tried"))
        .allMatch(
            point ->
                point.get("met").asBoolean()
                    == point.at("/metrics/wait.mean/high").asDouble() <= 1200)
        .anyMatch(
            point ->
                !point.get("met").asBoolean()
                    && point.at("/metrics/wait.mean/mean").asDouble() <= 1200);
    assertThat(Answers.rows(folder.resolve("size.csv"))).hasSize(sizing.get("tried").size());
  }

  @Test
  void leadsWithASizeAboveWhichNoneMisses() throws IOException {
    String command = "size --first 300 --target wait.p95<=3h";
    Trace trace = Trace.read(SITE, TraceOptions.DEFAULTS.with("first", "300"));
    IntPredicate met =
        size ->
            Figure.WAIT_P95.of(
                    Gantry.replay(trace, Platform.parse("" + size), "easy").statistics().total())
                <= 3 * 3600;
    JsonNode sizing = json(command, SITE);
    int safe = sizing.get("safe_processors").asInt();
    assertThat(safe).isGreaterThan(sizing.get("processors").asInt());
    assertThat(IntStream.rangeClosed(safe, safe * 3 / 2)).allMatch(met::test);
    assertThat(met.test(safe - 1)).isFalse();
    assertThat(sizing.at("/safe_range/untried").asInt(-1)).isZero();
    assertThat(command(command, SITE).out())
        .containsSubsequence(
            "The safe size for wait.p95<=3h: " + safe,
            "The fewest is",
            "|x",
            "no, the last miss",
            "yes, safe",
            "Every size from " + safe);
  }

  @Test
  void saysWhatWasNotTriedAndTriesTheSameOnAnyThreads() throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("wide.csv"), "id,release,runtime,width\n1,0,100,5000\n2,0,100,5000\n");
    String text = command("size --target wait.max<=0 --threads 1", trace).out();
    assertThat(text)
        .contains("Of the 5,001 sizes from 10,000 to 15,000", "at most 32 apart", "was not tried");
    assertThat(command("size --target wait.max<=0 --threads 3", trace).out()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--target wait.max<=1d | Today's machine (128 processors, by the trace's header) already meets",
        "--target wait.max<=1d --speed 2 | Today's machine (128 processors, by the trace's header) already meets",
        "--target wait.max<=1d --platform 200 | Today's machine (p0=200) already meets",
        "--target wait.max<=0 | The safe size for",
        "--target wait.max<=1d --platform 8 | The safe size to add"
      })
  void saysFirstIfTodaysMachineWillDo(String options, String first) {
    Invocation sizing = command("size --first 300 " + options, SITE);
    assertThat(sizing.out().lines().skip(3).findFirst().orElseThrow()).startsWith(first);
    assertThat(sizing.err()).doesNotContain("set aside");
  }

  @Test
  void aLeastUtilizationSetsACeiling() throws IOException {
    // 1,100 processor-seconds in 1,000 s: 22% of 5 processors, and 18% of 6.
    assertThat(command("size --target utilization>=0.2 --target wait.max<=100", small()).out())
        .contains(": 4 processors.", "Stay below 6: more processors work against utilization>=0.2");
  }

  @Test
  void aStrayEarlyJobDoesNotLowerTheUtilization() throws IOException {
    StringBuilder jobs = new StringBuilder("id,release,runtime,width\nstray,0,60,1\n");
    for (int hour = 0; hour < 48; hour++) {
      jobs.append(hour + "," + (1000 + hour) * 3600 + ",3600,4\n");
    }
    Path trace = Files.writeString(folder.resolve("stray.csv"), jobs);
    JsonNode sizing = json("size --target utilization>=90%", trace);
    assertThat(sizing.get("safe_processors").asInt()).isEqualTo(4);
    assertThat(sizing.at("/tried/0/metrics/utilization/mean").asDouble()).isEqualTo(1);
    assertThat(sizing.get("notes").toString()).contains("period that it really covers");
  }

  /** Two jobs of 4 processors and 100 s, which really waited 1,000 s and then ran side by side. */
  private Path recorded() throws IOException {
    String job = " 0 1000 100 4 -1 -1 4 100 -1 1 1 1 1 1 1 -1 -1\n";
    return Files.writeString(folder.resolve("real.swf"), "; MaxProcs: 8\n1" + job + "2" + job);
  }

  @Test
  void setsTheRecordedWaitsBesideTheReplayOnTheTracesOwnMachine() throws IOException {
    Invocation sizing = command("size --target wait.max<=1h --out", folder, recorded());
    JsonNode json = new ObjectMapper().readTree(folder.resolve("size.json").toFile());
    assertThat(json.get("safe_processors").asInt()).isEqualTo(4);
    assertThat(json.at("/recorded/wait/mean").asInt()).isEqualTo(1000);
    assertThat(json.at("/recorded/mean_ratio").asDouble(-1)).isZero();
    assertThat(sizing.out()).contains("not to be trusted", "own 8 processors");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("A poor fit to the recorded waits", "\"weeks\":");
    assertThat(sizing.err()).isEmpty();
  }

  @Test
  void doesNotPassTheReplayOffAsTodaysService() throws IOException {
    assertThat(command("size --target wait.max<=10m", recorded()).out())
        .contains("already meets", "But the recorded waits miss wait.max<=10m.");
    assertThat(command("size --target wait.max<=1h", recorded()).out()).doesNotContain("But the");
  }

  @Test
  void holdsTheRecordedPeakAgainstTodaysMachineAndNotTheSizesTried() throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("threads.swf"),
            Files.readString(recorded()).replace("MaxProcs", "Note"));
    assertThat(command("size --target wait.max<=1h --platform 4", trace).err())
        .containsOnlyOnce("the recorded peak, at least 8");
    assertThat(command("size --target wait.max<=1h", trace).err()).isEmpty();
  }

  @Test
  void warnsWhereTheHistoriesAreFarFromTheTraceAsItIs() throws IOException {
    // Twenty users take turns every week, and collide once each one's weeks are drawn apart.
    StringBuilder jobs = new StringBuilder("id,release,runtime,width,user\n");
    for (int week = 0; week < 8; week++) {
      for (int user = 0; user < 20; user++) {
        long release = week * 604_800L + (user + week) % 20 * 3600L;
        jobs.append(week + "-" + user + "," + release + ",3600,4,u" + user + "\n");
      }
    }
    Path trace = Files.writeString(folder.resolve("turns.csv"), jobs);
    String command = "size --target wait.mean<=1d --replications 10 --resample ";
    Invocation apart = command(command + "users", trace);
    assertThat(apart.err()).contains("over the resampled histories, but 0s on the trace as it is");
    assertThat(apart.out()).contains("trace as it is");
    assertThat(json(command + "users", trace).at("/tried/0/original/wait.mean/mean").asInt(-1))
        .isZero();
    assertThat(command(command + "blocks", trace).err()).doesNotContain("resampled histories");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wait.p95",
        "wait.p90<=1h",
        "wait.p95<=soon",
        "utilization>=80",
        "queue.max<=-1",
        "wait.p95=1h"
      })
  void refusesAMalformedTarget(String target) {
    Invocation refused = command("size --target " + target, SITE);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("target \"" + target + "\"");
  }
}
