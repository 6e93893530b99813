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

  @ParameterizedTest
  @MethodSource("releases")
  void everyNameOfAReleaseRemains(String version) throws IOException {
    Path file =
        SharedData.root().resolve("scenarios/src/test/resources/released/" + version + ".txt");
    List<String> released = Files.readAllLines(file);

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
