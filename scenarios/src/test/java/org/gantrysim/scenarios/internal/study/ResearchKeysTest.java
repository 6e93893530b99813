package org.gantrysim.scenarios.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Answers.command;
import static org.gantrysim.scenarios.internal.cli.Answers.rows;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.StudyResult;
import org.gantrysim.scenarios.internal.cli.Answers;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Labels, the slowdown threshold and kept jobs, and which of them make a study run again. */
class ResearchKeysTest {
  private static final String LISTED = "policies: [fcfs, 'easy:order=shortest']\n";
  private static final String LABELLED = "policies:\n  fcfs:\n  SJF: easy:order=shortest\n";

  @TempDir private Path folder;

  private Path file(String keys) throws IOException {
    return Files.writeString(
        folder.resolve("s.yaml"),
        "workloads: { site: { trace: '" + Answers.SITE + "', first: 150 } }\n" + keys);
  }

  private Invocation study(String keys) throws IOException {
    return command("study --threads 1", file(keys), "--out", folder);
  }

  private Map<String, String> lastOf(String csv) throws IOException {
    List<Map<String, String>> rows = rows(folder.resolve(csv));
    return rows.get(rows.size() - 1);
  }

  @Test
  void labelsAreShownBesideTheReleasedKeysAndRunNothingAgain() throws IOException {
    study(LISTED);
    Invocation labelled = study(LABELLED);

    assertThat(labelled.err()).contains("2 stored, 0 to do");
    assertThat(labelled.out())
        .contains("SJF is easy:order=shortest")
        .containsOnlyOnce("easy:order");
    for (String csv : List.of("runs.csv", "summary.csv", "differences.csv")) {
      assertThat(lastOf(csv))
          .containsEntry("policy", "easy:order=shortest")
          .containsEntry("policy_label", "SJF");
    }
    StudyResult result = Gantry.study(file(LABELLED)).run(folder);
    JsonNode scenario = new ObjectMapper().readTree(result.toJson()).at("/scenarios/1");
    assertThat(scenario.get("policy").asText()).isEqualTo("easy:order=shortest");
    assertThat(scenario.get("policy_label").asText()).isEqualTo("SJF");
    assertThat(result.table().baseline("easy:order=shortest").toMarkdown())
        .contains("| SJF ", "ratios to SJF")
        .isEqualTo(command("table --baseline SJF", folder).out());
  }

  @Test
  void aLabelDoesNotHideThatThePolicyIsSlurm() throws IOException {
    assertThat(study("policies: { ours: slurm }").out()).contains("One run of Slurm differs");
  }

  @Test
  void compareTakesLabelsToo() throws IOException {
    String compare = "compare --first 150 --replications 1 --policy fcfs --policy ";
    JsonNode second =
        Answers.json(compare + "SJF=easy:order=shortest", Answers.SITE).at("/policies/1");

    assertThat(second.get("label").asText()).isEqualTo("SJF");
    assertThat(second.get("policy").asText()).isEqualTo("easy:order=shortest");
    assertThat(command(compare + "fcfs=easy", Answers.SITE).err())
        .contains("two policies have the label \"fcfs\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          policies: { A: easy, B: easy } | policies.B: is the same policy as "A"
          policies: { A: easy, A: fcfs } | is given twice
          policies: { A: "easy:order=shortest", route=recorded } | in quotes
          keep-jobs: all | s.yaml:2: keep-jobs: "all" is neither true nor false
          slowdown-threshold: soon | s.yaml:2: slowdown-threshold:
          """)
  void aBadValueIsRefusedWithItsField(String keys, String message) throws IOException {
    Invocation refused = study(keys);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }

  @Test
  void onlyAnotherThresholdThanTheDefaultMakesOtherRuns() throws IOException {
    study("");
    String usual = lastOf("summary.csv").get("bounded_slowdown.mean");

    assertThat(study("slowdown-threshold: 10s").err()).contains("1 stored, 0 to do");
    assertThat(study("slowdown-threshold: 1h").out()).contains("slowdown threshold of 3600 s");
    String bounded = lastOf("summary.csv").get("bounded_slowdown.mean");
    JsonNode run = Answers.json("run --first 150 --slowdown-threshold 1h", Answers.SITE);
    assertThat(bounded).isNotEqualTo(usual);
    assertThat(Double.valueOf(bounded))
        .isEqualTo(run.at("/total/bounded_slowdown/mean").asDouble());
    assertThat(command("table", folder).out()).contains("slowdown threshold of 3600 s");
  }

  @Test
  void keptJobsAreThoseOfARunAndComeBackOnResuming() throws IOException {
    String keeping = "replications: 2\nkeep-jobs: true";
    study("replications: 2");
    assertThat(lastOf("runs.csv")).containsEntry("jobs_file", "");
    assertThat(study(keeping).err()).contains("0 stored, 2 to do");

    command("run --first 150", Answers.SITE, "--out", folder.resolve("run"));
    assertThat(folder.resolve(rows(folder.resolve("runs.csv")).get(0).get("as_traced.jobs_file")))
        .hasSameBinaryContentAs(folder.resolve("run/jobs.csv"));
    Path jobs = folder.resolve(lastOf("runs.csv").get("jobs_file"));
    assertThat(rows(jobs)).hasSize(Integer.parseInt(lastOf("runs.csv").get("total.jobs")));

    String kept = Files.readString(jobs);
    Files.delete(jobs);
    assertThat(study(keeping).err()).contains("1 stored, 1 to do");
    assertThat(study("replications: 2").err()).contains("2 stored, 0 to do");
    assertThat(jobs).hasContent(kept);
  }
}
