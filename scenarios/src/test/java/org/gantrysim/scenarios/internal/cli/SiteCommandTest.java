package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Answers.json;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.engine.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command {@code site}, and --site and --set on {@code run} and {@code inspect}. */
class SiteCommandTest {
  private static final Path SITE = SharedData.root().resolve("examples/site.yaml");
  private static final Path SLURM = SharedData.root().resolve("examples/slurm");
  private static final Path JOBS = SharedData.root().resolve("examples/gpu-jobs.txt");

  @TempDir private Path folder;

  @Test
  void countsNodesProcessorsAndGpus() throws IOException {
    JsonNode site = json("site --set platforms.gpu.nodes=+1", SITE);

    assertThat(Stream.of("format", "nodes", "cpus", "gpus").map(key -> site.get(key).asInt()))
        .containsExactly(1, 16, 512, 16);
    assertThat(site.get("partitions").findValuesAsText("name")).containsExactly("batch", "gpu");
    assertThat(gantry("site", SITE).out()).contains("32 CPUs, 256G, 4 GPUs", "running-jobs 20");
  }

  @Test
  void writtenSiteFileGivesTheSameRunAsSlurmsFiles() throws IOException {
    Path written = folder.resolve("today.yaml");
    assertThat(gantry("site", SLURM, "--out", written).exit()).isZero();

    assertThat(starts(written)).hasSizeGreaterThan(500).isEqualTo(starts(SLURM));
  }

  @Test
  void neverWritesOverItsInput() throws IOException {
    Path conf = Files.copy(SLURM.resolve("slurm.conf"), folder.resolve("slurm.conf"));

    assertThat(gantry("site", folder, "--out", conf).err()).contains("it is an input");
    assertThat(conf).hasSameTextualContentAs(SLURM.resolve("slurm.conf"));
  }

  @Test
  void siteAndPlatformExcludeEachOther() {
    Invocation both = gantry("run", JOBS, "--site", SITE, "--platform", "64");

    assertThat(both.exit()).isEqualTo(2);
    assertThat(both.err()).contains("exclude each other");
  }

  @Test
  void policyOfTheSiteRunsUnlessAnotherIsGiven() throws IOException {
    assertThat(json("run --set policy=fcfs --site", SITE, JOBS).get("policy").asText())
        .isEqualTo("fcfs");
    assertThat(
            json("run --set policy=fcfs --policy list --site", SITE, JOBS).get("policy").asText())
        .isEqualTo("list");
  }

  @Test
  void setChangesPlatformsAndTheHeadersMachine() throws IOException {
    JsonNode expected = json("run --first 200 --platform 125", Answers.SITE);
    String change = "run --first 200 --set platforms.p0.processors=";

    assertThat(json(change + "+25% --platform 100", Answers.SITE)).isEqualTo(expected);
    assertThat(json(change + "125", Answers.SITE)).isEqualTo(expected);
  }

  @Test
  void runNamesWhatIsNotModelled() throws IOException {
    String change = "not-modelled=Jobs are preempted";

    assertThat(gantry("run", JOBS, "--site", SITE, "--set", change, "--out", folder).out())
        .contains("Jobs are preempted");
    assertThat(folder.resolve("report.html")).content().contains("Jobs are preempted");
    assertThat(json("run --site", SITE, JOBS, "--set", change).at("/not_modelled/0").asText())
        .isEqualTo("Jobs are preempted");
  }

  @Test
  void trustRestsOnTheUnchangedSiteUnderItsOwnPolicy() throws IOException {
    JsonNode smaller =
        json("run --set platforms.cpu.nodes=6 --policy fcfs --site", SITE, JOBS).get("recorded");
    Path wrong = folder.resolve("wrong.yaml");
    gantry("site", SITE, "--set", "platforms.cpu.nodes=6", "--out", wrong);
    JsonNode mended = json("run --set platforms.cpu.nodes=12 --site", wrong, JOBS).get("recorded");

    assertThat(smaller.get("mean_ratio").asDouble()).isGreaterThan(2);
    assertThat(smaller.get("doubt").isNull()).isTrue();
    assertThat(mended.get("doubt").asText()).contains("easy on " + wrong + " gives");
  }

  @Test
  void inspectCountsUnfitJobsAndTheLoadOfTheRest() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            "platforms: { a: { nodes: 1, cpus: 4 }, b: { nodes: 1, cpus: 4, speed: 1.5 } }");
    Path jobs =
        Files.writeString(
            folder.resolve("jobs.csv"),
            "release,runtime,width,gpus\n0,50,8,0\n5,10,1,1\n100,100,1,0\n");

    JsonNode profile = json("inspect --site", site, jobs);

    assertThat(profile.at("/workload/set_aside").toString()).isEqualTo("{\"unfit\":1}");
    assertThat(profile.get("offered_load").asDouble()).isEqualTo(0.5);
  }

  private List<String> starts(Path site) throws IOException {
    Path out = folder.resolve("run");
    assertThat(gantry("run", JOBS, "--site", site, "--policy", "easy", "--out", out).exit())
        .isZero();
    return Files.readAllLines(out.resolve("jobs.csv"));
  }
}
