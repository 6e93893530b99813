package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteFileTest {
  private static final Path STORED =
      SharedData.root().resolve("scenarios/src/test/resources/stored/site-format-1.yaml");
  private static final String FOUR_NODES = "platforms: { n: { nodes: 4, cpus: 2 } }\n";

  @TempDir private Path folder;

  @Test
  void storedFileOfFormatOneMeansWhatItMeant() throws IOException {
    SiteFile file = SiteFile.read(STORED);
    Trace trace = twoDays(TraceOptions.DEFAULTS);
    Site site = file.on(trace);
    long start = trace.workload().release(0);

    assertThat(site.platforms())
        .containsExactly(
            Platform.ofNodes("cpu", 4, new Node(8, 16_384, 0), BigDecimal.ONE),
            Platform.ofNodes(
                "gpu",
                2,
                new Node(4, 4000, 2, List.of("a100", "gpu:a100"), 10),
                new BigDecimal("1.5")),
            new Platform("old", 10, new BigDecimal("0.5")));
    Platform cpu = site.platforms().get(0);
    assertThat(List.of(cpu.cost(), cpu.idleWatts(), cpu.busyWatts()))
        .containsExactly(9000.0, 150.0, 700.0);
    assertThat(site.partitions())
        .containsExactly(
            new Partition("large", List.of("cpu", "gpu"), 0, 3, true, false),
            new Partition("batch", List.of("cpu", "old"), 2 * Time.DAY, 0, false, true));
    assertThat(site.limits())
        .containsExactly(
            new Limit(Limit.Key.USER, Limit.Amount.RUNNING_JOBS, 50),
            new Limit(
                Set.of(Limit.Key.ACCOUNT, Limit.Key.QOS),
                Map.of(
                    Limit.Key.PARTITION, Set.of("batch"),
                    Limit.Key.USER, Set.of("ada", "ben"),
                    Limit.Key.ACCOUNT, Set.of("physics"),
                    Limit.Key.QOS, Set.of("high")),
                Map.of(
                    Limit.Amount.CPUS, 16L,
                    Limit.Amount.GPUS, 1L,
                    Limit.Amount.MEMORY, 1L << 20,
                    Limit.Amount.NODES, 2L)));
    assertThat(site.outages())
        .containsExactly(
            new Outage(start + 8 * Time.HOUR, start + 18 * Time.HOUR, true),
            new Outage(start + Time.HOUR, start + 2 * Time.HOUR, false, "cpu", 2, List.of()),
            new Outage(start + Time.HOUR, start + 3 * Time.HOUR, false, "old", 4, List.of()),
            new Outage(start + Time.DAY, start + 2 * Time.DAY, false, null, 0, List.of("g02")));
    assertThat(slurm(file))
        .containsEntry("bf_window", "2d")
        .containsEntry("defer", "true")
        .containsEntry("qos", Map.of("high", Map.of("Priority", "100")));
    assertThat(file.policy()).isEqualTo("easy:order=shortest");
    assertThat(file.notModelled()).containsExactly("Jobs are preempted.");
  }

  @Test
  void whatItWritesReadsBackAsTheSameSite() throws IOException {
    SiteFile file = SiteFile.read(STORED).set("outages.0.reason=a: 'b' # c, [d]");
    SiteFile copy = site(file.toYaml());

    assertThat(copy.toJson()).isEqualTo(file.toJson()).contains("a: 'b' # c, [d]");
    assertThat(slurm(copy)).isEqualTo(slurm(file));
    assertThat(site(SiteFile.of(file.platforms()).toYaml()).toJson())
        .isEqualTo(SiteFile.of(file.platforms()).toJson());
  }

  @Test
  void everyProblemIsListedWithItsLineAndField() {
    assertThatThrownBy(
            () ->
                site(
                    """
                    platforms:
                      cpu: { nodes: 4, cpus: 8, memroy: 4G }
                      gpu: { nodes: 2, cpus: 8, memory: lots }
                    partitions:
                      batch: { platforms: [cpus], max-time: soon }
                    limits:
                      - { per: user, partition: bach, cpus: 4 }
                    outages:
                      - { from: 2026-02-30, platform: gpus }
                    slurm: { bf_windwo: 2d }
                    """))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "has 8 problems",
            ":2: platforms.cpu.memroy: is not a key here. Did you mean memory?",
            ":3: platforms.gpu.memory: \"lots\" is not an amount of memory",
            ":5: partitions.batch.platforms: the site has no platform \"cpus\". Did you mean cpu?",
            ":5: partitions.batch.max-time: \"soon\" is not a duration",
            ":7: limits.0.partition: the site has no partition \"bach\". Did you mean batch?",
            ":9: outages.0.from: ",
            ":9: outages.0.platform: ",
            ":10: slurm.bf_windwo: is not a key here. Did you mean bf_window?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          policy: easy | a site needs platforms
          { format: 2, racks: 3 } | has format 2, and this Gantry reads up to 1
          platforms: { n: { nodes: 4 } } | needs nodes and cpus
          platforms: { n: { processors: 4, gpus: 1 } } | a pool has no gpus
          platforms: { n: { nodes: 1, cpus: 1, names: "a[1-2]" } } | has 2 names for 1 node
          platforms: { n: { nodes: 2, cpus: 1, names: "a,a" } } | "a" is already a node of n
          platforms: { n: { nodes: 11, cpus: 1 }, n1: { nodes: 1, cpus: 1 } } | "n11" is already a node of n
          platforms: { n: { nodes: 1000000000, cpus: 1 } } | at most 4 million nodes
          platforms: { n: { nodes: 1, cpus: 1, watts: { idle: 1 } } } | needs both idle and busy
          platforms: &a { n: *a } | platforms.n.n: is not a key here
          """)
  void unsoundPlatformsAreRefused(String text, String message) {
    assertThatThrownBy(() -> site(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          limits: [{ per: user }] | needs a ceiling
          limits: [{ per: users, cpus: 1 }] | Did you mean user?
          limits: { per: user, cpus: 1 } | expected a list
          outages: [{ to: 1h }] | needs from
          outages: [{ from: 2h, to: 60m }] | 60m is not after from
          outages: [{ from: 2026-03-02T08:00, to: 2026-03-02 }] | is not after from
          outages: [{ from: 1h, nodes: 1 }] | needs the platform
          outages: [{ from: 1h, platform: n, nodes: 5 }] | n has only 4
          outages: [{ from: 1h, platform: n, processors: 2 }] | n has nodes; give nodes
          outages: [{ from: 1h, hosts: "n[4-5]" }] | has no node "n5"
          partitions: { a: { platforms: n, default: yes }, b: { platforms: n, default: true } } | a is the default too
          policy: eazy | Did you mean easy?
          """)
  void unsoundRulesAreRefused(String text, String message) {
    assertThatThrownBy(() -> site(FOUR_NODES + text)).hasMessageContainingAll(":2: ", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          platforms.cpu.nodes=80 | cpu: {nodes: 80,
          platforms.cpu.nodes=+16 | cpu: {nodes: 20,
          platforms.cpu.nodes=+25% | cpu: {nodes: 5,
          platforms.cpu.nodes=-1 | cpu: {nodes: 3,
          platforms.old.processors=-25% | old: {processors: 8,
          platforms.old.speed=+50% | speed: 0.75}
          platforms.cpu.speed=+10% | speed: 1.1}
          platforms.cpu.memory=+512 | memory: 16896M
          platforms.cpu.memory=+50% | memory: 24G
          platforms.cpu.gpus=+2 | busy: 700}, gpus: 2}
          platforms.cpu.watts.idle=-50 | idle: 100
          platforms.gpu.features=h100,nvlink | features: [h100, nvlink]
          platforms.big={nodes: 1, cpus: 64} | big: {nodes: 1, cpus: 64}
          partitions.batch.max_time=-12h | max-time: 36h
          partitions.large.platforms.2=old | platforms: [cpu, gpu, old]
          limits.0.running-jobs=100 | running-jobs: 100}
          limits.0.running-jobs=+10% | running-jobs: 55}
          limits.2={per: job, gpus: 1} | - {per: job, gpus: 1}
          outages.0.planned= | T18:00', reason: maintenance}
          policy=fcfs | policy: fcfs
          slurm.priorityweightage=0 | PriorityWeightAge: 0
          slurm.PriorityWeightAge=+25% | PriorityWeightAge: 1250
          slurm.bf_window=+100% | bf_window: 4d
          slurm.bf_interval=60 | bf_interval: 60
          slurm.partitions.large.PriorityTier=5 | large: {PriorityTier: 5}
          """)
  void setChangesOneField(String change, String written) {
    SiteFile today = SiteFile.read(STORED);

    assertThat(today.set(change).toYaml()).contains(written);
    assertThat(today.toYaml()).doesNotContain(written);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          platforms.cpu.nodes | is not KEY=VALUE
          platform.cpu.nodes=1 | Did you mean platforms?
          platforms.odl.processors=1 | Did you mean old?
          platforms.cpu.node=1 | Did you mean nodes?
          platforms.cpu.nodes=-4 | "0" is not a whole number from 1
          platforms.cpu.nodes=-5 | takes away more than the 4
          platforms.cpu.nodes.x=1 | nodes is a single value
          platforms.gpu= | the site has no platform "gpu"
          limits.2.cpus=1 | limits has the entries 0 to 1
          limits.0.gpus=+1 | gives no gpus to change
          slurm.bf_windw=1d | Did you mean bf_window?
          slurm.bf_window=+1h | in the same unit
          slurm.qos.hihg.Priority=1 | Did you mean high?
          """)
  void setRefusesWhatItCannotDo(String change, String message) {
    assertThatThrownBy(() -> SiteFile.read(STORED).set(change))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(change, message);
  }

  @Test
  void refusedPlatformRaisesNoProblemsInTheOutagesThatNameItsNodes() {
    assertThatThrownBy(() -> SiteFile.read(STORED).set("platforms.gpu.nodes=9999999"))
        .hasMessageContaining("at most 4 million nodes")
        .hasMessageNotContaining("g02");
  }

  @Test
  void setFindsNamesThatHoldDots() {
    SiteFile pools = SiteFile.of(Platform.parse("v1=4", "v1.speed=8"));

    assertThat(
            pools.set("platforms.v1.speed.processors=+1", "platforms.v1.processors=2").platforms())
        .isEqualTo(Platform.parse("v1=2", "v1.speed=9"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          planned: true | 6 | 6
          hosts: "n[1-4]" | 6 | 6
          hosts: "n[1-4]" | 2 | 2
          platform: n, nodes: 3 | 6 | 3
          platform: n, nodes: 3 | 2 | 2
          hosts: "n[3-4]" | 6 | 2
          hosts: "n[3-4]" | 3 | 2
          hosts: "n4" | 3 | 1
          hosts: "n[2-4]" | 2 | 2
          """)
  void resizingKeepsWhatAnOutageTakes(String takes, int size, int down) throws IOException {
    SiteFile resized =
        site(FOUR_NODES + "outages: [{ from: 0, to: 1h, " + takes + " }]")
            .set("platforms.n.nodes=" + size);
    Trace trace =
        trace("release,runtime,width\n" + "0,10000,2\n".repeat(size), TraceOptions.DEFAULTS);

    Schedule schedule = Gantry.replay(trace, site(resized.toYaml())).schedule();

    assertThat(IntStream.range(0, size).filter(job -> schedule.start(job) > 0)).hasSize(down);
  }

  @Test
  void addedNodesGetNamesThatAreFree() throws IOException {
    SiteFile file = site("platforms: { n: { nodes: 2, cpus: 1, names: 'n[2-3]' } }");

    assertThat(file.set("platforms.n.nodes=4").toYaml()).contains("n[2-5]");
    assertThat(file.set("platforms.n.nodes=1").toYaml()).contains("names: n2}");
  }

  @Test
  void outagesKeepTheirPlaceAmongTheJobsWhateverIsSelectedOrSqueezed() throws IOException {
    SiteFile file = site(FOUR_NODES + "outages: [{ from: 30h, to: '2026-03-03T08:00' }]");
    Trace later = twoDays(TraceOptions.DEFAULTS.with("from", "1d").with("load", "2"));
    long start = later.workload().release(0);

    assertThat(file.on(later).outages())
        .containsExactly(new Outage(start + 3 * Time.HOUR, start + 4 * Time.HOUR, false));
    assertThat(file.warnings(later)).isEmpty();
    assertThat(file.warnings(twoDays(TraceOptions.DEFAULTS.with("first", "1"))))
        .singleElement()
        .asString()
        .contains("no outage falls within");
  }

  @SuppressWarnings("unchecked")
  private Map<String, Object> slurm(SiteFile file) throws IOException {
    return (Map<String, Object>)
        Objects.requireNonNull(file.on(twoDays(TraceOptions.DEFAULTS)).settings().get("slurm"));
  }

  private SiteFile site(String text) throws IOException {
    return SiteFile.read(Files.writeString(folder.resolve("site.yaml"), text));
  }

  private Trace twoDays(TraceOptions options) throws IOException {
    return trace(
        """
        release,runtime,width
        2026-03-02T00:00:00,60,1
        2026-03-03T00:00:00,60,1
        2026-03-04T00:00:00,60,1
        """,
        options);
  }

  private Trace trace(String csv, TraceOptions options) throws IOException {
    return Trace.read(Files.writeString(folder.resolve("jobs.csv"), csv), options);
  }
}
