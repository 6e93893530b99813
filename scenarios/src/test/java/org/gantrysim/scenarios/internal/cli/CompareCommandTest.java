package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Answers.SITE;
import static org.gantrysim.scenarios.internal.cli.Answers.command;
import static org.gantrysim.scenarios.internal.cli.Answers.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.reports.internal.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code compare} reports, and how sure it claims to be. */
class CompareCommandTest {
  private static final String COMPARE = "compare --first 1200 --policy fcfs --policy easy";

  @TempDir private Path folder;

  @Test
  void oneReplicationIsTheTraceItselfWithoutEnds() throws IOException {
    JsonNode comparison = json(COMPARE + " --replications 1", SITE);
    double fcfs = json("run --first 1200 --policy fcfs", SITE).at("/total/wait/mean").asDouble();
    double easy = json("run --first 1200 --policy easy", SITE).at("/total/wait/mean").asDouble();
    assertThat(comparison.get("baseline").asText()).isEqualTo("fcfs");
    assertThat(comparison.at("/policies/1/metrics/wait.mean/mean").asDouble()).isEqualTo(easy);
    assertThat(comparison.at("/policies/1/difference/wait.mean/mean").asDouble())
        .isEqualTo(easy - fcfs);
    assertThat(comparison.at("/policies/1/metrics/wait.mean/low").isNull()).isTrue();
    assertThat(comparison.at("/policies/1/difference/wait.mean/high").isNull()).isTrue();
  }

  @Test
  void policiesSeeTheSameDraws() throws IOException {
    JsonNode twin =
        json(
                "compare --first 1200 --policy easy --policy easy:order=arrival --replications 5",
                SITE)
            .at("/policies/1");
    assertThat(twin.at("/metrics/wait.mean/high").asDouble())
        .isGreaterThan(twin.at("/metrics/wait.mean/low").asDouble());
    assertThat(twin.get("difference"))
        .hasSize(Figure.COMMON.size())
        .allMatch(
            interval ->
                interval.get("low").asDouble() == 0 && interval.get("high").asDouble() == 0);
  }

  @Test
  void figuresDependOnTheSeedButNotOnThreadsOrOtherPolicies() throws IOException {
    JsonNode easy = json(COMPARE + " --replications 4 --threads 3", SITE).at("/policies/1/metrics");
    String alone = "compare --first 1200 --policy easy --replications 4 --threads 1";
    assertThat(json(alone, SITE).at("/policies/0/metrics")).isEqualTo(easy);
    assertThat(json(alone + " --seed 2", SITE).at("/policies/0/metrics")).isNotEqualTo(easy);
  }

  @Test
  void saysInWordsWhatADifferenceAmountsTo() {
    String text =
        command(
                "compare --first 1200 --policy easy --policy fcfs --policy conservative --statistic wait.mean,busy",
                SITE)
            .out();
    assertThat(text)
        .contains("20 replications, resampled in blocks of 3 days")
        .containsPattern("fcfs +mean wait .* higher\n")
        .containsPattern("conservative +mean wait .* within noise\n")
        .containsPattern("fcfs +processor time .* no difference\n");
  }

  @Test
  void showsRecordedWaitsAndFlagsThemWhenSomeAreMissing() throws IOException {
    String header = "id,release,runtime,width,wait\n";
    Path all = Files.writeString(folder.resolve("all.csv"), header + "1,0,10,1,30\n2,5,10,1,90\n");
    Path some = Files.writeString(folder.resolve("some.csv"), header + "1,0,10,1,30\n2,5,10,1,\n");
    String words = "compare --platform 1 --policy fcfs --policy easy";
    assertThat(json(words, all).at("/recorded/wait/mean").asDouble()).isEqualTo(60);
    assertThat(json(words, all).at("/policies/0/as_traced/wait/mean").asDouble()).isEqualTo(2.5);
    assertThat(command(words, all).out()).containsPattern("recorded +2 +1m 00s");
    assertThat(command(words, some).out()).containsPattern("recorded \\(different jobs\\) +1 +30s");
    assertThat(json(COMPARE + " --replications 1", SITE).get("recorded").isNull()).isTrue();
  }

