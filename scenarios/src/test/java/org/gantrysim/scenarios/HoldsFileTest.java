package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HoldsFileTest {
  private static final String HEADER = "job_id,width,runtime,hold,hold_at_most\n";

  @TempDir private Path folder;

  @Test
  void holdFindsItsJobAmongManyOfOneId() throws IOException {
    Trace trace = trace("a,0,10,1\na,0,20,1\na,0,30,1\na,0,40,1\n");
    SiteFile site = site("a,1,30,500,500\n");

    assertThat(site.warnings(trace)).isEmpty();
    assertThat(Gantry.replay(trace, site).schedule().start(2)).isEqualTo(500 * Time.SECOND);
  }

  @Test
  void holdsWhoseJobsHaveChangedAreCounted() throws IOException {
    Trace trace = trace("a,0,10,1\nb,0,21,1\n");

    assertThat(site("a,1,10,5,5\nb,1,20,5,5\nabsent,1,20,5,5\n").warnings(trace))
        .singleElement()
        .asString()
        .contains("the holds of 1 job, such as \"b\", are left out");
  }

  @Test
  void missingFileIsRefusedWithTheRemedy() {
    assertThatThrownBy(this::site)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("holds.csv: no such file", "delete the holds block");
  }

  private Trace trace(String rows) throws IOException {
    return Trace.read(
        Files.writeString(folder.resolve("jobs.csv"), "id,release,runtime,width\n" + rows));
  }

  private SiteFile site(String holds) throws IOException {
    Files.writeString(folder.resolve("holds.csv"), HEADER + holds);
    return site();
  }

  private SiteFile site() throws IOException {
    return SiteFile.read(
        Files.writeString(
            folder.resolve("site.yaml"),
            "platforms: { p: { processors: 8 } }\nholds: { file: holds.csv }\n"));
  }
}
