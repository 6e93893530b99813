package org.gantrysim.workloads.internal.formats.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemorySizesTest {
  @ParameterizedTest
  @CsvSource({
    "4000, 4000",
    "0, 0",
    "1.50G, 1536",
    "2 GB, 2048",
    "512MiB, 512",
    "1t, 1048576",
    "1025K, 2",
    "1048576B, 1",
    "-1, -1"
  })
  void unitsArePowersOf1024AndPartsRoundUp(String text, long mebibytes) {
    assertThat(MemorySizes.mebibytes(text, "memory")).isEqualTo(mebibytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "G", "lots", "4X", "4GG", "1e30G"})
  void anythingElseIsRefusedByName(String text) {
    assertThatThrownBy(() -> MemorySizes.mebibytes(text, "memory"))
        .isInstanceOf(Malformed.class)
        .hasMessageStartingWith("memory \"" + text);
  }
}
