package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.Result;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On one processor, jobs of 120, 5 and 30 s that come together end at 120, 125 and 155 s. */
class SlowdownThresholdTest {
  private static final double BY_DEFAULT = (1 + 125 / 10.0 + 155 / 30.0) / 3;
  private static final double AT_A_MINUTE = (1 + 125 / 60.0 + 155 / 60.0) / 3;
  private static final String MINUTE = " --platform 1 --policy fcfs --slowdown-threshold 1m";

  @TempDir private Path folder;
  private Path trace;

  @BeforeEach
  void writeTrace() throws IOException {
    trace =
        Files.writeString(
            folder.resolve("trace.csv"),
            "id,release,runtime,width,user\na,0,120,1,ann\nb,0,5,1,bob\nc,0,30,1,bob\n");
  }

  @Test
  void reachesTheTotalThePlatformsAndTheGroupsOfARun() throws IOException {
    JsonNode run = Answers.json("run --by user" + MINUTE, trace);

    assertThat(run.get("slowdown_threshold").asInt()).isEqualTo(60);
    assertThat(
            run.findValues("bounded_slowdown").stream().map(spread -> spread.get("max").asDouble()))
        .containsExactly(155 / 60.0, 155 / 60.0, 155 / 60.0, 1.0);
  }

  @Test
  void isToldOnlyWhereItIsNotTheDefault() {
    Result usual = Gantry.replay(Trace.read(trace), Platform.parse("1"), "fcfs");

    assertThat(mean(usual)).isCloseTo(BY_DEFAULT, within(1e-12));
    assertThat(usual.toText()).doesNotContain("threshold");
    assertThat(usual.slowdownThreshold("60").toText()).contains("threshold of 60 s");
    assertThat(mean(usual.slowdownThreshold("60").afterWarmup("1job").by("user")))
        .isCloseTo(140 / 60.0, within(1e-12));
    assertThat(mean(usual.slowdownThreshold("0")))
        .isCloseTo((1 + 25 + 155 / 30.0) / 3, within(1e-12));
  }

  private static double mean(Result result) {
    return Figure.SLOWDOWN_MEAN.of(result.statistics().total());
  }

  @Test
  void reachesTheBatchesOfAComparison() throws IOException {
    JsonNode comparison = Answers.json("compare --batches 3" + MINUTE, trace);
    JsonNode interval = comparison.at("/policies/0/metrics/bounded_slowdown.mean");
    double squares =
        DoubleStream.of(1, 125 / 60.0, 155 / 60.0).map(x -> Math.pow(x - AT_A_MINUTE, 2)).sum();

    assertThat(comparison.get("slowdown_threshold").asInt()).isEqualTo(60);
    assertThat(interval.get("high").asDouble())
        .isCloseTo(AT_A_MINUTE + 4.302653 * Math.sqrt(squares / 2 / 3), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bounded_slowdown.max<=3", "user[bob].bounded_slowdown.max<=3"})
  void decidesWhetherATargetIsMet(String target) {
    String sizing = "size --policy fcfs --target " + target;

    assertThat(Answers.command(sizing, trace).out()).contains(": 2 processors.");
    assertThat(Answers.command(sizing + " --slowdown-threshold 1m", trace).out())
        .contains(": 1 processor.", "slowdown threshold of 60 s");
  }

  @Test
  void aSummaryIsValidatedByItsOwnThreshold() throws IOException {
    Path out = folder.resolve("out");
    Answers.command("run" + MINUTE, trace, "--out", out);
    Path summary = out.resolve("summary.json");
    String written = Files.readString(summary);

    assertThat(Files.readString(out.resolve("report.html"))).contains("slowdown threshold of 60 s");
    assertThat(Answers.command("validate", trace, out).out()).startsWith("Valid");
    Files.writeString(summary, written.replace("\"slowdown_threshold\": 60,", ""));
    assertThat(Answers.command("validate", trace, out).out()).contains("bounded_slowdown.mean is");
    Files.writeString(summary, written.replace("threshold\": 60", "threshold\": -1"));
    assertThat(Answers.command("validate", trace, out).err())
        .contains("must be a number of seconds");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "compare --policy easy", "size --target wait.max<=1h"})
  void aBadValueIsRefusedBeforeTheTraceIsRead(String command) {
    Invocation refused = Answers.command(command + " missing.swf --slowdown-threshold soon");

    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("--slowdown-threshold", "is not a duration");
  }
}
