package org.gantrysim.scenarios.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyVerdictTest {
  /** Three jobs of 100 s, of which one is wide: each processor more lets one start earlier. */
  private static final String JOBS = "id,release,runtime,width\na,0,100,1\nb,0,100,1\nc,0,100,2\n";

  @TempDir private Path folder;

  @Test
  void theCheapestThatMeetsTheTargetsIsChosenThoughItIsNotTheSmallest() throws IOException {
    Files.writeString(
        folder.resolve("site.yaml"), "platforms: { old: { processors: 2, cost: 10 } }");
    JsonNode answer =
        study(
            """
            sites:
              today: site.yaml
              dear: { site: site.yaml, set: { platforms.old.processors: 4, platforms.old.cost: 50 } }
              cheap: { site: site.yaml, set: { platforms.old.processors: 6 } }
            targets: ["wait.max<=1"]
            """);

    assertThat(answer.get("question").asText())
        .isEqualTo("Which of 3 alternatives meets wait.max<=1?");
    assertThat(answer.get("answer").asText())
        .isEqualTo(
            "cheap is the cheapest that meets wait.max<=1: max wait 0s, at an added cost of 40.");
    assertThat(answer.get("chosen"))
        .extracting(JsonNode::asText)
        .containsExactly("log, cheap, easy, load 1");
    assertThat(answer.at("/scenarios/1/cost_difference").asInt()).isEqualTo(180);
    assertThat(answer.get("fit").asText()).isEqualTo("unchecked");
  }

  @Test
  void lostWorkLeadsAndWinsNothing() throws IOException {
    JsonNode answer = study("platforms: { today: [2], split: [1, 1] }\n");

    assertThat(answer.get("answer").asText())
        .startsWith("split loses 50.0% of the work: 1 job")
        .contains("no like-for-like comparison");
    assertThat(answer.get("chosen")).isEmpty();
  }

  @Test
  void whereNoneMeetsTheTargetsTheClosestThatRunsEveryJobIsNamed() throws IOException {
    JsonNode answer =
        study(
            "platforms: { today: [2], split: [1, 1], fast: [2@2] }\ntargets: [\"wait.max<=1\"]\n");

    assertThat(answer.get("answer").asText())
        .endsWith(
            "No alternative surely meets wait.max<=1; fast comes closest, with max wait 50s.");
  }

  @Test
  void eachLoadIsJudgedAgainstItsOwnFirstScenario() throws IOException {
    JsonNode answer =
        study("platforms: { today: [2], large: [4] }\npolicies: [fcfs, easy]\nloads: [1, 2]\n");

    assertThat(answer.get("answer").asText())
        .isEqualTo(
            "large under fcfs has the lowest mean wait, and clearly beats today under fcfs, in every case.");
    assertThat(answer.get("chosen")).hasSize(2);
  }

  @Test
  void aCalibratedSiteGivesItsVerdictAndTheRangeOfTheAnswer() throws IOException {
    Files.writeString(
        folder.resolve("site.yaml"),
        "platforms: { old: { processors: 2 } }\nfit: { verdict: rough, weekly-error: 0.25 }");
    JsonNode answer = study("sites: { today: site.yaml }\n");

    assertThat(answer.get("fit").asText()).isEqualTo("rough");
    assertThat(answer.get("trust").asText())
        .contains("a rough fit", "expect mean wait 26.7s to 41.7s");
  }

  @Test
  void workloadsOnTheirOwnMachinesShowWhatEachHolds() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            workloads:
              small: { model: lublin, jobs: 20, processors: 16 }
              large: { model: lublin, jobs: 20, processors: 64 }
            """);

    assertThat(Gantry.study(file).run(folder.resolve("out")).toText())
        .containsPattern("default for small +p0: 16 processors")
        .containsPattern("default for large +p0: 64 processors");
  }

  private JsonNode study(String rest) throws IOException {
    Files.writeString(folder.resolve("jobs.csv"), JOBS);
    Path file =
        Files.writeString(
            folder.resolve("study.yaml"), "workloads: { log: { trace: jobs.csv } }\n" + rest);
    StudyResult result = Gantry.study(file).run(folder.resolve("out"));
    JsonNode json = new ObjectMapper().readTree(result.toJson());
    assertThat(result.toText())
        .startsWith("Question: " + json.get("question").asText())
        .contains(json.get("answer").asText());
    return json;
  }
}
