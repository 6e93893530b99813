package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.scenarios.internal.cli.Answers.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.internal.cli.Answers;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table's numbers are those worked out by hand from a folder's runs.csv. */
class StudyTableTest {
  private static final String HEADER =
      "workload,platforms,policy,load,replication,status,too_wide,total.bounded_slowdown.mean\n";

  /** Student's quantile for 2 degrees of freedom. */
  private static final double T = 4.302652729749;

  @TempDir private Path folder;
  private final StringBuilder runs = new StringBuilder(HEADER);

  /** A scenario's figure in each replication; NaN is a run that failed. */
  private void add(String scenario, double... values) {
    for (int at = 0; at < values.length; at++) {
      String outcome = Double.isNaN(values[at]) ? "failed,," : "ok,0," + values[at];
      runs.append(scenario + "," + (at + 1) + "," + outcome + "\n");
    }
  }

  private StudyTable table() throws IOException {
    Files.writeString(folder.resolve("runs.csv"), runs);
    return StudyTable.of(folder);
  }

  private List<Map<String, String>> rows(StudyTable table) throws IOException {
    return Answers.rows(Files.writeString(folder.resolve("table.csv"), table.toCsv()));
  }

  @Test
  void oneReplicationGivesFiguresAndTheGeometricMeanOfTheirRatios() throws IOException {
    add("a,p,easy,1", 10);
    add("a,p,list,1", 5);
    add("b,p,easy,1", 80);
    add("b,p,list,1", 10);

    assertThat(table().baseline("easy").toMarkdown())
        .isEqualTo(
            """
            | Policy |     a |     b | Geometric mean |
            | ------ | ----: | ----: | -------------: |
            | easy   | 10.00 | 80.00 |           1.00 |
            | list   |  5.00 | 10.00 |           0.25 |

            The mean bounded slowdown. The last column is the geometric mean of the ratios to easy. \
            One run of each, so there are no intervals.
            """);
    assertThat(table().ratios().baseline("list").toLatex())
        .contains("{lrrr}", "easy & 2.00 & 8.00 & 4.00 \\\\\n", "as a ratio to that of list.");
  }

  @Test
  void aRatiosIntervalIsPaired() throws IOException {
    add("a,p,easy,1", 10, 100, 1000);
    add("a,p,list,1", 5, 50, 500);
    add("b,p,easy,1", 10, 10, 10);
    add("b,p,list,1", 18, 20, 22);

    assertThat(table().toMarkdown()).contains("20.00 \u00b1 4.97");
    assertThat(table().ratios().toMarkdown()).contains("0.50 (0.50, 0.50)", "2.00 (1.56, 2.56)");
    Map<String, String> list = rows(table().ratios()).get(1);
    double error = T * 0.1 / Math.sqrt(3);
    assertThat(Double.valueOf(list.get("b.high"))).isCloseTo(2 * Math.exp(error), within(1e-6));
    assertThat(Double.valueOf(list.get("geometric_mean.low")))
        .isCloseTo(Math.exp(-error / 2), within(1e-6));
  }

  @Test
  void aRatiosIntervalHoldsTheTrueRatioAbout95TimesIn100() throws IOException {
    Random random = new Random(1);
    int logs = 300;
    for (int log = 0; log < logs; log++) {
      double[] draws = random.doubles(10, 1, 3).toArray();
      add(
          "w" + log + ",p,easy,1",
          Arrays.stream(draws).map(draw -> draw * random.nextDouble(9, 11)).toArray());
      add(
          "w" + log + ",p,list,1",
          Arrays.stream(draws).map(draw -> draw * random.nextDouble(3, 7)).toArray());
    }

    Map<String, String> list = rows(table().ratios()).get(1);
    assertThat(
            IntStream.range(0, logs)
                .filter(log -> Double.parseDouble(list.get("w" + log + ".low")) <= 0.5)
                .filter(log -> Double.parseDouble(list.get("w" + log + ".high")) >= 0.5)
                .count())
        .isBetween(273L, 295L);
  }

  @Test
  void eachSetOfPlatformsAndLoadHasItsOwnBaseline() throws IOException {
    add("a,old,easy,1", 10);
    add("a,old,easy,1.2", 40);
    add("a,old,list,1", 5);
    add("a,old,list,1.2", 10);
    add("a,new,list,1", 3);

    assertThat(table().ratios().toLatex())
        .contains(
            """
            Platforms & Load & Policy & a & Geometric mean \\\\
            \\midrule
            old & 1 & easy & 1.00 & 1.00 \\\\
            old & 1 & list & 0.50 & 0.50 \\\\
            \\midrule
            old & 1.2 & easy & 1.00 & 1.00 \\\\
            old & 1.2 & list & 0.25 & 0.25 \\\\
            \\midrule
            new & 1 & list & - & - \\\\
            """,
            "A dash stands for");
  }

