package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What commands say on a site, and what stays as it was without one. */
class SiteAnswersTest {
  @TempDir private Path folder;
  private Path trace;
  private Path site;

  /** Three jobs of width 4 that really ran at once, by a header that gives 6 processors. */
  @BeforeEach
  void writeInputs() throws IOException {
    trace =
        Files.writeString(
            folder.resolve("jobs.swf"),
"""
; MaxProcs: 6
1 0 0 100 4 -1 -1 4 100 -1 1 1 1 -1 1 7 -1 -1
2 0 0 100 4 -1 -1 4 100 -1 1 1 1 -1 1 7 -1 -1
3 0 0 100 4 -1 -1 4 100 -1 1 1 1 -1 1 -1 -1 -1
""");
    site =
        Files.writeString(
            folder.resolve("site.yaml"),
"""
platforms: { cpu: { nodes: 1, cpus: 4 } }
partitions: { batch: { platforms: [cpu] } }
""");
  }

  @ParameterizedTest
  @CsvSource({
    "gpu_utilization>=50%,GPUs",
    "memory_utilization<=50%,memory",
    "energy_kwh<=9,watts",
    "utilization_up>=1%,outages"
  })
  void refusesATargetOnAFigureThatTheMachineLacks(String target, String lacking)
      throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            "workloads: { w: { trace: jobs.swf } }\ntargets: ['" + target + "']\n");

    assertThat(
            List.of(
                Invocation.gantry("size", trace, "--target", target),
                Invocation.gantry("size", trace, "--target", target, "--site", site),
                Invocation.gantry("study", study, "--out", folder.resolve("out"))))
        .allSatisfy(
            refused -> {
              assertThat(refused.exit()).isEqualTo(2);
              assertThat(refused.err()).contains(target, "has no " + lacking);
            });
  }

  @ParameterizedTest
  @CsvSource({
    "gpu_utilization<=50%,platforms.cpu.gpus=1",
    "memory_utilization<=50%,platforms.cpu.memory=1G",
    "energy_kwh<=9,'platforms.cpu.watts={idle: 1, busy: 2}'",
    "utilization_up>=1%,'outages.0={from: 10, to: 20}'"
  })
  void takesATargetOnAFigureThatTheSiteHas(String target, String change) {
    Invocation sized =
        Invocation.gantry("size", trace, "--target", target, "--site", site, "--set", change);

    assertThat(sized.exit()).as(sized.err()).isZero();
  }

  @Test
  void sizingWarnsOfTheRecordedPeakOnce() {
    assertThat(Invocation.gantry("size", trace, "--target", "wait.max<=1h", "--platform", 8).err())
        .containsOnlyOnce("the recorded peak")
        .contains("exceeds the 8 of the platform");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"run", "compare --policy fcfs --policy easy", "size --target wait.max<=1h"})
  void thePeakAndTheTrustAreThoseOfTheSiteAndNotOfTheHeader(String command) {
    Invocation answer =
        Invocation.gantry(
            Stream.concat(Stream.of(command.split(" ")), Stream.of(trace, "--site", site))
                .toArray());

    assertThat(answer.err())
        .containsOnlyOnce("the recorded peak")
        .contains("exceeds the 4 of the site");
    assertThat(answer.out()).contains("easy on " + site + " gives a mean wait of 1m 40s");
  }

  @Test
  void theJobsOfARunOnPoolsAreRecordedOnTheirPlatforms() throws IOException {
    Path first = folder.resolve("first");
    Path again = folder.resolve("again");
    Invocation.gantry("run", trace, "--platform", "a=4", "--platform", "b=8", "--out", first);
    Invocation.gantry(
        "run",
        first.resolve("jobs.csv"),
        "--platform",
        "b=12",
        "--platform",
        "a=4",
        "--policy",
        "easy:route=recorded",
        "--out",
        again);

    assertThat(Files.readAllLines(again.resolve("jobs.csv")))
        .map(line -> line.split(",", -1)[13])
        .containsExactly("platform", "a", "b", "b");
  }

  @Test
  void theJobsOfARunOnNodesKeepTheirPartitions() {
    Invocation.gantry("run", trace, "--site", site, "--out", folder);

    assertThat(
            Trace.read(folder.resolve("jobs.csv"), TraceOptions.DEFAULTS).workload().partition(0))
        .isEqualTo("batch");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eligible",
        "features",
        "reservation",
        "given_limit",
        "memory",
        "gpus",
        "asked_width"
      })
  void aColumnOfSitesThatHoldsSomethingElseChangesNoRunOnAPool(String name) throws IOException {
    Path once =
        Files.writeString(
            folder.resolve("once.csv"),
            "release,runtime,width," + name + "\n0,100,4,yes\n0,50,4,a&(\n");
    Path twice =
        Files.writeString(
            folder.resolve("twice.csv"),
            "release,runtime,width," + name + "," + name + "\n0,100,4,x,y\n0,50,4,x,y\n");

    assertThat(List.of(once, twice))
        .allSatisfy(
            table ->
                assertThat(Invocation.gantry("run", table, "--platform", 4).out())
                    .containsPattern("Makespan +150 s"));
  }
}
