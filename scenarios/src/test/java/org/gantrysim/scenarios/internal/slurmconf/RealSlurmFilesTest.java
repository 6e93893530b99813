package org.gantrysim.scenarios.internal.slurmconf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.SiteFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("shared")
class RealSlurmFilesTest {
  static Stream<String> index() throws IOException {
    return Files.readAllLines(SharedData.path("slurm-conf/index.csv")).stream().skip(1);
  }

  static List<Path> recordings() throws IOException {
    try (Stream<Path> cases = Files.list(SharedData.path("../slurm/cases"))) {
      return Stream.concat(cases.sorted(), Stream.of(SharedData.path("recorded/ub-micro")))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("index")
  void publishedFilesGiveTheirCounts(String row) {
    List<String> expected = List.of(row.split(","));
    Path file = SharedData.path("slurm-conf/" + expected.get(1));
    List<Platform> platforms = SiteFile.read(file).platforms();

    assertThat(
            IntStream.of(
                    platforms.stream().mapToInt(Platform::nodes).sum(),
                    platforms.stream().mapToInt(Platform::processors).sum(),
                    platforms.stream()
                        .mapToInt(it -> it.nodes() * Objects.requireNonNull(it.node()).gpus())
                        .sum(),
                    ((Map<?, ?>) Imported.read(file).tree().getOrDefault("partitions", Map.of()))
                        .size())
                .mapToObj(String::valueOf))
        .isEqualTo(expected.subList(2, 6));
  }

  @ParameterizedTest
  @MethodSource("recordings")
  void recordedSitesAreReadWithoutAWarningOrAnUnknownKey(Path folder) {
    SiteFile site = SiteFile.read(folder);

    assertThat(site.policy()).isEqualTo("slurm");
    assertThat(site.warnings()).isEmpty();
    assertThat(site.notModelled()).noneMatch(sentence -> sentence.contains("unknown"));
  }
}