  @Test
  void failedRunsAreMarkedAndLeaveOutTheirPairs() throws IOException {
    add("a,p,easy,1", 10, 1000);
    add("a,p,list,1", 5, Double.NaN);
    add("a,p,fcfs,1", 20, 2000);
    add("b,p,easy,1", 10, 10);
    add("b,p,list,1", 5, 5);
    add("b,p,fcfs,1", Double.NaN, Double.NaN);

    assertThat(table().ratios().toLatex())
        .contains(
            "list & 0.50\\dag{} & 0.50 (0.50, 0.50) & 0.50\\dag{} \\\\",
            "fcfs & 2.00 (2.00, 2.00) & -\\dag{} & -\\dag{} \\\\",
            "\\dag{} Some runs failed");
    assertThat(rows(table()).get(2))
        .containsEntry("b", "")
        .containsEntry("remarks", "b: runs failed");
  }

  @Test
  void aBaselineOfZeroGivesNoRatioAndJobsSetAsideAreMarked() throws IOException {
    add("a,p,easy,1", 0);
    runs.append("a,p,list,1,1,limit_reached,3,5\n");

    assertThat(table().ratios().toLatex()).contains("list & -\\ddag{}\\S{} & -", "were set aside");
  }

  @Test
  void namesStayTextInEveryFormat() throws IOException {
    add("'=a|b,p,[x]_1 & 50% $#{~^\\}--<*>,1", 2);

    assertThat(table().toMarkdown())
        .contains("=a\\|b", "| \\[x\\]\\_1 \\& 50% \\$#{\\~\\^\\\\}--\\<\\*\\> |")
        .doesNotContain("'");
    assertThat(table().toLatex())
        .contains(
            "& =a\\textbar{}b",
            "\n{[}x{]}\\_1 \\& 50\\% \\$\\#\\{\\textasciitilde{}\\textasciicircum{}"
                + "\\textbackslash{}\\}-{}-\\textless{}{*}\\textgreater{} &");
    assertThat(table().toCsv()).contains(",'=a|b,'=a|b.low,");
  }

  @Test
  void theFolderOfTheFirstReleaseGivesTheMeansOfItsSummary() throws IOException {
    Path stored = SharedData.root().resolve("scenarios/src/test/resources/stored/0.1.0/study");
    Map<String, String> then = Answers.rows(stored.resolve("summary.csv")).get(1);

    assertThat(rows(StudyTable.of(stored).statistic("wait.mean")).get(1))
        .containsEntry("policy", then.get("policy"))
        .containsEntry(then.get("workload"), then.get("wait.mean"))
        .containsEntry(then.get("workload") + ".high", then.get("wait.mean.high"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,p,easy,1,1,ok,0,2   | --baseline=esy       | the baseline "esy" is no policy of this study; choose one of "easy"
          a,p,easy,1,1,ok,0,2   | --format=word        | choose markdown, latex or csv
          a,p,easy,1,1,ok,0,2   | --statistic=wait     | --statistic
          a,p,easy,1,1,ok,0,2   | --statistic=wait.p99 | no run that finished has the statistic wait.p99
          a,p,easy,1,1,ok,0,two | --ratios             | runs.csv:2: total.bounded_slowdown.mean "two" is not a number
          a,p,easy              | --ratios             | runs.csv:2: the row has 3 fields
          a,"p                  | --ratios             | run the study again
          """)
  void aBadOptionOrFileIsRefused(String row, String option, String message) throws IOException {
    Files.writeString(folder.resolve("runs.csv"), HEADER + row + "\n");

    Invocation refused = command("table", folder, option);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }

  @Test
  void aFolderWithoutAStudyIsRefused() {
    assertThat(command("table", folder).err()).contains("is not the folder of a finished study");
  }

  @Test
  @Tag("shared")
  void theExampleGivesThePublishedSlowdownsOfEasy() throws IOException {
    Files.createSymbolicLink(folder.resolve("logs"), SharedData.path("oracle"));
    Path file =
        Files.copy(SharedData.root().resolve("examples/slowdown.yaml"), folder.resolve("s.yaml"));

    StudyTable table = Gantry.study(file).run(folder.resolve("out")).table().baseline("EASY");

    assertThat(table.toLatex())
        .contains("EASY & 92.58 & 87.87 & 202.13 & 1.00")
        .containsPattern("EASY-SJBF & 69\\.\\d+ & 8[23]\\.\\d+ & 186\\.\\d+ & 0.87");
    assertThat(Double.valueOf(rows(table).get(2).get("geometric_mean"))).isLessThan(0.6);
  }
}
