package org.gantrysim.scenarios.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.gantrysim.scenarios.internal.cli.Answers.command;
import static org.gantrysim.scenarios.internal.cli.Answers.studyFiles;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.gantrysim.scenarios.internal.cli.Answers;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A study on the Slurm that {@code .ci/slurm} starts, whose MaxArraySize is 3. */
@Tag("slurm")
@Timeout(600)
class RealSlurmTest {
  private static final String STUDY =
      """
      workloads:
        site: { trace: site.swf, first: 300 }
        model: { model: poisson, jobs: 200, processors: 64, width: 8 }
      platforms: { today: 64, extended: [old=64, new=32@1.5] }
      replications: 3
      """;

  @TempDir private Path temporary;

  @BeforeAll
  static void needsTheThrowAwaySlurm() {
    assertThat(System.getenv("SLURM_CONF")).as("SLURM_CONF, from .ci/slurm start DIR").isNotNull();
  }

  private static void slurm(String... command) throws Exception {
    assertThat(new ProcessBuilder(command).start().waitFor()).as(command[0]).isZero();
  }

  @Test
  void reportsALostTaskSubmitsOnlyItAgainAndMatchesALocalStudy() throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("it's 100% $odd"));
    Files.copy(Answers.SITE, folder.resolve("site.swf"));
    Path file = Files.writeString(folder.resolve("study.yaml"), STUDY);
    Path out = folder.resolve("slurm");

    CompletableFuture<Invocation> held =
        CompletableFuture.supplyAsync(
            () -> command("study --slurm --sbatch-option --hold --out", out, file));
    Path record = out.resolve("slurm/submitted");
    while (!Files.exists(record)) {
      assertThat(held.getNow(null)).isNull();
      Thread.sleep(50);
    }
    String job = Files.readAllLines(record).get(0);
    slurm("scancel", job + "_1");
    slurm("scontrol", "release", job + "_0", job + "_2");
    assertThat(held.get().err())
        .contains(
            "12 runs in 3 tasks",
            "Task 1 of job " + job + " was lost, with 4 of its 4 runs",
            "4 of 12 runs failed");
    assertThat(held.get().exit()).isEqualTo(1);
    assertThat(out.resolve("slurm/1/task-0.log")).exists();

    Invocation again =
        command("study --slurm --tasks 1 --sbatch-option=--cpus-per-task=2 --out", out, file);
    assertThat(again.err()).contains("8 stored, 4 to do", "4 runs in 1 task");
    assertThat(again.exit()).isZero();
    assertThat(command("study --threads 1 --out", folder.resolve("here"), file).out())
        .isEqualTo(again.out());
    assertThat(studyFiles(out)).isEqualTo(studyFiles(folder.resolve("here")));
  }

  @Test
  void runsQuietlyWithNoEnvironmentInAFolderWhoseNameIsNotAscii() throws IOException {
    assumeThat(System.getProperty("native.encoding")).isEqualTo("UTF-8");
    Path folder = Files.createDirectory(temporary.resolve("größe"));
    Files.copy(Answers.SITE, folder.resolve("site.swf"));
    Path file = Files.writeString(folder.resolve("étude.yaml"), STUDY);
    Invocation done =
        command(
            "study --slurm --tasks 1 --sbatch-option=--quiet --sbatch-option=--export=NONE --out",
            folder.resolve("out"),
            file);
    assertThat(done.exit()).as(done.err()).isZero();
  }

  @Test
  void runsSitesWithTheirHoldsAsALocalStudyDoes() throws IOException {
    Path file = SitesStudy.write(temporary);
    Invocation done = command("study --slurm --tasks 2 --out", temporary.resolve("slurm"), file);
    assertThat(done.exit()).as(done.err()).isZero();
    assertThat(done.err()).contains("4 runs in 2 tasks");
    assertThat(command("study --out", temporary.resolve("here"), file).out()).isEqualTo(done.out());
    assertThat(studyFiles(temporary.resolve("slurm")))
        .isEqualTo(studyFiles(temporary.resolve("here")));
  }

  @Test
  void passesOnWhySbatchRefused() throws IOException {
    Path file =
        Files.writeString(
            temporary.resolve("study.yaml"),
            "workloads: { m: { model: poisson, jobs: 5, processors: 1 } }");
    Invocation refused =
        command("study --slurm --sbatch-option=--partition=none --out", temporary, file);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("sbatch failed", "invalid partition");
  }
}