  @Test
  void aHistoryInWhichNoJobFitsIsLeftOutAndCounted() throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("wide.csv"),
            "id,release,runtime,width\n1,0,10,1\n2,50,10,9\n3,99,10,9\n");
    JsonNode comparison = json("compare --platform 2 --policy fcfs --policy easy", trace);
    int left = comparison.get("replications").asInt();
    assertThat(left).isBetween(1, 19);
    assertThat(comparison.get("notes").toString())
        .contains((20 - left) + " of the resampled histories");
    assertThat(comparison.at("/workload/set_aside/too_wide").asInt()).isEqualTo(2);
  }

  @Test
  void batchesGiveOneRunIntervalsAfterItsWarmup() throws IOException {
    JsonNode whole = json(COMPARE + " --warmup 200jobs --replications 1", SITE).at("/policies/1");
    JsonNode batched = json(COMPARE + " --warmup 200jobs --batches 5", SITE).at("/policies/1");
    assertThat(batched.at("/metrics/jobs/mean").asInt()).isEqualTo(1000);
    for (String figure :
        List.of("/metrics/wait.p95", "/difference/bounded_slowdown.mean", "/metrics/utilization")) {
      assertThat(batched.at(figure + "/mean")).isEqualTo(whole.at(figure + "/mean"));
      assertThat(batched.at(figure + "/high").asDouble())
          .isGreaterThan(batched.at(figure + "/mean").asDouble());
    }
  }

  @Test
  void warnsOfBatchesOfAQueueThatKeepsGrowing() {
    assertThat(command(COMPARE + " --load 4 --batches 10", SITE).out())
        .contains("fcfs: neighbouring batches have similar waits");
  }

  @Test
  void saysWhenResamplingUnderstatesTheWaits() throws IOException {
    // Twenty users all submit on the first day, and resampling spreads them out.
    StringBuilder trace = new StringBuilder("id,release,runtime,width,user\n0,900000,1,1,0\n");
    IntStream.rangeClosed(1, 20).forEach(user -> trace.append(user + ",0,1000,1," + user + "\n"));
    assertThat(
            command(
                    "compare --platform 1 --policy fcfs --resample users",
                    Files.writeString(folder.resolve("burst.csv"), trace))
                .out())
        .contains("Warning: fcfs: the mean wait is ", "but 2h 31m on the trace as it is");
    assertThat(
            command(
                    "size --target wait.mean<=10m --replications 20 --resample users",
                    folder.resolve("burst.csv"))
                .out())
        .contains("the trace as it is misses wait.mean<=10m");
  }

  @Test
  void saysWhatAPlannerKnewThoughEachHistoryHasOtherBatches() {
    assertThat(
            command(
                    "compare --first 200 --policy easy --policy widest-first --replications 3",
                    SITE)
                .out())
        .contains("\nwidest-first: Planned on known run times, in batches.\n");
  }

  @Test
  void saysWhenResamplingOverstatesTheWaits() throws IOException {
    // Twenty users take turns, a week each, and resampling makes them meet.
    StringBuilder trace = new StringBuilder("id,release,runtime,width,user\n");
    IntStream.range(0, 20)
        .forEach(user -> trace.append(user + "," + user * 604_800 + ",1000,1," + user + "\n"));
    Path turns = Files.writeString(folder.resolve("turns.csv"), trace);
    String words = "compare --platform 1 --policy fcfs --policy easy";
    assertThat(command(words + " --resample users", turns).out())
        .contains("but 0s on the trace as it is", "The table marks 1 more")
        .containsPattern("fcfs .* far from the trace as it is\n");
    assertThat(command(words + " --resample users --json", turns).err())
        .contains("warning: fcfs: the mean wait is");
    assertThat(json(words + " --resample users", turns).at("/policies/0/drift").asBoolean())
        .isTrue();
    assertThat(json(words, turns).at("/policies/0/metrics/wait.mean/mean").asDouble()).isZero();
    assertThat(command(words, turns).out()).doesNotContain("Warning");
  }

  /** The figures are those that release 0.1.0 prints. */
  @ParameterizedTest
  @CsvSource({
    "--load 1, by user and week, 2471.261957860807",
    "--load 1.3, by user and week, 9494.459910819129",
    "--first 1200, by user and day, 3406.4126866026572",
    "--first 200, by user and eighth of the trace, 507.1923187688695",
    "--first 200 --release zero, by job, 5931.913333333333"
  })
  void resamplingByUserKeepsTheDrawsOfTheFirstRelease(String options, String method, double wait)
      throws IOException {
    JsonNode comparison =
        json("compare --policy easy --replications 3 --seed 5 --resample users " + options, SITE);
    assertThat(comparison.get("method").asText()).isEqualTo("resampled " + method);
    assertThat(comparison.at("/policies/0/metrics/wait.mean/mean").asDouble()).isEqualTo(wait);
  }

  @Test
  void setsTheTraceAsItIsBesideEachInterval() throws IOException {
    JsonNode once = json(COMPARE + " --replications 1", SITE).at("/policies/1");
    JsonNode beside =
        json(COMPARE + " --replications 3 --out", folder, SITE).at("/policies/1/as_traced");
    assertThat(beside.at("/metrics/queue.mean")).isEqualTo(once.at("/metrics/queue.mean/mean"));
    assertThat(beside.at("/difference/wait.p95")).isEqualTo(once.at("/difference/wait.p95/mean"));
    assertThat(Answers.rows(folder.resolve("compare.csv")))
        .filteredOn(
            row -> row.get("policy").equals("easy") && row.get("statistic").equals("wait.p95"))
        .extracting(row -> row.get("as_traced"))
        .containsExactly(once.at("/metrics/wait.p95/mean").asText());
    assertThat(command(COMPARE + " --replications 3", SITE).out())
        .containsPattern("\neasy .*\n  as it is +1h 25m ");
  }

  @Test
  void drawsFromThePeriodThatTheTraceReallyCovers() throws IOException {
    StringBuilder trace = new StringBuilder("id,release,runtime,width\nearly,0,1800,1\n");
    IntStream.range(0, 720)
        .forEach(hour -> trace.append(hour + "," + (2000 + hour) * 3600 + ",1800,1\n"));
    JsonNode comparison =
        json(
            "compare --platform 1 --policy easy",
            Files.writeString(folder.resolve("month.csv"), trace));
    assertThat(comparison.at("/policies/0/metrics/utilization/mean").asDouble())
        .isBetween(0.49, 0.51);
    assertThat(comparison.at("/policies/0/as_traced/jobs").asInt()).isEqualTo(720);
    assertThat(comparison.get("notes").toString()).contains("leave out 1 job", "only 4 weeks");
  }

  @Test
  void saysThatSeveralPlatformsAreOneMachine() {
    Invocation bare = command(COMPARE + " --replications 1 --platform 100 --platform 128", SITE);
    assertThat(bare.out()).contains("on one machine of 228 processors");
    assertThat(bare.err()).contains("here of 228 processors", "platforms: { a: [100], b: [128] }");
    assertThat(command(COMPARE + " --replications 1 --platform a=100 --platform b=128", SITE).err())
        .isEmpty();
  }

  @Test
  void aDifferenceThatRoundsToNothingIsNoVerdict() throws IOException {
    // Backfilling the last job saves one second of 200,001.
    Path trace =
        Files.writeString(
            folder.resolve("tiny.csv"),
            "id,release,runtime,width\n1,0,100000,1\n2,0,100000,2\n3,0,1,1\n");
    assertThat(
            command("compare --platform 2 --policy fcfs --policy easy --replications 1", trace)
                .out())
        .containsPattern("makespan +-1s +0.0% +negligible\n")
        .containsPattern("utilization +0.0% +0.0% +negligible\n")
        .containsPattern("mean wait .* lower in this one run\n");
  }

  @Test
  void givesTheShareOfWorkLostAndTheReasonToDistrustTheWaits() throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("wide.csv"),
            "id,release,runtime,width,wait\n1,0,100,1,900\n2,500,100,3,900\n");
    String words = "compare --platform 2 --policy easy --replications 1";
    assertThat(json(words, trace).get("work_lost").asDouble()).isEqualTo(0.75);
    assertThat(json(words, trace).at("/recorded/doubt").asText()).contains("not to be trusted");
    assertThat(command(words, trace).out()).contains("75.0% of the work", "not to be trusted");
  }

  @Test
  void writesWhatItPrints() throws IOException {
    Invocation invocation = command(COMPARE + " --replications 2 --json --out", folder, SITE);
    assertThat(folder.resolve("compare.json")).hasContent(invocation.out());
    assertThat(Answers.rows(folder.resolve("compare.csv"))).hasSize(2 * Figure.COMMON.size());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--replications 0 | --replications",
        "--resample weeks | choose blocks or users",
        "--batches 1 | --batches",
        "--batches 5 --replications 5 | not both",
        "--batches 2000 | fewer jobs",
        "--warmup 0.05 | needs a unit",
        "--warmup 99d | leaves none",
        "--statistic wait | there is no statistic",
        "--policy esy | Did you mean easy?"
      })
  void refusesBadOptions(String options, String message) {
    Invocation refused = command(COMPARE + " " + options, SITE);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
    assertThat(refused.out()).isEmpty();
  }
}
