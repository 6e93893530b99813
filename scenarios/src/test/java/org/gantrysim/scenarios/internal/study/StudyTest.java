package org.gantrysim.scenarios.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Answers.command;
import static org.gantrysim.scenarios.internal.cli.Answers.rows;
import static org.gantrysim.scenarios.internal.cli.Answers.studyFiles;
import static org.mockito.Mockito.RETURNS_MOCKS;
import static org.mockito.Mockito.mock;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.scenarios.Monitor;
import org.gantrysim.scenarios.internal.cli.Answers;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.gantrysim.scenarios.internal.cli.Main;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study gives the same files however it is run, and does only what is missing. */
class StudyTest {
  private static final String STUDY =
      """
      workloads:
        site: { trace: site.swf, first: 300 }
        model: { model: lublin, jobs: 200, processors: 64, load: 0.9 }
      platforms:
        today: [64]
        extended: [old=64, new=32@1.5]
      policies: [fcfs, easy]
      loads: [1.0, 1.2]
      replications: 3
      warmup: 5%
      """;

  @TempDir private Path folder;

  @BeforeEach
  void copyTheTrace() throws IOException {
    Files.copy(Answers.SITE, folder.resolve("site.swf"));
  }

  private Invocation study(String text, String out, int threads) throws IOException {
    return command(
        "study --threads " + threads,
        Files.writeString(folder.resolve("study.yaml"), text),
        "--out",
        folder.resolve(out));
  }

