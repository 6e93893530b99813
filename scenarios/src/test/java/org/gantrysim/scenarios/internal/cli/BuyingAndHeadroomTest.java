package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.SizingResult;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code size} says to buy, and how much load it allows, against single runs. */
class BuyingAndHeadroomTest {
  private static final String SITE =
      """
    platforms:
      cpu: { nodes: 2, cpus: 8, cost: 100 }
      gpu: { nodes: 1, cpus: 8, gpus: 2, cost: 250 }
    partitions:
      batch: { platforms: [cpu], default: true }
      gpu: { platforms: [gpu] }
    """;
  private static final String BOTH = "--grow cpu --grow gpu ";

  @TempDir Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    site("");
    trace("");
  }

  private void site(String more) throws IOException {
    Files.writeString(folder.resolve("site.yaml"), SITE + more);
  }

  /** Sixty jobs in ten hours, a third of them Ann's on GPUs; and further rows. */
  private void trace(String rows) throws IOException {
    Random random = new Random(3);
    StringBuilder csv = new StringBuilder("release,runtime,width,gpus,partition,user\n" + rows);
    for (int job = 0; job < 60; job++) {
      csv.append(job * 600 + "," + (600 + random.nextInt(7200)) + "," + (1 + random.nextInt(8)));
      csv.append(job % 3 == 0 ? ",2,gpu,Ann\n" : ",0,batch,bob\n");
    }
    Files.writeString(folder.resolve("jobs.csv"), csv);
  }

  private Invocation gantry(String command, String options) {
    return Invocation.gantry(
        Stream.concat(
                Stream.of(
                    command, folder.resolve("jobs.csv"), "--site", folder.resolve("site.yaml")),
                Arrays.stream(options.strip().split(" ")))
            .toArray());
  }

  private JsonNode json(String command, String options) throws IOException {
    Invocation done = gantry(command, options.strip() + " --json");
    assertThat(done.exit()).as(done.err()).isLessThan(2);
    return new ObjectMapper().readTree(done.out());
  }

  private JsonNode run(int cpu, int gpu) throws IOException {
    return json(
        "run",
        "--by partition --set platforms.cpu.nodes="
            + (2 + cpu)
            + " --set platforms.gpu.nodes="
            + (1 + gpu));
  }

  private static JsonNode named(JsonNode list, String name) {
    return list.findParents("name").stream()
        .filter(each -> each.get("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double mean(JsonNode tried, String statistic) {
    return tried.get("metrics").get(statistic).get("mean").asDouble();
  }

  @Test
  void theCheapestMixTheBestAndTheFrontAreThoseOfRunningEveryMix() throws IOException {
    int cheapest = Integer.MAX_VALUE;
    NavigableMap<Integer, Double> shortest = new TreeMap<>();
    for (int gpu = 0; gpu <= 3; gpu++) {
      for (int cpu = 0; 100 * cpu + 250 * gpu <= 800; cpu++) {
        JsonNode run = run(cpu, gpu);
        double wait = run.at("/total/wait/mean").asDouble();
        shortest.merge(100 * cpu + 250 * gpu, wait, Math::min);
        if (wait <= 300
            && named(run.at("/groups/partition"), "gpu").at("/wait/p95").asDouble() <= 3600) {
          cheapest = Math.min(cheapest, 100 * cpu + 250 * gpu);
        }
      }
    }
    JsonNode mix =
        json("size", BOTH + "--target wait.mean<=5m --target partition[gpu].wait.p95<=1h");
    assertThat(mix.get("cost").asInt()).isEqualTo(cheapest);
    assertThat(mix.get("exhaustive").asBoolean()).isTrue();
    assertThat(mix.at("/mix/cpu/added").asInt()).as(mix.get("answer").asText()).isPositive();
    assertThat(mix.at("/mix/gpu/nodes").asInt()).isEqualTo(1 + mix.at("/mix/gpu/added").asInt());

    NavigableMap<Integer, Double> front = new TreeMap<>();
    shortest.forEach(
        (cost, wait) -> {
          if (front.isEmpty() || wait < front.lastEntry().getValue()) {
            front.put(cost, wait);
          }
        });
    JsonNode best = json("size", BOTH + "--budget 800 --out " + folder.resolve("out"));
    Map<Integer, Double> found = new TreeMap<>();
    best.get("front").forEach(each -> found.put(each.get("cost").asInt(), mean(each, "wait.mean")));
    assertThat(found).isEqualTo(front).hasSizeGreaterThan(3);
    assertThat(best.get("cost").asInt()).isEqualTo(front.lastKey());
    assertThat(Files.readAllLines(folder.resolve("out/size.csv")))
        .filteredOn(row -> row.split(",")[3].equals("true"))
        .hasSize(front.size());
  }

  @Test
  void eachPlatformKeepsToItsOwnStepOnAnyNumberOfThreads() throws IOException {
    String options = BOTH + "--step 3 --step 2 --target wait.mean<=20m --replications 3 --threads ";
    JsonNode mix = json("size", options + 1);
    assertThat(mix.get("tried"))
        .allMatch(
            each ->
                each.at("/mix/cpu/added").asInt() % 3 == 0
                    && each.at("/mix/gpu/added").asInt() % 2 == 0);
    assertThat(json("size", options + 3)).isEqualTo(mix);
  }

  @Test
  void aTargetOnAPlatformOrAUserHasTheFigureOfASingleRun() throws IOException {
    JsonNode sizing =
        json(
            "size",
            "--grow gpu --target user[Ann].wait.max<=1h --target platform[gpu].utilization>=10%");
    int added = sizing.get("nodes").asInt() - 1;
    JsonNode run = run(0, added);
    JsonNode tried = sizing.get("tried").get(added);
    assertThat(mean(tried, "user[Ann].wait.max"))
        .isEqualTo(named(run.at("/groups/partition"), "gpu").at("/wait/max").asDouble())
        .isLessThan(mean(tried, "wait.max"));
    assertThat(mean(tried, "platform[gpu].utilization"))
        .isEqualTo(named(run.get("platforms"), "gpu").get("utilization").asDouble());
    assertThat(sizing.get("cost").asInt()).isEqualTo(250 * added);
  }

  @Test
  void leavingOutAJobIsNoWayToMeetATargetAndTheLossLeads() throws IOException {
    trace("0,600,4,8,gpu,Ann\n");
    assertThat(json("size", BOTH + "--target wait.max<=30d").at("/mix/gpu/added").asInt())
        .isEqualTo(3);
    assertThat(json("size", BOTH + "--budget 800").at("/mix/gpu/added").asInt()).isEqualTo(3);
    Invocation poor = gantry("size", "--grow gpu --budget 500 --target wait.max<=30d");
    assertThat(poor.exit()).isEqualTo(1);
    assertThat(poor.out())
        .containsSubsequence("of the work can never run", "500 is not enough to run every job");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--grow gpu", BOTH})
  void anUnreachableTargetNamesItsFloor(String grow) throws IOException {
    site("limits: [ { per: user, running-jobs: 1 } ]\n");
    Invocation sizing = gantry("size", "--target user[Ann].wait.max<=1m " + grow);
    assertThat(sizing.exit()).isEqualTo(1);
    assertThat(sizing.out()).contains("Unreachable", "100.0% limits", "set by the site's rules");
  }

  @ParameterizedTest
  @CsvSource({"wait.mean<=4h,true", "wait.mean<=30m,false"})
  void theLargestLoadIsTheLastThatASingleRunPasses(String text, boolean room) throws IOException {
    JsonNode headroom = json("size", "--grow load --growth 20% --target " + text);
    BigDecimal load = headroom.get("load").decimalValue();
    double wait = json("run", "--load " + load).at("/total/wait/mean").asDouble();
    double next =
        json("run", "--load " + load.add(new BigDecimal("0.01"))).at("/total/wait/mean").asDouble();
    assertThat(Target.parse(text).limit()).isBetween(wait, next);
    assertThat(headroom.get("tried"))
        .filteredOn(each -> each.get("load").equals(headroom.get("load")))
        .extracting(each -> mean(each, "wait.mean"))
        .containsExactly(wait);
    assertThat(load.doubleValue() > 1).isEqualTo(room);
    assertThat(Math.pow(1.2, headroom.at("/growth/years").asDouble()))
        .isCloseTo(Math.max(1, headroom.get("safe_load").asDouble()), within(1e-9));
    assertThat(headroom.at("/growth/date").isNull()).isTrue();
  }

  @Test
  void theDateOfFailureCountsFromTheTracesLastRelease() throws IOException {
    // Hour-long jobs on one processor, two hours apart: the load can just double.
    Path dated =
        Files.writeString(
            folder.resolve("dated.csv"),
            "release,runtime,width\n2021-03-01T20:00:00,3600,1\n2021-03-01T22:00:00,3600,1\n2021-03-02T00:00:00,3600,1\n");
    SizingResult result =
        Gantry.size()
            .platforms("1")
            .grow("load")
            .growth(BigDecimal.ONE)
            .target("wait.max<=0")
            .run(Trace.read(dated));
    assertThat(result.safeLoad()).contains(new BigDecimal("2.00"));
    assertThat(result.failureDate()).contains(LocalDate.of(2022, 3, 2));
    assertThat(result.headline()).contains("100% more load", "2022-03-02", "12 months");
  }

  @ParameterizedTest
  @ValueSource(strings = {BOTH + "--budget 300", "--grow load --target wait.mean<=1h"})
  void theRangeOfARoughFitStandsBesideTheAnswer(String options) throws IOException {
    site(
        "fit: { verdict: rough, mean-ratio: 0.9, mean-ratio-without-holds: 0.9, weekly-error: 0.25, held-share: 0 }\n");
    assertThat(gantry("size", options).out()).containsPattern("expect mean wait .* to ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--grow gpu --target partition[gpus].wait.p95<=1h | Did you mean gpu?",
        "--grow gpu --target user[ann].wait.p95<=1h | Did you mean Ann?",
        "--grow gpu --target platform[cup].utilization>=1% | Did you mean cpu?",
        "--grow gpu --target usr[Ann].wait.p95<=1h | Did you mean user?",
        "--grow gpu --target qos[high].wait.p95<=1h | gives no job's qos",
        "--grow gpu --target user[Ann].utilization>=1% | a group of jobs has no utilization",
        "--grow gpu --target platform[cpu].gpu_utilization>=1% | platform[cpu] has no GPUs",
        "--grow cpu --grow gpu --budget 5 --set platforms.gpu.cost=0 | --set platforms.gpu.cost=PRICE",
        "--grow cpu --grow cpu --budget 5 | twice",
        "--grow cpu --budget 5k | such as 250000",
        "--grow cpu --step 1 --step 2 --budget 5 | one for each",
        "--grow load --budget 5 | takes no --budget",
        "--grow load --step 2 --target wait.max<=1h | drop --step",
        "--grow load --growth 20 --target wait.max<=1h | percent sign",
        "--grow load --release zero --target wait.max<=1h | released at once",
        "--grow cpu --growth 20% --target wait.max<=1h | add --grow load"
      })
  void refusesAQuestionThatItCannotAnswer(String options, String remedy) {
    Invocation refused = gantry("size", options);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(remedy);
  }

  @Test
  void aBudgetNeedsAPrice() throws IOException {
    Files.writeString(folder.resolve("site.yaml"), SITE.replace(", cost: 250", ""));
    assertThat(gantry("size", BOTH + "--budget 5").err()).contains("the platform gpu has no cost");
  }
}
