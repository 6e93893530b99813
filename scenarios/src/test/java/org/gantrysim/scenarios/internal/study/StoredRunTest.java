package org.gantrysim.scenarios.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gantrysim.reports.PredictionError;
import org.gantrysim.reports.ResourceUse;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stored runs keep their meaning, and belong to one version of the code. */
class StoredRunTest {
  /** A file of format 1, which every later release must still read. */
  private static final String FORMAT_1 =
      """
      {"format":1,"program":"p","inputs":"i","too_wide":3,"limit_reached":true,"notes":["n"],
       "added_later":{"a":[1]},
       "total":{"jobs":2,"processors":4,"makespan":10.5,"busy":21,"utilization":0.5,
         "queue":{"mean":0.25,"max":1},"wait":{"mean":1,"p50":2,"p95":3,"p99":4,"max":5},
         "response":{"mean":6,"p50":7,"p95":8,"p99":9,"max":10},
         "bounded_slowdown":{"mean":1.1,"p50":1.2,"p95":1.3,"p99":1.4,"max":1.5}},
       "platforms":[{"jobs":0,"processors":1,"makespan":0,"busy":0,"utilization":0,
         "queue":{"mean":0,"max":0},"wait":null,"response":null,"bounded_slowdown":null}]}
      """;

  private static final RunOutcome OUTCOME =
      new RunOutcome(
          new RunStatistics(
              new Statistics(
                  2,
                  4,
                  10.5,
                  21,
                  0.5,
                  0.25,
                  1,
                  new Spread(1, 2, 3, 4, 5),
                  new Spread(6, 7, 8, 9, 10),
                  new Spread(1.1, 1.2, 1.3, 1.4, 1.5)),
              List.of(new Statistics(0, 1, 0, 0, 0, 0, 0, null, null, null))),
          3,
          0,
          0,
          true,
          List.of("n"),
          Methods.NONE,
          null);

  @TempDir private Path folder;

  @Test
  void readsFormatOneAndWhatItWrites() throws IOException {
    assertThat(StoredRun.read(FORMAT_1.getBytes(StandardCharsets.UTF_8), "i")).isEqualTo(OUTCOME);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StoredRun.write(OUTCOME, "p", "i", out);
    assertThat(StoredRun.read(out.toByteArray(), "i")).isEqualTo(OUTCOME);
  }

  @Test
  void keepsPredictionsMethodsAndTheSlowdownThreshold() throws IOException {
    Statistics predicted =
        new Statistics(
            2,
            4,
            1,
            2,
            0.5,
            0,
            0,
            null,
            null,
            null,
            ResourceUse.NONE,
            new PredictionError(2, 30, 0.6, 0.5, 90, 0.25));
    RunOutcome outcome =
        new RunOutcome(
            new RunStatistics(predicted, List.of(predicted), SlowdownThreshold.parse("1.5")),
            0,
            0,
            0,
            false,
            List.of(),
            Methods.ofRun(Map.of("LPT", 2, "MULTIFIT", 5)),
            predicted);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StoredRun.write(outcome, "p", "i", out);

    assertThat(StoredRun.read(out.toByteArray(), "i")).isEqualTo(outcome);
  }

  @Test
  void refusesAnotherFormatAndEveryCutOffFile() {
    byte[] whole = FORMAT_1.strip().getBytes(StandardCharsets.UTF_8);
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> StoredRun.read(cut, "i")).isInstanceOf(IOException.class);
    }
    byte[] later =
        FORMAT_1.replace("\"format\":1", "\"format\":2").getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> StoredRun.read(later, "i")).isInstanceOf(IOException.class);
  }

  private Path jar(String name, String code, long time) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      ZipEntry entry = new ZipEntry("Mine.class");
      entry.setTime(time);
      zip.putNextEntry(entry);
      zip.write(code.getBytes(StandardCharsets.UTF_8));
    }
    return folder.resolve(name);
  }

  @Test
  void theVersionFollowsTheCodeAndNotItsPlaceOrDate() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("classes"));
    Files.writeString(classes.resolve("Core.class"), "one");
    String version = ProgramVersion.of(List.of(classes, jar("a.jar", "code", 0)));
    assertThat(ProgramVersion.of(List.of(jar("b.jar", "code", 1L << 40), classes)))
        .isEqualTo(version);
    assertThat(ProgramVersion.of(List.of(classes, jar("a.jar", "cods", 0)))).isNotEqualTo(version);
    Files.writeString(classes.resolve("Core.class"), "two");
    assertThat(ProgramVersion.of(List.of(classes, jar("a.jar", "code", 0)))).isNotEqualTo(version);
  }

  @Test
  void anotherVersionOfTheProgramSeesNoStoredRun() throws IOException {
    Grid study =
        StudyFile.read(
            folder.resolve("s.yaml"),
            "workloads: { m: { model: poisson, jobs: 5, processors: 1 } }",
            List.of(),
            warning -> {});
    new RunStore(study, folder, "old").execute(0);
    assertThat(new RunStore(study, folder, "old").outcome(0)).isPresent();
    assertThat(new RunStore(study, folder, "new").outcome(0)).isEmpty();
  }
}