  private List<Path> stored(String out) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(out))) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    }
  }

  @Test
  void threadsAndResumingChangeNoByte() throws IOException {
    Invocation single = study(STUDY, "one", 1);
    assertThat(single.exit()).as(single.err()).isZero();
    assertThat(study(STUDY, "many", 5).out()).isEqualTo(single.out());
    assertThat(studyFiles(folder.resolve("many"))).isEqualTo(studyFiles(folder.resolve("one")));
    assertThat(rows(folder.resolve("one/runs.csv"))).hasSize(2 * 3 * 2 * 2 * 3);
    assertThat(rows(folder.resolve("one/summary.csv"))).hasSize(16);

    List<Path> stored = stored("many");
    Files.delete(stored.get(0));
    Files.writeString(stored.get(1), "");
    Files.writeString(stored.get(2), Files.readString(stored.get(2)).substring(0, 600));
    Files.writeString(stored.get(3), Files.readString(stored.get(4)));
    Path draft = Files.writeString(stored.get(0).resolveSibling(".gantry-1f.tmp"), "{");
    assertThat(study(STUDY, "many", 2).err()).contains("48 runs: 44 stored, 4 to do");
    assertThat(studyFiles(folder.resolve("many"))).isEqualTo(studyFiles(folder.resolve("one")));
    assertThat(draft).doesNotExist();
  }

  @Test
  void afterAnEditOnlyTheNewRunsAreDone() throws IOException {
    study(STUDY, "out", 2);
    String renamed =
        STUDY
            .replace("today", "now")
            .replace("site: ", "ours: ")
            .replace("[fcfs, easy]", "[easy, fcfs]")
            .replace("1.0", "1");
    assertThat(study(renamed, "out", 2).err()).contains("48 stored, 0 to do");
    assertThat(study(STUDY.replace("[64]", "[65]"), "out", 2).err())
        .contains("24 stored, 24 to do");
    assertThat(study(STUDY.replace("0.9", "0.8"), "out", 2).err()).contains("24 stored, 24 to do");
    assertThat(study(STUDY.replace("first: 300", "first: 299"), "out", 2).err())
        .contains("24 stored, 24 to do");
    assertThat(study(STUDY + "seed: 2\n", "out", 2).err()).contains(" 0 stored");
    assertThat(study(STUDY.replace("5%", "6%"), "out", 2).err()).contains(" 0 stored");
    Files.writeString(
        folder.resolve("site.swf"),
        Files.readString(Answers.SITE).replace("\n1 0 -1 56 ", "\n1 0 -1 57 "));
    assertThat(study(STUDY, "out", 2).err()).contains("24 stored, 24 to do");
    String longer = STUDY.replace("replications: 3", "replications: 4");
    assertThat(study(longer, "out", 2).err()).contains("48 stored, 16 to do");
    study(longer, "fresh", 2);
    assertThat(studyFiles(folder.resolve("out"))).isEqualTo(studyFiles(folder.resolve("fresh")));
  }

  @Test
  void resumesAfterItsProcessIsKilled() throws Exception {
    String text = STUDY.replace("replications: 3", "replications: 20");
    study(text, "whole", 2);
    Path out = Files.createDirectories(folder.resolve("killed"));
    String classPath =
        ProgramVersion.classPath().stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                Main.class.getName(),
                "study",
                folder.resolve("study.yaml").toString(),
                "--out",
                out.toString(),
                "--threads",
                "1")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      // A third subfolder of the store means that two runs are stored.
      while (process.isAlive()
          && Objects.requireNonNullElse(out.resolve("store").toFile().list(), new String[0]).length
              < 4) {
        Thread.sleep(2);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    int done = stored("killed").size();
    assertThat(done).as(Files.readString(folder.resolve("log"))).isGreaterThanOrEqualTo(2);
    assertThat(study(text, "killed", 2).err()).contains("320 runs: " + done + " stored");
    assertThat(studyFiles(out)).isEqualTo(studyFiles(folder.resolve("whole")));
  }

  @Test
  void agreesWithCompareAndGenerate() throws IOException {
    study(STUDY, "out", 2);
    JsonNode easy =
        Answers.json(
                "compare --first 300 --platform 64 --policy fcfs --policy easy --replications 3 --warmup 5%",
                Answers.SITE)
            .at("/policies/1");
    assertThat(rows(folder.resolve("out/summary.csv")).get(2))
        .containsEntry("policy", "easy")
        .extractingByKey("wait.p95.low")
        .satisfies(
            low ->
                assertThat(Double.parseDouble(low))
                    .isEqualTo(easy.at("/metrics/wait.p95/low").asDouble()));
    assertThat(rows(folder.resolve("out/differences.csv")))
        .filteredOn(
            row -> row.get("policy").equals("easy") && row.get("statistic").equals("wait.mean"))
        .first()
        .satisfies(
            row ->
                assertThat(Double.parseDouble(row.get("high")))
                    .isEqualTo(easy.at("/difference/wait.mean/high").asDouble()));

    study(
        "workloads: { m: { model: poisson, jobs: 200, processors: 4 } }\nloads: 1.3\nseed: 9",
        "model",
        1);
    command("generate poisson --jobs 200 --processors 4 --seed 9 --out", folder.resolve("m.swf"));
    assertThat(Double.parseDouble(rows(folder.resolve("model/runs.csv")).get(0).get("wait.mean")))
        .isPositive()
        .isEqualTo(
            Answers.json("run --load 1.3", folder.resolve("m.swf"))
                .at("/total/wait/mean")
                .asDouble());
  }

  @Test
  void aFailedRunIsReportedAndStopsNoOther() throws IOException {
    String text =
        "workloads: { m: { model: poisson, jobs: 50, processors: 8, width: 4 } }\nplatforms: { tiny: 2, fine: 8 }\nreplications: 2";
    Invocation failed = study(text, "out", 2);
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.err())
        .contains(
            "failed: m, tiny, easy, load 1, replication 1: m: no job is left",
            "2 of 4 runs failed");
    assertThat(rows(folder.resolve("out/runs.csv")))
        .extracting(row -> row.get("status"))
        .containsExactly("failed", "ok", "failed", "ok");
    assertThat(rows(folder.resolve("out/summary.csv")))
        .extracting(row -> row.get("failed") + " " + row.get("jobs"))
        .containsExactly("2 ", "0 50");
    assertThat(study(text, "out", 2).err()).contains("2 stored, 2 to do");
  }

  @Test
  void flagsRowsThatRanOtherJobsAndLetsThemMeetNoTarget() throws IOException {
    Invocation result =
        study(
            "workloads: { site: { trace: site.swf, first: 300 } }\nplatforms: { big: 64, small: 32 }\ntargets: wait.mean<=9d",
            "out",
            1);
    assertThat(result.out())
        .containsPattern("small .* different jobs: \\d+ too wide")
        .containsPattern("but on different jobs: [\\d.]+% of the work lost");
    assertThat(rows(folder.resolve("out/summary.csv")))
        .extracting(row -> row.get("different_jobs") + " " + row.get("targets_met"))
        .containsExactly("false yes", "true not for all jobs");
  }

  @Test
  void setsTheTraceAsItIsBesideItsHistories() throws IOException {
    assertThat(study(STUDY, "out", 2).out()).contains("\n  as it is ");
    study(STUDY.replace("replications: 3", "replications: 1"), "once", 2);
    for (List<String> columns :
        List.of(
            List.of("summary.csv", "as_traced.wait.mean", "wait.mean"),
            List.of("differences.csv", "as_traced", "difference"))) {
      assertThat(rows(folder.resolve("out").resolve(columns.get(0))))
          .extracting(row -> row.get(columns.get(1)))
          .isEqualTo(
              rows(folder.resolve("once").resolve(columns.get(0))).stream()
                  .map(row -> "site".equals(row.get("workload")) ? row.get(columns.get(2)) : "")
                  .toList());
    }
  }

  @Test
  void drawsByUserAndInBlocksShareAFolderAndNeverARun() throws IOException {
    String text = "workloads: { site: { trace: site.swf, first: 1200 } }\nreplications: 20\n";
    assertThat(study(text + "resample: users", "out", 2).out())
        .contains(
            "resampled by user and day", "Warning: site, default, easy, load 1: the mean wait is");
    assertThat(rows(folder.resolve("out/summary.csv")).get(0)).containsEntry("drift", "true");
    List<String> byUser = studyFiles(folder.resolve("out"));
    assertThat(study(text, "out", 2).err())
        .contains(" 0 stored", "resample: users repeats those draws");
    study(text, "fresh", 2);
    assertThat(studyFiles(folder.resolve("out"))).isEqualTo(studyFiles(folder.resolve("fresh")));
    assertThat(study(text + "resample: users", "out", 2).err()).contains("20 stored, 0 to do");
    assertThat(studyFiles(folder.resolve("out"))).isEqualTo(byUser);
  }

  @Test
  void setsRecordedWaitsBesideReplayedOnesAndCountsTheWorkLost() throws IOException {
    Files.writeString(
        folder.resolve("real.csv"), "id,release,runtime,width,wait\n1,0,100,1,0\n2,0,100,3,400\n");
    Invocation result =
        study("workloads: { real: real.csv }\nplatforms: { today: 3, small: 2 }", "out", 1);
    assertThat(result.out())
        .containsPattern("small +easy +1 +75.0% ")
        .containsPattern("real +easy on the given 3 processors +3m 20s +50s +0.25 ")
        .contains("waits are not to be trusted");
    assertThat(rows(folder.resolve("out/summary.csv")))
        .extracting(row -> row.get("work_lost") + " " + row.get("recorded.mean_ratio"))
        .containsExactly("0 0.25", "0.75 0.25");
    assertThat(rows(folder.resolve("out/runs.csv")).get(1)).containsEntry("work_lost", "0.75");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("A poor fit to the recorded waits", "\"recorded\":200,\"replayed\":50");
  }

  @Test
  void countsTheRecordsThatEachTraceSetAside() throws IOException {
    String text = STUDY.replace("replications: 3", "replications: 1");
    assertThat(study(text, "out", 1).out()).endsWith("\nSet aside in site: 5,700 after_first\n");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("Set aside and adjusted in site, of 6,000 records", ">5,700<")
        .doesNotContain("adjusted in model");
  }

  @Test
  void theExampleOfPlannersRunsAndSaysWhatTheyKnew() throws IOException {
    String example = Files.readString(Answers.SITE.resolveSibling("planners.yaml"));
    Invocation result =
        study(example.replaceFirst("replications: \\d+", "replications: 1"), "out", 2);
    assertThat(result.exit()).as(result.err()).isZero();
    assertThat(result.out()).containsPattern("platforms-afptas.*: Planned on known run times");
  }

  @Test
  void namesStayTextAndInputsStayWhole() throws IOException {
    study("workloads: { '=cmd()': { model: poisson, jobs: 5, processors: 1 } }", "out", 1);
    assertThat(rows(folder.resolve("out/runs.csv")).get(0)).containsEntry("workload", "'=cmd()");
    Path trace =
        Files.writeString(folder.resolve("runs.csv"), "id,release,runtime,width\n1,0,1,1\n");
    assertThat(study("workloads: { a: runs.csv }\nplatforms: { one: 1 }", ".", 1).err())
        .contains("it is an input");
    assertThat(trace).hasContent("id,release,runtime,width\n1,0,1,1\n");
  }

  @Test
  void aFolderTakesOneStudyAtATime() throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), STUDY);
    try (StudyFolder busy =
        new StudyFolder(
            StudyFile.read(file, List.of(), warning -> {}),
            folder.resolve("out"),
            mock(Monitor.class, RETURNS_MOCKS))) {
      assertThat(study(STUDY, "out", 1).err()).contains("another study is at work");
      assertThat(busy.merge(List.of(), List.of()).failed()).isEqualTo(48);
    }
  }
}
