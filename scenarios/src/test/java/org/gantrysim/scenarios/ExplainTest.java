package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --explain} and {@code --explain-job}, on cases that can be worked out by hand. */
class ExplainTest {
  private static final String NODES =
      "platforms: { n: { nodes: 2, cpus: 4, memory: 1000, gpus: 1 } }\n";
  private static final String COLUMNS = "id,release,runtime,width,nodes,memory,gpus,user";

  @TempDir Path folder;

  /** Job z waits 90 s, while the others run. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
      a,0,100,7,,,,u z,10,5,2,,,,v # # processors # 1 free, and it needed 2 # for processors
      a,0,100,2,2,,2,u z,10,5,1,,,1,v # # gpus # 0 free, and it needed 1 # for GPUs; more CPU nodes would not help.
      a,0,100,2,2,1800,,u z,10,5,1,,300,,v # # memory # 200 MiB free, and it needed 300 MiB # for memory
      a,0,100,4,2,,,u z,10,5,3,1,,,v # # fragmentation # 4 processors free, but not on nodes that fit it # while enough was free
      a,0,100,1,,,,u z,10,5,1,,,,u # limits: [{per: user, cpus: 8}, {per: user, running-jobs: 1}] # limit # at most 1 running job per user (limits.1) # at a limit
      a,0,100,1,,600,,u z,10,5,1,,600,,v # limits: [{cpus: 8, memory: 1000}] # limit # at most 1000 MiB in all (limits.0) # at a limit
      a,0,5,1,,,,u z,10,5,8,,,,v # outages: [{from: 8, to: 100, platform: n, nodes: 1}] # outage # an outage of 1 node of n, from 8 s to 100 s # for outages
      a,0,5,1,,,,u z,10,50,1,,,,v # outages: [{from: 59, to: 100, planned: true}] # outage # a planned outage of all of n # for outages
      """)
  void namesTheOneThingThatAJobLacks(
      String jobs, String rules, String cause, String particulars, String sentence)
      throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"), NODES + Objects.requireNonNullElse(rules, ""));
    Path trace = csv(jobs);
    JsonNode summary =
        json("run", trace, "--site", site, "--explain", "--explain-job", "z", "--json");

    assertThat(nonZero(summary.get("wait_causes"))).isEqualTo(Map.of(cause, "90"));
    assertThat(summary.get("wait_causes"))
        .hasSize(9)
        .isEqualTo(summary.at("/platforms/0/wait_causes"))
        .isEqualTo(summary.at("/explained_jobs/0/wait_causes"));
    assertThat(summary.at("/explained_jobs/0/spans/0/detail").asText()).startsWith(particulars);
    assertThat(gantry("run", trace, "--site", site, "--explain").out().lines().toList())
        .last(STRING)
        .startsWith("100% of waiting was " + sentence);
  }

  @Test
  void aJobThatFitsBehindTheHeadWaitsForPriorityAndHardwareIsNotRuledOut() throws IOException {
    Path trace =
        csv("a,0,100,3,,,, b,90,10,4,,,, c,90,5,1,,,, d,90,5,1,,,, e,90,5,1,,,, f,90,5,1,,,,");
    JsonNode summary =
        json("run", trace, "--platform", 4, "--policy", "fcfs", "--explain", "--json");

    assertThat(nonZero(summary.get("wait_causes")))
        .isEqualTo(Map.of("processors", "50", "priority", "40"));
    assertThat(summary.get("explanation").asText())
        .isEqualTo(
            "56% of waiting was for processors; more processors may shorten it. Another 44% was by jobs that fitted, and that the policy kept back.");
  }

  @Test
  void aHoldComesBeforeClosedHoursAndTheyBeforeALimit() {
    Workload jobs = Workload.builder().add(0, 3 * Time.HOUR, 1).add(0, Time.HOUR, 2).build();
    Site site =
        Site.of(Platform.parse("4"))
            .withHolds((all, job) -> job * 30 * Time.MINUTE)
            .withHours(
                List.of(
                    new ClosedHours(
                        0,
                        1,
                        Set.of(),
                        List.of(new ClosedHours.Span(0, 60), new ClosedHours.Span(150, 240)))),
                ZonedDateTime.parse("2026-01-05T00:00Z"))
            .withLimits(
                List.of(new Limit(Set.of(), Map.of(), Map.of(Limit.Amount.RUNNING_JOBS, 1L))));
    Result result = Gantry.replay(Trace.of(jobs, "made up"), site, "easy");

    assertThat(result.waitCauses().seconds().values())
        .map(BigDecimal::intValueExact)
        .containsExactly(1800, 7200, 5400, 0, 0, 0, 0, 0, 0);
    assertThat(result.explain().toText())
        .contains("50% of waiting was for opening hours; more hardware would not help with that.");
  }

  @Test
  void aJobThatFitsComesToWaitForAPlannedOutageOnceItsEstimateReachesIt() {
    Workload jobs = Workload.builder().add(0, 30 * Time.SECOND, 1).build();
    Site site =
        Site.of(Platform.parse("1"))
            .withOutages(List.of(new Outage(50 * Time.SECOND, 60 * Time.SECOND, true)));
    Policy late =
        new Policy() {
          @Override
          public void arrived(int job) {}

          @Override
          public void decide(Simulation simulation) {
            if (simulation.now() == 60 * Time.SECOND) {
              simulation.start(0, 0);
            }
          }
        };
    WaitCauses causes = Gantry.replayWith(Trace.of(jobs, "one"), site, "late", late).waitCauses();

    assertThat(causes.of(WaitCause.PRIORITY)).isEqualByComparingTo("20");
    assertThat(causes.of(WaitCause.OUTAGE)).isEqualByComparingTo("40");
  }

  @Test
  void processorsThatAreFreeInDifferentPoolsAreFragmentation() throws IOException {
    Trace trace = Trace.read(csv("a,0,100,3,,,, b,0,100,3,,,, z,10,5,2,,,,"));

    assertThat(
            Gantry.replay(trace, Platform.parse("4", "4"), "easy")
                .waitCauses()
                .of(WaitCause.FRAGMENTATION))
        .isEqualByComparingTo("90");
  }

  @ParameterizedTest
  @ValueSource(strings = {"easy", "easy:mold=true", "widest-first"})
  void causesAddUpExactlyByPlatformAndGroupAfterAWarmup(String policy) {
    Random random = new Random(3);
    Workload.Builder drawn = Workload.builder();
    for (int job = 0; job < 200; job++) {
      drawn
          .add(job * 1_300_007L, 1 + random.nextInt(9_000_000), 1 + random.nextInt(6))
          .user(random.nextInt(4));
      if (job % 3 == 0) {
        drawn.speedUp(SpeedUp.parse("amdahl:0.1"));
      }
    }
    Workload jobs = drawn.build();
    Result result =
        Gantry.replay(Trace.of(jobs, "drawn"), Platform.parse("6", "4@1.5"), policy)
            .explain()
            .by("user")
            .afterWarmup("20jobs");
    long waited =
        IntStream.range(20, 200)
            .mapToLong(job -> result.schedule().start(job) - jobs.release(job))
            .sum();

    assertThat(result.waitCauses().total())
        .isPositive()
        .isEqualByComparingTo(BigDecimal.valueOf(waited, 6));
    for (WaitCause cause : WaitCause.values()) {
      assertThat(result.waitCauses().of(cause))
          .isEqualTo(result.waitCauses(0).of(cause).add(result.waitCauses(1).of(cause)))
          .isEqualTo(
              result.groups("user").stream()
                  .map(group -> group.waitCauses().of(cause))
                  .reduce(BigDecimal.ZERO, BigDecimal::add));
    }
  }

  @Test
  void aWaitOfHundredsOfSpansIsToldInAFewLines() throws IOException {
    StringBuilder jobs = new StringBuilder("a,0,2000,2,2,1800,,u z,0,5,3,,300,,v");
    IntStream.range(0, 200)
        .forEach(job -> jobs.append(" s" + job + "," + (10 * job + 1) + ",5,4,,,,u"));
    Path site = Files.writeString(folder.resolve("site.yaml"), NODES);
    JsonNode told =
        json("run", csv(jobs.toString()), "--site", site, "--explain-job", "z", "--json")
            .at("/explained_jobs/0");

    assertThat(told.get("spans")).hasSize(401);
    assertThat(told.get("story")).hasSize(6);
    assertThat(told.get("story").toString())
        .contains("in 401 spans", "200  16m 40s  processors  2 free, and it needed 3");
  }

  @Test
  void answersForAnIdThatStandsTwiceWasSetAsideOrIsUnknown() throws IOException {
    Path trace = csv("a,0,10,9,,,, a,1,10,4,,,, a,2,10,4,,,, 7_1,3,10,1,,,, gone,4,0,1,,,,");
    Invocation unknown = gantry("run", trace, "--platform", 4, "--explain-job", "gone");

    assertThat(gantry("run", trace, "--platform", 4, "--explain-job", "a").out())
        .containsSubsequence(
            "Job a (1 of 3",
            "did not run: it is wider than every platform",
            "Job a (2 of 3",
            "did not wait",
            "Job a (3 of 3",
            "waited 9s");
    assertThat(unknown.exit()).isEqualTo(2);
    assertThat(unknown.err())
        .contains("none of its 4 jobs has the id \"gone\"", "set aside (1 no_runtime)");
    assertThat(gantry("run", trace, "--platform", 4, "--explain-job", "7").err())
        .contains("such as \"7_1\"");
  }

  @Test
  void saysThatAJobWasWithdrawn() {
    Workload jobs =
        Workload.builder()
            .add(0, 1, 1)
            .build()
            .withWithdrawn(Workload.builder().add(0, 1, 1).id("left").build());
    Result result = Gantry.replay(Trace.of(jobs, "two"), Platform.parse("1"), "easy");

    assertThatThrownBy(() -> result.explainJob("left"))
        .hasMessageContaining("never started on the real machine");
  }

  @Test
  void saysSoIfNoJobWaitedAndNothingWithoutTheFlag() throws IOException {
    Path trace = csv("a,0,10,1,,,,");

    assertThat(gantry("run", trace, "--platform", 1, "--explain").out())
        .endsWith("\nNo job waited.\n");
    assertThat(gantry("run", trace, "--platform", 1, "--json").out())
        .doesNotContain("wait_causes", "groups");
  }

  private Path csv(String jobs) throws IOException {
    return Files.writeString(
        folder.resolve("jobs.csv"), COLUMNS + "\n" + jobs.replace(' ', '\n') + "\n");
  }

  static JsonNode json(Object... arguments) throws IOException {
    Invocation command = gantry(arguments);
    assertThat(command.exit()).as(command.err()).isZero();
    return new ObjectMapper().readTree(command.out());
  }

  private static Map<String, String> nonZero(JsonNode causes) {
    return causes.properties().stream()
        .filter(cause -> cause.getValue().asDouble() > 0)
        .collect(Collectors.toMap(Map.Entry::getKey, cause -> cause.getValue().asText()));
  }
}
