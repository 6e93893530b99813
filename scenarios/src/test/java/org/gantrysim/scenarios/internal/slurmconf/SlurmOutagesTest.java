package org.gantrysim.scenarios.internal.slurmconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.gantrysim.engine.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlurmOutagesTest {
  @TempDir Path folder;

  @Test
  void nodesThatWereDownOrDrainedAreUnplannedOutages() throws IOException {
    Imported site =
        Imported.of(
            folder,
            Imported.PLAIN,
            "events.txt",
            """
        Cluster|NodeName|TimeStart|TimeEnd|State|Reason|User
        mill||2026-01-01T00:00:00|Unknown||Cluster Registered TRES|
        mill|n2|2026-01-02T00:00:00|2026-01-03T00:00:00|DOWN*|fan|psu|root(0)
        mill|n1|2026-01-02T00:00:00|2026-01-03T00:00:00|DOWN*|fan|psu|root(0)
        mill|n4|2026-01-05T08:30:00|Unknown|DRAIN||root(0)
        mill|n3|2026-01-05T08:30:00|Unknown|IDLE~|Powered down|slurm(9)
        mill|sold|2026-01-05T08:30:00|Unknown|DOWN|gone|root(0)
        """);

    assertThat(site.list("outages"))
        .containsExactly(
            "{from=2026-01-02T00:00:00, to=2026-01-03T00:00:00, hosts=n[1-2], reason=fan|psu}",
            "{from=2026-01-05T08:30:00, hosts=n4, reason=DRAIN}");
    assertThat(site.warnings()).singleElement().asString().contains("events.txt:7", "sold");
    assertThat(site.list("not-modelled")).singleElement().asString().contains("IDLE~");
  }

  @Test
  void reservationsWithoutNodesTakeTheFirstThatAreFree() throws IOException {
    Imported site =
        Imported.of(
            folder,
            Imported.PLAIN,
            "reservations.txt",
            """
        Name|TRES|TimeStart|TimeEnd|NodeNames
        class|cpu=16|2026-01-02T09:00:00|2026-01-02T12:00:00|
        demo|cpu=8|2026-01-02T11:00:00|2026-01-02T13:00:00|
        class|cpu=16|2026-01-03T09:00:00|2026-01-03T12:00:00|n[3-4]
        """);

    assertThat(site.list("outages"))
        .hasSize(3)
        .startsWith(
            "{from=2026-01-02T09:00:00, to=2026-01-02T12:00:00, hosts=n[1-2], planned=true, reservation=class}");
    assertThat(site.list("outages").toString())
        .contains(
            "hosts=n3, planned=true, reservation=demo",
            "hosts=n[3-4], planned=true, reservation=class}");
    assertThat(site.warnings()).singleElement().asString().contains("class, demo");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n1|2026-02-30T00:00:00|Unknown",
        "n1|yesterday|Unknown",
        "n1|2026-02-02T00:00:00|2026-02-01T00:00:00",
        "n1|2026-02-02T00:00:00"
      })
  void namesTheLineOfABadRow(String row) {
    assertThatThrownBy(
            () -> Imported.of(folder, Imported.PLAIN, "events.txt", "NodeName|Start|End\n" + row))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("events.txt:2: ");
  }

  @Test
  void saysHowToWriteAListingThatHasNoBars() {
    assertThatThrownBy(
            () ->
                Imported.of(
                    folder,
                    Imported.PLAIN,
                    "events.txt",
                    "  NodeName  TimeStart\n---------- ----------"))
        .hasMessageContaining("sacctmgr -P show event");
  }
}
