package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.Policies;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Comparisons, sizings and studies from a program, also with policies that are only objects. */
class LibraryTest {
  private static final Path SITE = SharedData.root().resolve("examples/site.swf");
  private static final TraceOptions FEW = TraceOptions.DEFAULTS.with("first", "600");

  @TempDir Path folder;

  private static Supplier<Policy> like(String specification) {
    return () -> Policies.create(specification);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1.37", "0.55"})
  void aComparisonIsThatOfTheCommandAtAnyLoad(String load) {
    ComparisonResult result =
        Gantry.compare()
            .policy("easy")
            .policy("fcfs", like("fcfs"))
            .replications(3)
            .seed(7)
            .warmup("5%")
            .run(Trace.read(SITE, FEW.with("load", load)));
    assertThat(result.toJson())
        .isEqualTo(
            gantry(
                    "compare",
                    SITE,
                    "--first=600",
                    "--load=" + load,
                    "--policy=easy",
                    "--policy=fcfs",
                    "--replications=3",
                    "--seed=7",
                    "--warmup=5%",
                    "--json")
                .out());
  }

  @Test
  void aComparisonGivesItsFiguresAsValuesAndFiles() {
    Trace trace = Trace.read(SITE, FEW);
    ComparisonResult result =
        Gantry.compare()
            .policy("easy")
            .policy("mine", like("fcfs"))
            .platforms("64")
            .replications(4)
            .run(trace);
    Alternative easy = result.alternatives().get(0);
    Alternative mine = result.alternative("mine");
    assertThat(mine.interval("wait.mean").hasEnds()).isTrue();
    assertThat(mine.difference("wait.mean").mean())
        .isPositive()
        .isCloseTo(
            mine.interval("wait.mean").mean() - easy.interval("wait.mean").mean(), within(1e-6));
    assertThat(mine.asTraced("wait.p95"))
        .isEqualTo(
            Gantry.replay(trace, Platform.parse("64"), "fcfs")
                .statistics()
                .total()
                .waiting()
                .p95());
    assertThatThrownBy(() -> mine.interval("wait")).hasMessageContaining("wait.mean");
    assertThatThrownBy(() -> result.alternative("mien"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("mine");
    result.write(folder);
    assertThat(folder.resolve("compare.json")).hasContent(result.toJson());
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("compare.json", "compare.csv", "report.html");
  }

  @Test
  void senselessSettingsAreRefused() {
    Trace trace = Trace.read(SITE, FEW);
    Map<String, Runnable> mistakes =
        Map.of(
            "needs a policy", () -> Gantry.compare().run(trace),
            "needs a target", () -> Gantry.size().run(trace),
            "two policies are named",
                () -> Gantry.compare().policy("easy").policy("easy", like("fcfs")),
            "not both", () -> Gantry.compare().policy("easy").batches(5).replications(3).run(trace),
            "0", () -> Gantry.size().replications(0),
            "-1", () -> Gantry.compare().threads(-1));
    mistakes.forEach(
        (words, mistake) ->
            assertThatThrownBy(mistake::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words));
  }

  @Test
  void aSizingFindsRoomForAllThreeJobs() {
    Trace trace =
        Trace.of(
            Workload.builder()
                .add(0, Time.HOUR, 2)
                .add(0, Time.HOUR, 3)
                .add(0, Time.HOUR, 4)
                .build(),
            "three");
    SizingResult result =
        Gantry.size().policy("mine", like("fcfs")).target("wait.max<=1m").run(trace);
    assertThat(result.fewestProcessors()).hasValue(9);
    assertThat(result.safeProcessors()).hasValue(9);
    assertThat(result.tried()).isSorted().contains(8, 9);
    assertThat(result.interval(8, "wait.max").mean()).isEqualTo(3600);
    assertThatThrownBy(() -> result.interval(1, "wait.max")).isInstanceOf(InputException.class);
    assertThat(result.toText()).contains("under mine", result.headline());
    assertThat(Gantry.size().target("makespan<=1m").run(trace).fewestProcessors()).isEmpty();
  }

  private Path study(String policies) throws IOException {
    return Files.writeString(
        folder.resolve("study.yaml"),
        "workloads: { m: { model: lublin, jobs: 200, processors: 32 } }\nreplications: 2\npolicies: "
            + policies);
  }

  @Test
  void aStudyKeepsTheRunsOfRegisteredPoliciesAndNeverThoseOfAnObject() throws IOException {
    Path file = study("[easy]");
    Path out = folder.resolve("out");
    String mine = "m, default, mine, load 1";
    StudyResult first = Gantry.study(file).policy("mine", like("fcfs")).run(out);
    assertThat(first.alternative(mine).difference("wait.mean").mean()).isPositive();

    Monitor monitor = spy(Monitor.class);
    StudyResult edited = Gantry.study(file).policy("mine", like("easy")).monitor(monitor).run(out);
    verify(monitor).say("4 runs: 2 stored, 2 to do");
    assertThat(edited.alternative(mine).difference("wait.mean").mean()).isZero();
    assertThat(
            new ObjectMapper()
                .readTree(edited.toJson())
                .at("/scenarios/1/metrics/wait.mean/mean")
                .asDouble())
        .isEqualTo(edited.alternative(mine).interval("wait.mean").mean());
  }

  @Test
  void anObjectNeitherTakesNorLeavesTheRunsOfItsRegisteredNamesake() throws IOException {
    Path file = study("[easy, fcfs]");
    Path out = folder.resolve("out");
    String registered = Gantry.study(file).run(out).toText();
    StudyResult own = Gantry.study(file).policy("fcfs", like("easy")).run(out);
    assertThat(own.alternatives())
        .hasSize(2)
        .allMatch(each -> each.difference("wait.mean").mean() == 0);
    assertThat(Gantry.study(file).run(out).toText()).isEqualTo(registered);
  }

  @Test
  void aPolicyThatBreaksARuleFailsOnlyItsOwnRuns() throws IOException {
    StudyResult result =
        Gantry.study(study("[easy]"))
            .policy("idle", () -> simulation -> {})
            .run(folder.resolve("out"));
    assertThat(result.runs()).isEqualTo(4);
    assertThat(result.failedRuns()).isEqualTo(2);
    assertThat(result.failures()).singleElement().asString().startsWith("m, default, idle");
    assertThat(result.alternatives().get(1).interval("wait.mean").mean()).isNaN();
  }

  @Test
  void slurmCannotRunAnObject() throws IOException {
    Study study = Gantry.study(study("[easy]")).onSlurm(4, List.of()).policy("mine", like("fcfs"));
    assertThatThrownBy(() -> study.run(folder.resolve("out")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("mine", "PolicyProvider");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
