package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteExperimentsTest {
  private static final String SITE =
      """
    platforms:
      cpu: { nodes: 2, cpus: 8 }
      gpu: { nodes: 1, cpus: 8, gpus: 2, cost: 30000 }
    policy: fcfs
    not-modelled: [ preemption ]
    """;

  @TempDir Path folder;

  /** Each day at noon, five jobs that need both GPUs of a node for an hour; and further rows. */
  private Trace trace(String rows) throws IOException {
    StringBuilder csv = new StringBuilder("release,runtime,estimate,width,gpus,features\n" + rows);
    for (int day = 0; day < 30; day++) {
      csv.append((day * 86_400 + 43_200 + ",3600,3600,1,2,\n").repeat(5));
    }
    return Trace.read(Files.writeString(folder.resolve("jobs.csv"), csv));
  }

  private SiteFile site(String more) throws IOException {
    return SiteFile.read(Files.writeString(folder.resolve("site.yaml"), SITE + more));
  }

  @Test
  void aComparisonRunsTheSitesPolicyAndShowsWhatItLeavesOut() throws IOException {
    ComparisonResult result =
        Gantry.compare().site(site("")).replications(1).run(trace("0,3600,3600,1,0,fpga\n"));
    assertThat(result.alternative("fcfs").interval("wait.mean").mean()).isEqualTo(7200);
    assertThat(result.toText())
        .contains("Not modelled: preemption", "1 unfit", "of the work can never run on this site");
  }

  @Test
  void anOutageIsInSomeHistoriesAndNotInOthers() throws IOException {
    Alternative fcfs =
        Gantry.compare()
            .site(site("outages: [ { from: 10d, to: 11d } ]\n"))
            .run(trace(""))
            .alternative("fcfs");
    assertThat(fcfs.asTraced("wait.max")).isEqualTo(16 * 3600);
    assertThat(fcfs.interval("wait.max").mean()).isStrictlyBetween(4 * 3600.0, 16 * 3600.0);
  }

  @Test
  void aPlatformGrowsByStepsFromTodaysNodes() throws IOException {
    Sizing sizing = Gantry.size().site(site("")).grow("gpu").target("wait.max<=0");
    assertThat(sizing.run(trace("")).safeNodes()).hasValue(5);
    SizingResult result = sizing.step(3).run(trace(""));
    assertThat(result.fewestNodes()).hasValue(7);
    assertThat(result.toJson()).contains("\"nodes\": 7", "\"cost\": 180000");
    assertThat(result.headline()).contains("gpu", "7 nodes", "6 more", "180,000");
  }

  @Test
  void noSizeMeetsATargetByLeavingOutAJobThatMoreNodesCouldRun() throws IOException {
    SizingResult result =
        Gantry.size()
            .site(site(""))
            .grow("gpu")
            .target("wait.max<=10d")
            .run(trace("0,60,60,6,12,\n0,60,60,1,0,fpga\n"));
    assertThat(result.fewestNodes()).hasValue(6);
    assertThat(result.toText()).contains("could never run 1 job", "1 unfit");
  }

  @Test
  void growingTheWrongPlatformReachesNoTarget() throws IOException {
    assertThat(
            Gantry.size()
                .site(site(""))
                .grow("cpu")
                .target("wait.max<=0")
                .run(trace(""))
                .fewestNodes())
        .isEmpty();
  }

  @Test
  void aSiteOfSeveralPlatformsMustBeToldWhichGrows() throws IOException {
    Sizing sizing = Gantry.size().site(site("")).target("wait.max<=0");
    Trace trace = trace("");
    assertThatThrownBy(() -> sizing.run(trace)).hasMessageContaining("--grow: cpu, gpu");
  }

  @Test
  void aStudyRunsAgainWhenASitesContentChanges() throws IOException {
    trace("");
    site("");
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
    workloads: { log: jobs.csv }
    sites:
      today: site.yaml
      more: { site: site.yaml, set: { platforms.gpu.nodes: +4, policy: easy } }
    """);
    StudyResult first = Gantry.study(study).run(folder.resolve("out"));
    assertThat(first.alternatives())
        .extracting(it -> it.interval("wait.max").mean())
        .containsExactly(4 * 3600.0, 0.0);
    site("limits: [ { running-jobs: 1 } ]\n");
    assertThat(Gantry.study(study).run(folder.resolve("out")).alternatives())
        .extracting(it -> it.interval("wait.max").mean())
        .containsExactly(4 * 3600.0, 4 * 3600.0);
  }

  @Test
  void aStudyListsTheProblemsOfAllItsSites() throws IOException {
    trace("");
    site("outages: [ { from: 2026-01-01, to: 2026-01-02 } ]\n");
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
    workloads: { log: jobs.csv }
    sites:
      dated: site.yaml
      typo: { site: site.yaml, set: { platforms.gpus.nodes: 2 } }
      absent: other.yaml
    """);
    assertThatThrownBy(() -> Gantry.study(study).run(folder.resolve("out")))
        .hasMessageContainingAll(
            ":3: sites.dated", "has no dates", ":4: sites.typo.set", ":5: sites.absent");
  }
}
