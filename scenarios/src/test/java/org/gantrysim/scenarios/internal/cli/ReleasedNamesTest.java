package org.gantrysim.scenarios.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.gantrysim.engine.testing.SharedData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each release has a file of names, made by {@link ReleasedNames#main}, that never changes. */
class ReleasedNamesTest {
  private static Map<String, Set<String>> today;

  @BeforeAll
  static void survey(@TempDir Path folder) throws Exception {
    today =
        ReleasedNames.survey(
            words -> {
              Invocation gantry = Invocation.gantry(words.toArray());
              assertThat(gantry.exit()).as("%s: %s", words, gantry.err()).isZero();
              return gantry.out();
            },
            folder);
  }

  static Stream<String> releases() throws IOException {
    return Files.readAllLines(SharedData.root().resolve(".ci/releases")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" ")[0]);
  }

  private static List<String> namesOf(String version) throws IOException {
    return Files.readAllLines(
        SharedData.root().resolve("scenarios/src/test/resources/released/" + version + ".txt"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyColumnOfAReleaseKeepsItsPosition(String version) throws IOException {
    List<String[]> tables =
        namesOf(version).stream()
            .map(line -> line.split(": ", 2))
            .filter(line -> line[0].endsWith(".csv"))
            .toList();

    assertThat(tables)
        .isNotEmpty()
        .allSatisfy(
            table ->
                assertThat(List.copyOf(today.getOrDefault(table[0], Set.of())))
                    .as(table[0])
                    .startsWith(table[1].split(" ")));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyNameOfAReleaseRemains(String version) throws IOException {
    List<String> released = namesOf(version);

    assertThat(released).isNotEmpty();
    assertThat(lost(released)).as("names of release %s that are gone", version).isEmpty();
  }

  @Test
  void aRemovalIsFoundAndAnAdditionIsNot() {
    assertThat(lost(List.of("run: --policy --gone", "run jobs.csv: job_id", "policy gone: eps")))
        .containsExactly("run: --gone", "policy gone: eps");
  }

  private static List<String> lost(List<String> released) {
    return released.stream()
        .map(line -> line.split(": ", 2))
        .flatMap(
            line ->
                Stream.of(line[1].split(" "))
                    .filter(name -> !today.getOrDefault(line[0], Set.of()).contains(name))
                    .map(name -> line[0] + ": " + name))
        .toList();
  }
}
