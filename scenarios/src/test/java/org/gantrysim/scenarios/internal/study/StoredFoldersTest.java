package org.gantrysim.scenarios.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.scenarios.internal.cli.Answers;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What users stored opens in every later release. Each folder under {@code stored} holds what one
 * release wrote, less the pages. Add a folder when a format grows, and never change an old one.
 */
class StoredFoldersTest {
  @TempDir private Path folder;

  static List<Path> releases() throws IOException {
    try (Stream<Path> releases =
        Files.list(SharedData.root().resolve("scenarios/src/test/resources/stored"))) {
      return releases.filter(Files::isDirectory).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void validateAcceptsTheFolderOfARun(Path release) {
    Invocation validated = gantry("validate", release.resolve("trace.csv"), release.resolve("run"));

    assertThat(validated.exit()).as(validated.out() + validated.err()).isZero();
    assertThat(validated.out()).contains("The figures in summary.json agree.");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void storedRunsGiveTheRowsThatTheyGaveThen(Path release) throws IOException {
    Grid study = study(release, "users");
    RunStore store = new RunStore(study, release.resolve("study"), programOf(release));
    assertThat(store.missing().stream()).isEmpty();

    new OutputFiles(List.of())
        .writeText(folder.resolve("runs.csv"), new Merge(study, store)::writeRuns);

    List<Map<String, String>> then = Answers.rows(release.resolve("study/runs.csv"));
    List<Map<String, String>> now = Answers.rows(folder.resolve("runs.csv"));
    assertThat(now).isNotEmpty().hasSameSizeAs(then);
    for (int row = 0; row < then.size(); row++) {
      assertThat(now.get(row)).containsAllEntriesOf(then.get(row));
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void runsThatWereDrawnByUserAreNeverTakenForRunsOnBlocks(Path release) throws IOException {
    Grid study = study(release, "blocks");
    RunStore store = new RunStore(study, release.resolve("study"), programOf(release));
    assertThat(store.missing().cardinality()).isEqualTo(study.runs());
  }

  private static Grid study(Path release, String resample) throws IOException {
    Path file = release.resolve("study.yaml");
    return StudyFile.read(
        file, Files.readString(file) + "resample: " + resample, List.of(), warning -> {});
  }

  /** The version of the code that wrote the runs, which is part of their names. */
  private static String programOf(Path release) throws IOException {
    try (Stream<Path> files = Files.walk(release.resolve("study/store"))) {
      Path run = files.filter(file -> file.toString().endsWith(".json")).findAny().orElseThrow();
      return new ObjectMapper().readTree(run.toFile()).get("program").asText();
    }
  }
}
