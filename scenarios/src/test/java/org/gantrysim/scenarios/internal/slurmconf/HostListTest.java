package org.gantrysim.scenarios.internal.slurmconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostListTest {
  @Test
  void keepsPaddingAndMultipliesBrackets() {
    assertThat(HostList.expand("a[08-10,3],r[1-2]n[9-10]-ib, login"))
        .containsExactly(
            "a08", "a09", "a10", "a3", "r1n9-ib", "r1n10-ib", "r2n9-ib", "r2n10-ib", "login");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n[1-1000000000]",
        "r[1-9999]n[1-9999]",
        "n[1-600000],m[1-600000]",
        "n[4-1]",
        "n[1-4",
        "n1]",
        "n[[1]]",
        "n[]",
        "n1 CPUs=4",
        "n[a-c]",
        "n[1-99999999999999999999]"
      })
  void refusesWhatIsMalformedOrTooLong(String list) {
    assertThatThrownBy(() -> HostList.expand(list))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("host list");
  }

  @Test
  void compressesRuns() {
    assertThat(HostList.compress(List.of("n08", "n09", "n10", "n12", "m7", "head")))
        .isEqualTo("n[08-10,12],m7,head");
  }

  @Test
  void expandsWhatItCompressed() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      List<String> names = new ArrayList<>();
      for (int at = random.nextInt(12); at > 0; at--) {
        names.add(
            List.of("n", "r1n", "").get(random.nextInt(3))
                + "0".repeat(random.nextInt(2))
                + (7 + random.nextInt(5))
                + (random.nextInt(5) == 0 ? "b" : ""));
      }
      assertThat(HostList.expand(HostList.compress(names))).isEqualTo(names);
    }
  }

  @Test
  void ordersNumbersByValue() {
    assertThat(Stream.of("r10n1", "r2n10", "r2n9", "r2", "login").sorted(HostList.NATURAL))
        .containsExactly("login", "r2", "r2n9", "r2n10", "r10n1");
  }
}
