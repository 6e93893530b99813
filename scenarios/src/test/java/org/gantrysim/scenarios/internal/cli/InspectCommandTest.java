package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.gantrysim.engine.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  private static final String LOG =
      """
      ; MaxProcs: 8
      ; UnixStartTime: 1743465600
      1 0 0 100 4 -1 -1 4 200 -1 1 1 1 1 1 1 -1 -1
      2 10 0 0 4 -1 -1 4 200 -1 5 1 1 1 1 1 -1 -1

      3 200 0 50 1 -1 -1 1 -1 -1 1 1 1 1 1 1 -1 -1
      4 20 80 150 6 -1 -1 6 100 -1 1 2 1 1 1 1 -1 -1
      5 200 0 10 9 -1 -1 9 10 -1 1 3 1 1 1 1 -1 -1
      """;

  @TempDir Path folder;

  private Invocation inspect(String... options) throws IOException {
    Path trace = Files.writeString(folder.resolve("log"), LOG);
    return gantry(Stream.concat(Stream.of("inspect", trace), Stream.of(options)).toArray());
  }

  private JsonNode json(String... options) throws IOException {
    return new ObjectMapper().readTree(inspect(options).out());
  }

  @Test
  void givesEachFigure() throws IOException {
    JsonNode json = json("--json");
    assertThat(json.get("workload").toString())
        .isEqualTo(
            "{'records':5,'jobs':3,'set_aside':{'no_runtime':1,'too_wide':1},'adjusted':{'estimate_missing':1,'estimate_raised':1,'reordered':1}}"
                .replace('\'', '"'));
    Map.of(
            "/users",
            2.0,
            "/period/length",
            200.0,
            "/processor_seconds",
            1350.0,
            "/offered_load",
            1350.0 / 200 / 8,
            "/peak_use",
            7.0,
            "/width/p50",
            4.0,
            "/runtime/mean",
            100.0,
            "/recorded_wait/max",
            80.0,
            "/estimate_accuracy/mean",
            0.75,
            "/overruns",
            1.0)
        .forEach(
            (path, value) -> assertThat(json.at(path).doubleValue()).as(path).isEqualTo(value));
    assertThat(json.at("/period/last_date").asText()).isEqualTo("2025-04-01T00:03:20");
  }

  @Test
  void pointsAtTheLinesOfTheFileAfterSortingAndSelecting() throws IOException {
    assertThat(json("--json", "--from", "15").get("example_lines").toString())
        .isEqualTo(
            "{'no_runtime':[4],'outside_period':[3],'too_wide':[8],'estimate_missing':[6],'estimate_raised':[7],'reordered':[7]}"
                .replace('\'', '"'));
  }

  @Test
  void measuresTheLoadAgainstThePlatformsGiven() throws IOException {
    JsonNode json = json("--json", "--platform", "9@2", "--load", "2");
    assertThat(json.get("offered_load").doubleValue()).isCloseTo(1440.0 / 100 / 18, within(1e-12));
    assertThat(json.get("peak_use").isNull()).isTrue();
  }

  @Test
  void tellsPeopleTheSame() throws IOException {
    Invocation run = inspect();
    assertThat(run.out())
        .contains("3 of 5 records", "84.4%", "7 processors at once")
        .containsPattern("too_wide +1 +wider than every platform +8\n");
    assertThat(run.err()).contains("warning: ", "clairvoyant");
  }

  @Test
  void readsTheExamples() {
    Path examples = SharedData.root().resolve("examples");
    assertThat(gantry("inspect", examples.resolve("sacct.txt")).out())
        .contains("(sacct)", "53 of 56 records");
    assertThat(gantry("inspect", examples.resolve("jobs.csv")).out())
        .contains("10 of 10 records", "6 moldable");
    assertThat(gantry("inspect", examples.resolve("spreadsheet.csv")).out())
        .contains("from 2026-03-16 08:00:00");
  }

  @Test
  void showsDatesInTheZoneAndNamesIt() throws IOException {
    assertThat(inspect("--timezone", "Asia/Tokyo").out())
        .contains("from 2025-04-01 09:00:00", "time zone     Asia/Tokyo");
    assertThat(json("--json", "--timezone", "Asia/Tokyo").at("/period/timezone").asText())
        .isEqualTo("Asia/Tokyo");
  }

  @Test
  void showsAccountsAndResourcesAndTakesNoTwoClustersForCopies() throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("sacct.txt"),
            """
            Cluster|JobID|Account|QOS|Submit|Elapsed|State|AllocTRES
            east|1|bio|low|0|00:10|FAILED|cpu=4,gres/gpu=2,mem=3G,node=2
            west|1|geo|low|0|00:10|FAILED|cpu=4,mem=1G,node=1
            """);
    Invocation run = gantry("inspect", trace);
    assertThat(run.out())
        .containsPattern("GPUs \\(1 job\\) +2 ")
        .containsPattern("memory, GiB +1 +2 ");
    assertThat(run.err()).contains("--cluster").doesNotContain("recur");
    JsonNode json = new ObjectMapper().readTree(gantry("inspect", trace, "--json").out());
    Map.of("/accounts", 2, "/qos", 1, "/nodes/max", 2, "/memory/mean", 2048, "/gpus/jobs", 1)
        .forEach((path, value) -> assertThat(json.at(path).intValue()).as(path).isEqualTo(value));
  }

  @Test
  void endsWithOneMessageOnABadOption() throws IOException {
    assertThat(inspect("--first", "none"))
        .isEqualTo(
            new Invocation(2, "", "gantry: --first \"none\" is not a positive whole number\n"));
  }

  @Test
  void warnsOfCopiesButNotOfAnotherAttempt(@TempDir Path place) throws IOException {
    Path trace =
        Files.writeString(
            place.resolve("t.csv"),
            "id,release,runtime,width\n1,0,5,1\n2,0,5,1\n1,9,5,1\n1,0,5,1\n");
    assertThat(Invocation.gantry("inspect", trace.toString()).err()).contains("recur in 1 job,");
  }
}
