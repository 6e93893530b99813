package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.scenarios.internal.cli.Answers.command;
import static org.gantrysim.scenarios.internal.cli.Answers.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sites and tries in one comparison. */
class AlternativesTest {
  private static final Path EXAMPLES = SharedData.root().resolve("examples");
  private static final Path JOBS = EXAMPLES.resolve("gpu-jobs.txt");
  private static final Path TODAY = EXAMPLES.resolve("site.yaml");
  private static final String COMMON = " --first 200 --seed 7 --warmup 5% --by account --explain ";

  /** Two nodes of one processor. Jobs a and b fill them for 100 s, so c and d wait that long. */
  private static final String SMALL =
      "id,release,runtime,width,user\na,0,100,1,x\nb,0,100,1,x\nc,0,10,1,y\nd,0,10,1,y\n";

  private static final String PAIR =
      "platforms: { n: { nodes: 2, cpus: 1, cost: 500, watts: { idle: 0, busy: 3600 } } }\npartitions: { all: { platforms: [n] } }\n";

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private JsonNode small(String options) throws IOException {
    return json(
        "compare --replications 1 " + options,
        write("t.csv", SMALL),
        "--site",
        write("pair.yaml", PAIR));
  }

  private static List<String> each(JsonNode answer, String key) {
    List<String> values = new ArrayList<>();
    answer.get("policies").forEach(entry -> values.add(entry.get(key).asText()));
    return values;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          platforms.gpu.nodes=+2,platforms.cpu.nodes=8    | --set platforms.gpu.nodes=+2 --set platforms.cpu.nodes=8 --load 1.1
          partitions.batch.max-time=12h                   | --set partitions.batch.max-time=12h --load 1.1
          policy=easy:order=shortest,backfill-order=widest,load=1.5 | --policy easy:order=shortest,backfill-order=widest --load 1.5
          scale=account=physics:2,without=user=gus        | --scale account=physics:2 --without user=gus --load 1.1
          only=partition=gpu,policy=slurm                 | --only partition=gpu --policy slurm --load 1.1
          """)
  void tryEqualsTheRunAndTheComparisonThatItStandsFor(String changes, String options)
      throws IOException {
    JsonNode tried =
        json(
                "compare --replications 3 --load 1.1" + COMMON + "--try " + changes,
                JOBS,
                "--site",
                TODAY)
            .at("/policies/1");
    JsonNode alone =
        json("compare --replications 3" + COMMON + options, JOBS, "--site", TODAY)
            .at("/policies/0");
    JsonNode run = json("run" + COMMON + options, JOBS, "--site", TODAY);

    assertThat(tried.get("label").asText()).isEqualTo(changes);
    for (String key :
        List.of(
            "/policy",
            "/metrics",
            "/as_traced/metrics",
            "/workload",
            "/work_lost",
            "/cost",
            "/wait_causes",
            "/groups/account/0/metrics")) {
      assertThat(tried.requiredAt(key)).as(key).isEqualTo(alone.at(key));
    }
    assertThat(tried.requiredAt("/as_traced/wait")).isEqualTo(run.at("/total/wait"));
    assertThat(tried.requiredAt("/as_traced/metrics/energy_kwh"))
        .isEqualTo(run.at("/total/energy_kwh"));
    assertThat(tried.get("wait_causes")).isEqualTo(run.get("wait_causes"));
  }

  @Test
  void eachSiteRunsItsOwnPolicyAfterTheCommonChanges() throws IOException {
    Path other = write("offer.yaml", PAIR.replace("nodes: 2", "nodes: 3") + "policy: fcfs\n");
    Path trace = write("t.csv", SMALL);
    Path today = write("today.yaml", PAIR);
    JsonNode answer =
        json(
            "compare --replications 1 --set platforms.n.nodes=-1",
            trace,
            "--site",
            today,
            "--site",
            other);

    assertThat(each(answer, "label")).containsExactly("today.yaml", "offer.yaml");
    assertThat(each(answer, "policy")).containsExactly("easy", "fcfs");
    assertThat(each(answer, "cost")).containsExactly("500", "1000");
    assertThat(answer.at("/policies/1/changes"))
        .map(JsonNode::asText)
        .containsExactly("platforms.n.nodes=2", "policy=fcfs");
    assertThat(answer.at("/policies/0/metrics/wait.mean/mean").asDouble())
        .isEqualTo((100 + 200 + 210) / 4.0);
    assertThat(answer.at("/policies/1/metrics/wait.mean/mean").asDouble()).isEqualTo(50);
  }

  @Test
  void sitesOfOneFileNameGoByTheirPathsAndOtherCommandsTakeOne() throws IOException {
    Object[] words = {
      write("t.csv", SMALL), "--site", write("a/s.yaml", PAIR), "--site", write("b/s.yaml", PAIR)
    };
    assertThat(each(json("compare --replications 1", words), "label"))
        .containsExactly(words[2].toString(), words[4].toString());
    assertThat(command("run", words).err()).contains("only compare takes several sites");
    assertThat(command("compare --set platforms.m.nodes=1", words).err())
        .contains("s.yaml: --set platforms.m.nodes=1");
  }

  @Test
  void everyTryRunsUnderEveryPolicyUnlessItNamesOne() throws IOException {
    JsonNode answer =
        small("--policy fcfs --policy list --try load=2 --try policy=easy --try policy=easy");
    assertThat(each(answer, "label"))
        .containsExactly(
            "pair.yaml under fcfs",
            "pair.yaml under list",
            "load=2 under fcfs",
            "load=2 under list",
            "policy=easy",
            "policy=easy (2)");
    assertThat(each(answer, "policy"))
        .containsExactly("fcfs", "list", "fcfs", "list", "easy", "easy");
  }

  @Test
  void triesChangeAPlatformOrTheMachineOfTheHeader() throws IOException {
    String options = "compare --first 100 --replications 1 --try platforms.p0.processors=+50%";
    assertThat(
            json(options + " --platform 64", Answers.SITE).at("/policies/1/contents/cpus").asInt())
        .isEqualTo(96);
    JsonNode header = json(options, Answers.SITE);
    assertThat(header.at("/policies/1/contents/cpus").asInt()).isEqualTo(192);
    assertThat(header.at("/policies/0/label").asText()).isEqualTo("baseline");
    assertThat(header.at("/policies/1/cost").isNull()).isTrue();
  }

  @Test
  void answerNamesTheBestWithItsCostAndTheNext() throws IOException {
    JsonNode answer = small("--try platforms.n.nodes=+1 --try platforms.n.nodes=+2");
    assertThat(answer.get("answer").asText())
        .isEqualTo(
            "platforms.n.nodes=+2 is the best: it cuts the mean wait from 50s to 0s (-100.0%) in this one run, which gives no interval, at an added cost of 1,000. Next is platforms.n.nodes=+1, with 2.5s, at an added cost of 500.");
    assertThat(answer.get("best").asText()).isEqualTo("platforms.n.nodes=+2");
    assertThat(answer.get("trust").asText()).startsWith("Unchecked");
    assertThat(each(answer, "cost_difference")).containsExactly("0", "500", "1000");
    assertThat(answer.at("/policies/2/metrics/energy_kwh/mean").asDouble())
        .isCloseTo(0.22, within(1e-12));
  }

  @Test
  void lostWorkLeadsAndNeverWins() throws IOException {
    Path out = folder.resolve("out");
    JsonNode answer =
        small("--by user --try partitions.all.max-time=1m --try platforms.n.nodes=+1 --out " + out);
    assertThat(answer.get("answer").asText())
        .startsWith(
            "partitions.all.max-time=1m loses 90.9% of the work: 2 jobs could never run. platforms.n.nodes=+1 is the best that keeps");
    assertThat(answer.get("work_lost").asDouble()).isZero();
    assertThat(answer.at("/policies/1/work_lost").asDouble()).isEqualTo(200 / 220.0);
    for (String file : List.of("compare.csv", "groups.csv")) {
      assertThat(Answers.rows(out.resolve(file)))
          .filteredOn(row -> row.get("label").contains("max-time"))
          .isNotEmpty()
          .allMatch(row -> row.get("verdict").endsWith("but loses 90.9% of the work"));
    }
    assertThat(small("--try partitions.all.max-time=1m").get("best").asText())
        .isEqualTo("pair.yaml");
  }

  @Test
  void workThatTheBaselineLosesTooIsNotHeldAgainstAnAlternative() throws IOException {
    JsonNode answer =
        small(
            "--set partitions.all.max-time=1m --set platforms.n.nodes=1 --try platforms.n.nodes=2 --try scale=user=x:2");
    assertThat(answer.get("answer").asText()).startsWith("pair.yaml loses 90.9% of the work");
    assertThat(answer.get("best").asText()).isEqualTo("platforms.n.nodes=2");
    assertThat(each(answer, "verdict")).noneMatch(verdict -> verdict.contains("loses"));
  }

  @Test
  void answerSaysWhereAnAlternativeRunsWhatTheBaselineLoses() throws IOException {
    assertThat(
            small("--set partitions.all.max-time=1m --try partitions.all.max-time=1h")
                .get("answer")
                .asText())
        .contains("raises the mean wait from 0s to 50s", "and loses no work");
  }

  @Test
  void platformWithoutCostOrWattsIsNotTakenToBeFree() throws IOException {
    String text =
        command(
                "compare --replications 1",
                write("t.csv", SMALL),
                "--site",
                write("pair.yaml", PAIR),
                "--try",
                "platforms.m={nodes: 2, cpus: 1},partitions.all.platforms=n,m")
            .out();
    assertThat(text)
        .startsWith("Question: ")
        .contains(
            "at an unknown cost", "over 0.", "Energy leaves out the platforms without watts: m.");
  }

  @Test
  void demandThatIsLeftOutIsNamedInTheAnswer() throws IOException {
    assertThat(small("--try without=user=x").get("answer").asText())
        .contains("cuts", "with 2 jobs fewer");
  }

  @Test
  void eachAlternativeOfACalibratedSiteHasItsOwnRange() throws IOException {
    write("h.csv", "job_id,width,runtime,hold,hold_at_most\nc,1,10,200,400\n");
    Path site =
        write(
            "fit.yaml", PAIR + "holds: { file: h.csv }\nfit: { verdict: rough, mean-ratio: 1 }\n");
    Path trace = write("t.csv", SMALL);
    JsonNode answer =
        json("compare --replications 1 --try platforms.n.nodes=4", trace, "--site", site);

    assertThat(answer.get("trust").asText()).contains("a rough fit");
    assertThat(answer.at("/policies/1/calibration/range/wait.mean").toString())
        .isEqualTo("{\"low\":0,\"high\":100}");
    assertThat(answer.at("/policies/1/calibration"))
        .isEqualTo(json("run --set platforms.n.nodes=4", trace, "--site", site).get("calibration"))
        .isNotEqualTo(answer.at("/policies/0/calibration"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lod=1.2                           | Did you mean load?
          load                              | is not KEY=VALUE
          load=1.2,                         | is not KEY=VALUE
          load=1,load=2                     | load stands twice
          platforms.n.features=a,lod=2      | "lod" is not a key
          platforms.n.features=a,platforms.n.nodes | is not KEY=VALUE
          platforms.m.nodes=3               | platforms.m.nodes=3: the site has no platform
          only=user=z                       | only=user=z:
          partitions.all.max-time=1s        | partitions.all.max-time=1s:
          """)
  void badTryIsRefusedByName(String changes, String message) throws IOException {
    Invocation refused =
        command(
            "compare --try " + changes, write("t.csv", SMALL), "--site", write("pair.yaml", PAIR));
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }
}
