package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Start times on real logs, job for job against two simulators that share no code with Gantry. */
@Tag("shared")
class OracleTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"fcfs", "easy", "conservative"})
  void withoutTiesEachStartEqualsThatOfPyss(String policy) throws IOException {
    Result result = replay(SharedData.path("oracle/kth-untied.swf.gz"), 100, policy);

    assertThat(result.statistics().total().jobs()).isEqualTo(28_481);
    assertStarts(result.schedule(), SharedData.path("oracle/kth-untied." + policy + ".csv.gz"));
  }

  @ParameterizedTest
  @CsvSource({"kth-2015, 100, 92.577", "sdsc-sp2-2015, 128, 87.870", "curie-2015, 80640, 202.133"})
  void pyssTiesReproduceThePublishedRuns(String log, int processors, double slowdown)
      throws IOException {
    Result result =
        replay(SharedData.path("oracle/" + log + ".swf.gz"), processors, "easy:ties=pyss");

    assertStarts(result.schedule(), SharedData.path("oracle/" + log + ".easy.csv.gz"));
    assertThat(result.statistics().total().boundedSlowdown().mean())
        .isCloseTo(slowdown, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({
    "KTH-SP2, 100, fcfs",
    "KTH-SP2, 100, easy",
    "KTH-SP2, 100, conservative",
    "LLNL-Atlas-2006-2.1-cln, 9216, easy",
    "LLNL-Atlas-2006-2.1-cln, 9216, conservative",
    "NASA-iPSC-1993-3.1-cln, 64, easy",
    "NASA-iPSC-1993-3.1-cln, 64, conservative",
    "theta_2022, 4360, easy",
    "theta_2022, 4360, conservative",
    "lublin_256, 256, easy",
    "lublin_256, 256, conservative",
    "RICC-2010-2, 8192, easy"
  })
  void withTiesEachStartEqualsThatOfTheReference(String log, int processors, String policy)
      throws Exception {
    Path trace = folder.resolve("trace.swf");
    Path starts = folder.resolve("starts.csv");
    try (InputStream in = open(SharedData.path("swf/" + log + ".swf.gz"))) {
      Files.copy(in, trace);
    }
    ProcessBuilder reference = Measure.reference(policy, processors, trace);
    reference.command().add(starts.toString());
    Measure.seconds(reference);

    assertStarts(replay(trace, processors, policy).schedule(), starts);
  }

  private static Result replay(Path trace, int processors, String policy) {
    return Gantry.replay(Trace.read(trace), Platform.parse("" + processors), policy);
  }

  private static void assertStarts(Schedule schedule, Path answers) throws IOException {
    Map<String, Long> expected;
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(open(answers), StandardCharsets.UTF_8))) {
      expected =
          lines
              .lines()
              .skip(1)
              .map(line -> line.split(","))
              .collect(
                  Collectors.toMap(
                      row -> row[0],
                      row -> new BigDecimal(row[1]).movePointRight(6).longValueExact()));
    }
    assertThat(schedule.workload().size()).isEqualTo(expected.size());
    assertThat(
            IntStream.range(0, expected.size())
                .filter(job -> schedule.start(job) != expected.get(schedule.workload().id(job)))
                .limit(5)
                .mapToObj(schedule.workload()::id))
        .as("the first jobs with another start")
        .isEmpty();
  }

  private static InputStream open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    return file.toString().endsWith(".gz") ? new GZIPInputStream(in) : in;
  }
}
