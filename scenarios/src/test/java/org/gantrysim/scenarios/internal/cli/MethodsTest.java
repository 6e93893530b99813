package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gantrysim.engine.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A planner's run, and every answer made of such runs, says what made the plans. */
class MethodsTest {
  private static final String CHEAP = "LPT; the construction did not run";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "strips | The full construction | configuration LP, Algorithm 8",
        "clusters | The full construction | the LP for small jobs",
        "sequential | The construction | configuration program, Algorithm 9"
      })
  void eachPageHasACommandOnWhichTheConstructionRunsAtTheStatedRatio(
      String page, String heading, String branch) throws IOException {
    String text = Files.readString(SharedData.root().resolve("docs/papers/" + page + ".md"));
    String[] parts = text.substring(text.indexOf("## " + heading + "\n")).split("```(sh)?\n", 3);
    JsonNode run = null;
    for (String command : parts[1].lines().toList()) {
      Object[] words =
          Stream.of((command.contains(" run ") ? command + " --json" : command).split(" "))
              .skip(1)
              .map(
                  word ->
                      word.startsWith("target/")
                          ? folder.resolve(word)
                          : word.startsWith("examples/") ? SharedData.root().resolve(word) : word)
              .toArray();
      run = json(words);
    }

    assertThat(run.get("method").asText()).startsWith("the construction: ").contains(branch);
    Matcher stated = Pattern.compile("(\\S+) times the lower bound").matcher(parts[2]);
    assertThat(stated.find()).isTrue();
    assertThat(1 + run.get("gap").asDouble())
        .isCloseTo(Double.parseDouble(stated.group(1)), within(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "strips-afptas:pure=true | 4 | plain NFDH, as the jobs are too few to group",
        "strips-afptas:pure=true | 400 | plain NFDH, as no job is wide",
        "strips-2approx:pure=true | 4 | Steinberg's algorithm alone, as there is one platform",
        "strips-2approx:pure=true | 2x2 | the construction: bins by best fit, Algorithm 3",
        "clusters-2approx:pure=true | 4 | list scheduling alone, as there is one cluster",
        "clusters-fast | 4 | list scheduling; the construction (the 3/2 schedule) gave no shorter plan",
        "eptas | 4 | " + CHEAP
      })
  void aRunNamesWhatReallyMadeItsPlan(String policy, String platform, String method)
      throws IOException {
    assertThat(
            gantry("run", trace(), "--release", "zero", "--platform", platform, "--policy", policy)
                .out())
        .contains("\nMethod       " + method + "\n");
  }

  @Test
  void aRunCountsItsBatchesAndAQueuePolicyHasNoMethod() throws IOException {
    Path out = folder.resolve("out");

    assertThat(gantry("run", trace(), "--platform", 4, "--policy", "eptas", "--out", out).out())
        .contains(CHEAP + " (2 of 2 batches)");
    assertThat(out.resolve("report.html")).content().contains("Method: " + CHEAP);
    assertThat(out.resolve("summary.json")).content().contains("\"methods\"", CHEAP);
    assertThat(json("run", trace(), "--platform", 4, "--json").has("method")).isFalse();
  }

  @Test
  void theGapLeadsOnlyWhereTheGuaranteeSaysNothing() throws IOException {
    assertThat(
            gantry(
                    "run",
                    trace(),
                    "--platform",
                    1,
                    "--release",
                    "zero",
                    "--policy",
                    "strips-afptas")
                .out())
        .contains(
            "Guarantee    the makespan is optimal, by the lower bound; 1.1 OPT + 475 pmax, proven",
            "no schedule ends sooner, though waits may be shorter");
    assertThat(
            gantry("run", trace(), "--platform", 1, "--release", "zero", "--policy", "nfdh").out())
        .contains("Guarantee    2 OPT + pmax, proven for this run\n");
  }

  @Test
  void aComparisonCountsOverItsReplications() throws IOException {
    Path out = folder.resolve("out");
    String text =
        gantry(
                "compare",
                SharedData.root().resolve("examples/site.swf"),
                "--first",
                100,
                "--platform",
                128,
                "--policy",
                "easy",
                "--policy",
                "ffdh",
                "--replications",
                3,
                "--out",
                out)
            .out();
    JsonNode policies =
        new ObjectMapper().readTree(out.resolve("compare.json").toFile()).get("policies");

    assertThat(text).containsPattern("ffdh +\\d+ +3 +first-fit shelves");
    assertThat(policies.get(0).has("methods")).isFalse();
    assertThat(policies.at("/1/methods/0/runs").asInt()).isEqualTo(3);
    assertThat(out.resolve("compare.csv")).content().contains("first-fit shelves");
    assertThat(out.resolve("report.html")).content().contains("What made the plans");
  }

  @Test
  void aStudyCountsOverItsStoredRuns() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
        workloads: { m: { model: poisson, jobs: 5, processors: 1 } }
        policies: [lpt]
        replications: 2
        """);
    Path out = folder.resolve("out");

    assertThat(gantry("study", study, "--out", out).out()).containsPattern("lpt +1 +\\d+ +2 +LPT");
    for (String file : List.of("runs.csv", "summary.csv", "report.html")) {
      assertThat(out.resolve(file)).content().contains("LPT");
    }
  }

  private Path trace() throws IOException {
    return Files.writeString(
        folder.resolve("jobs.csv"), "id,release,runtime,width\na,0,6,1\nb,0,5,1\nc,100,4,1\n");
  }

  private static JsonNode json(Object... words) throws IOException {
    Invocation done = gantry(words);
    assertThat(done.exit()).as(done.err()).isZero();
    return new ObjectMapper().readTree(done.out());
  }
}
