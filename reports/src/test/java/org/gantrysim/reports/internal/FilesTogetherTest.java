package org.gantrysim.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTogetherTest {
  @TempDir Path folder;

  @BeforeEach
  void writeAnEarlierResult() throws IOException {
    Files.writeString(folder.resolve("a"), "old");
  }

  /** Writes a, which exists, then b, which does not, and then c. */
  private void write(OutputFiles.Content<Writer> last) {
    Map<String, OutputFiles.Content<Writer>> texts = new LinkedHashMap<>();
    texts.put("a", out -> out.write("new"));
    texts.put("b", out -> out.write("new"));
    texts.put("c", last);
    new OutputFiles(List.of()).writeTogether(folder, texts);
  }

  @Test
  void replacesEveryFileAndLeavesNothingElse() {
    write(out -> out.write("new"));

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b", "c");
    assertThat(folder.resolve("a")).hasContent("new");
  }

  @Test
  void aFullDiskAtTheLastFileLeavesTheEarlierResult() {
    OutputFiles.Content<Writer> failing =
        out -> {
          throw new IOException("No space left on device");
        };

    assertThatThrownBy(() -> write(failing)).hasMessageContaining("c: No space left");
    assertThat(folder.toFile().list()).containsExactly("a");
    assertThat(folder.resolve("a")).hasContent("old");
  }

  @Test
  void aFailedRenamePutsTheEarlierResultBack() {
    assertThatThrownBy(() -> write(out -> Files.createDirectories(folder.resolve("c/taken"))))
        .isInstanceOf(InputException.class);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "c");
    assertThat(folder.resolve("a")).hasContent("old");
  }

  @Test
  void removesTheDraftsOfADeadProcessButNotOfALiveOne() throws IOException {
    List<String> seen = new ArrayList<>();
    write(out -> seen.addAll(List.of(folder.toFile().list((at, name) -> name.endsWith(".tmp")))));
    String live = seen.get(0);
    Files.createFile(folder.resolve(live));
    Files.createFile(folder.resolve(live.replaceFirst("_\\d+_", "_2000000000_")));

    write(out -> out.write("new"));

    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b", "c", live);
  }
}
