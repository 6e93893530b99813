package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Answers.command;
import static org.gantrysim.scenarios.internal.cli.Answers.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Change;
import org.gantrysim.engine.internal.Reason;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No answer changes a job in silence. */
class AdjustedJobsTest {
  @TempDir private Path folder;

  /** Three jobs that never meet, each of 100 s on its own width. */
  private Path moldable() throws IOException {
    return Files.writeString(
        folder.resolve("jobs.csv"),
        """
        id,release,runtime,width,estimate,speedup
        1,0,100,2,100,linear
        2,1000,100,6,100,linear
        3,2000,100,8,100,linear
        """);
  }

  @Test
  void sizeCountsTheMoldableJobsThatItsAnswerNarrows() throws IOException {
    JsonNode narrow = json("size --target response.max<=200", moldable());
    assertThat(narrow.get("processors").asInt()).isEqualTo(4);
    assertThat(narrow.at("/workload/adjusted/narrowed").asInt()).isEqualTo(2);
    assertThat(narrow.get("notes").toString()).contains("too narrow for 2 moldable jobs");

    JsonNode wide = json("size --target response.max<=100", moldable());
    assertThat(wide.get("processors").asInt()).isEqualTo(8);
    assertThat(wide.toString()).doesNotContain("narrow");
  }

  @Test
  void studyCountsThemOnceForEachSetOfPlatforms() throws IOException {
    moldable();
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
            workloads: { site: jobs.csv }
            platforms: { small: [4], large: [8] }
            policies: [fcfs, easy]
            """);

    assertThat(command("study", study, "--out", folder.resolve("out")).out().lines())
        .filteredOn(line -> line.contains("narrower"))
        .containsExactly(
            "site, small: moldable jobs that are wider than every platform ran narrower, 2 in a run.");
  }

  @Test
  void theReportExplainsEveryReasonAndChange() throws IOException {
    Result result = Gantry.replay(Trace.read(moldable()), Platform.parse("8"), "easy");
    Map<String, Long> setAside = oneOfEach(Reason.values());
    Map<String, Long> adjusted = oneOfEach(Change.values());
    RunReport report =
        new RunReport(
            "easy",
            new Account("jobs.csv", 100, 3, setAside, adjusted, 0, Account.Dates.NONE),
            result.schedule(),
            result.statistics(),
            1,
            null,
            null,
            null,
            List.of(),
            "",
            null,
            null);

    List<String> rows =
        report
            .toHtml(List.of(), List.of())
            .lines()
            .filter(line -> line.matches(".*<tr><td>(set aside|adjusted)</td>.*"))
            .toList();

    assertThat(rows)
        .hasSize(setAside.size() + adjusted.size())
        .noneMatch(row -> row.contains("<td></td>"));
  }

  private static Map<String, Long> oneOfEach(Enum<?>[] kinds) {
    return Stream.of(kinds)
        .collect(Collectors.toMap(kind -> kind.name().toLowerCase(Locale.ROOT), kind -> 1L));
  }
}
