package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final String HEADER = "id,release,runtime,width,estimate\n";

  /** One job passes a blocked one, one cannot run, and one is too wide for four processors. */
  private static final String JOBS =
      "a,100,60,2,60\nb,101,30,4,20\nc,102,20,2,50\nd,103,0,1,5\ne,104,9,9,9\n";

  @TempDir Path folder;

  @Test
  void printsATableAndWhatItRestsOn() throws IOException {
    Invocation run = gantry("run", trace(JOBS), "--platform", "4");

    assertThat(run.out())
        .isEqualTo(
            """
            platform  speed  processors  jobs  makespan  utilization  mean wait  p95 wait  bounded slowdown  mean queue  max queue
            p0            1           4     3    1m 30s        77.8%      19.7s       59s              1.66        0.66          1
            total         -           4     3    1m 30s        77.8%      19.7s       59s              1.66        0.66          1

            Work lost    22.4% of the work fits on no platform, and is in none of these figures.
            Policy       easy
            Makespan     90 s
            Lower bound  70 s, gap 28.57%
            Jobs         3 of 5 records; 1 backfilled
            Set aside    1 no_runtime, 1 too_wide
            Adjusted     1 estimate_raised
            """);
    assertThat(run.err()).startsWith("warning: ").contains("wider than every platform");
    assertThat(run.exit()).isZero();
  }

  @Test
  void writesEachJobWithItsProcessorsAndTheSummaryThatItPrints() throws IOException {
    Path out = folder.resolve("out");

    Invocation run =
        gantry(
            "run",
            trace(JOBS),
            "--platform",
            "1",
            "--platform",
            "fast=4@3",
            "--out",
            out,
            "--json");

    assertThat(Files.readAllLines(out.resolve("jobs.csv")))
        .containsExactly(
            "job_id,workload_name,submission_time,requested_number_of_resources,requested_time,"
                + "success,starting_time,execution_time,finish_time,waiting_time,turnaround_time,"
                + "stretch,allocated_resources,platform,backfilled,"
                + "user,account,partition,memory,gpus,allocated_nodes,reservation,qos,nodes,features,prediction",
            "a,w0,100,2,20,1,100,20,120,0,20,1,1-2,fast,0,,,,,0,,,,,,",
            "b,w0,101,4,10,1,120,10,130,19,29,2.9,1-4,fast,0,,,,,0,,,,,,",
            "c,w0,102,2,16.666667,1,102,6.666667,108.666667,0,6.666667,1,3-4,fast,1,,,,,0,,,,,,");
    assertThat(Files.readAllLines(out.resolve("platforms.csv")))
        .hasSize(3)
        .element(1)
        .isEqualTo("p0,1,0,1,0,0,0,0,0" + ",".repeat(15));
    assertThat(Files.readString(out.resolve("summary.json"))).isEqualTo(run.out());
    JsonNode summary = parse(run);
    assertThat(summary.get("workload"))
        .hasToString(
            "{\"records\":5,\"jobs\":3,\"set_aside\":{\"no_runtime\":1,\"too_wide\":1},"
                + "\"adjusted\":{\"estimate_raised\":1}}");
    assertThat(summary.at("/total/wait/p95").asDouble()).isEqualTo(19);
    assertThat(summary.at("/platforms/0/wait").isNull()).isTrue();
    assertThat(summary.at("/platforms/1/speed").asDouble()).isEqualTo(3);
    assertThat(summary.get("guarantee").isNull()).isTrue();
  }

  @Test
  void showsAPlannersGuaranteeAndWhatItKnew() throws IOException {
    Object[] words = {
      "run", trace(JOBS), "--platform=4", "--release=zero", "--policy=widest-first"
    };

    assertThat(gantry(words).out()).contains("Guarantee    2 OPT, proven", "\nNote  ");
    assertThat(parse(gantry(with(words, "--json"))).get("guarantee"))
        .hasToString("{\"statement\":\"2 OPT\",\"proven\":true,\"vacuous\":false}");
  }

  @Test
  void withoutEstimatesEasyStillBackfillsAndSaysThatItIsClairvoyant() throws IOException {
    Invocation run =
        gantry("run", trace("a,0,60,2,\nb,1,30,4,\nc,2,20,2,\n"), "--platform=4", "--json");

    assertThat(parse(run).get("backfilled").asInt()).isEqualTo(1);
    assertThat(run.err()).contains("clairvoyant");
  }

  @Test
  void timeNeitherDriftsNorStretchesShortJobs() throws IOException {
    String rows = "j,1700000000.1,0.000001,1,1\nk,1700000000.1,0.1,1,1\n".repeat(5000);

    JsonNode summary = parse(gantry("run", trace(rows), "--platform=1", "--json"));

    assertThat(summary.at("/total/makespan").asText()).isEqualTo("500.005");
    assertThat(summary.at("/total/utilization").asDouble()).isEqualTo(1);
  }

  @Test
  void anotherLocaleAndTimeZoneGiveTheSameBytes() throws IOException {
    Object[] words = {
      "run", trace(JOBS.repeat(50)), "--platform=3x4@1.1", "--policy=list:route=random", "--out"
    };
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    String first = gantry(with(words, folder.resolve("first"))).out();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
      assertThat(gantry(with(words, folder.resolve("second"))).out()).isEqualTo(first);
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }

    for (String file : List.of("jobs.csv", "platforms.csv", "summary.json")) {
      assertThat(folder.resolve("second/" + file))
          .hasSameBinaryContentAs(folder.resolve("first/" + file));
    }
  }

  @Test
  void textFromATraceIsNeitherAFormulaNorAnEscapeSequence() throws IOException {
    String escape = Character.toString(0x1b);
    Path out = folder.resolve("out");

    gantry(
        "run", trace("=1+1,0,1,1,1\nx" + escape + "[2J,0,1,1,1\n"), "--platform=2", "--out", out);
    Invocation refused =
        gantry(
            "run",
            trace("x" + escape + ",0,1,1,1\n"),
            "--platform=2",
            "--policy=easy:route=recorded");

    assertThat(Files.readString(out.resolve("jobs.csv"))).contains("\n'=1+1,", "\nx\\x1b[2J,");
    assertThat(refused.err()).contains("job x\\x1b has no partition");
  }

  @Test
  void neverWritesOverItsTrace() throws IOException {
    Path trace = Files.writeString(folder.resolve("platforms.csv"), HEADER + JOBS);

    Invocation run = gantry("run", trace, "--platform=4", "--out", folder);

    assertRefused(run, "it is an input");
    assertThat(trace).hasContent(HEADER + JOBS);
    assertThat(folder.toFile().list()).containsExactly("platforms.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--platform 4 --polcy easy | Did you mean --policy?",
        "--platform 4 8 | \"8\" is one too many",
        "--platform | Missing required parameter",
        "--platform 4@0 | needs a speed above 0",
        "--platform a=4 --platform a=4 | two platforms are named a",
        "--platform 4 --policy esay | Did you mean easy?",
        "--platform 4 --policy easy:order=shortes | Did you mean shortest?",
        "--platform 4 --policy easy:efficiency=0.7 | without mold=true",
        "--platform 4 --policy list:mold=true,efficiency=2 | from 0 to 1",
        "--platform 4 --policy fcfs:seed=2 | without route=random",
        "--platform 2x4 --policy easy:ties=pyss | one platform only",
        "--platform 1 | wider",
        "--json | --platform"
      })
  void badUsageGetsOneMessageWithTheRemedy(String options, String remedy) throws IOException {
    assertRefused(
        gantry(with(new Object[] {"run", trace(JOBS)}, (Object[]) options.split(" "))), remedy);
  }

  @Test
  void badTracesGetOneMessageWithThePlace() throws IOException {
    assertRefused(
        gantry("run", trace("a,0,1,four,1\n"), "--platform=4"), "trace.csv:2: width \"four\"");
    assertRefused(gantry("run", trace(""), "--platform=4"), "trace.csv");
    assertRefused(gantry("run", folder.resolve("absent.swf")), "absent.swf");
    assertRefused(
        gantry("run", trace("a,0,2000000000000,4,\n".repeat(2)), "--platform=4"), "time limit");
    assertRefused(
        gantry("run", trace("a,0,9999999,4,\n"), "--platform=4@0.000000001"), "time limit");
  }

  @Test
  void helpHasExamplesAndAMistypedCommandGetsAHint() {
    assertThat(gantry().out()).contains("Commands:", "policies", "Examples:");
    assertThat(gantry("help", "run").out()).contains("Usage: gantry run", "Examples:", "--load");
    assertRefused(gantry("rnu"), "Did you mean run?");
  }

  private static void assertRefused(Invocation run, String part) {
    assertThat(run.err()).startsWith("gantry: ").contains(part).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.exit()).isEqualTo(2);
  }

  private Path trace(String rows) throws IOException {
    return Files.writeString(folder.resolve("trace.csv"), HEADER + rows);
  }

  private static JsonNode parse(Invocation run) throws IOException {
    return new ObjectMapper().readTree(run.out());
  }

  private static Object[] with(Object[] words, Object... more) {
    List<Object> all = new ArrayList<>(List.of(words));
    all.addAll(List.of(more));
    return all.toArray();
  }
}
