package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.gantrysim.scenarios.internal.cli.Main;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be checked of report.html without a browser. */
class ReportFileTest {
  private static final Path SITE = SharedData.root().resolve("examples/site.swf");
  private static final Pattern WORD = Pattern.compile("<span>'?(.*?)'?</span>");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run --json --platform a=64 --load=1.2 --platform b=32@1.5 --skip-bad-lines",
        "compare --policy fcfs --threads 2 --policy easy --replications 3 --statistic wait.max,busy",
        "size --target wait.p95<=1h --threads 1 --json"
      })
  void theCommandOnAPageWritesTheSamePageInAnyFolderAndLocale(String typed) throws IOException {
    List<Object> words = new ArrayList<>(List.of(typed.split(" ")));
    words.addAll(List.of(SITE, "--first", 200, "--out", folder.resolve("first")));
    assertThat(gantry(words.toArray()).exit()).isZero();
    String page = Files.readString(folder.resolve("first/report.html"));

    List<String> command = commandOn(page);
    assertThat(command)
        .startsWith("gantry")
        .endsWith("--out", "results")
        .doesNotContain("--threads");
    command.set(command.size() - 1, folder.resolve("again").toString());
    Locale usual = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      gantry(command.subList(1, command.size()).toArray());
    } finally {
      Locale.setDefault(usual);
    }

    assertThat(folder.resolve("again/report.html"))
        .hasSameBinaryContentAs(folder.resolve("first/report.html"));
  }

  @Test
  void aStudysPageIsTheSameWhateverTheThreadsAndWhenResumed() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
        workloads: { model: { model: lublin, jobs: 100, processors: 16 } }
        platforms: { one: [16] }
        policies: [fcfs, easy]
        replications: 3
        """);

    gantry("study", study, "--out", folder.resolve("first"), "--threads", 1);
    gantry("study", study, "--out", folder.resolve("again"), "--threads", 3);
    gantry("study", study, "--out", folder.resolve("again"));

    assertThat(folder.resolve("again/report.html"))
        .hasSameBinaryContentAs(folder.resolve("first/report.html"));
  }

  private static List<String> commandOn(String page) {
    String command =
        page.substring(page.indexOf("<pre"), page.indexOf("</pre>")).replace("&lt;", "<");
    return new ArrayList<>(WORD.matcher(command).results().map(word -> word.group(1)).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "compare --policy easy", "size --target wait.max<=1h"})
  void aTraceCalledReportHtmlIsNotOverwritten(String typed) throws IOException {
    Path trace = Files.copy(SITE, folder.resolve("report.html"));
    List<Object> words = new ArrayList<>(List.of(typed.split(" ")));
    words.addAll(List.of(trace, "--format", "swf", "--out", folder));

    Invocation refused = gantry(words.toArray());

    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("report.html: it is an input");
    assertThat(folder.toFile().list()).containsExactly("report.html");
  }

  @Test
  void aPageTellsWhatWasSetAsideAndWhatWasWarnedOf() throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("jobs.csv"), "id,release,runtime,width\na,0,5,1\nb,0,5,9\nc,0,0,1\n");

    Gantry.replay(Trace.read(trace), Platform.parse("4"), "widest-first")
        .write(folder.resolve("out"));

    String page = Files.readString(folder.resolve("out/report.html"));
    assertThat(page.substring(page.indexOf("<main>"), page.indexOf("</main>")))
        .contains("of 3 records", "<td>too_wide</td><td data-value=\"1\">", "<td>no_runtime</td>")
        .contains("Warning: ", "clairvoyant", "What the policy reports")
        .doesNotContain("To reproduce");
  }

  @Test
  void aRunWithoutAFolderLoadsNothingOfTheReport() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                SITE.toString(),
                "--json")
            .redirectErrorStream(true)
            .start();

    List<String> loaded = process.inputReader().lines().toList();

    assertThat(process.waitFor()).isZero();
    assertThat(loaded).anyMatch(line -> line.contains("reports.internal.run.SummaryJson"));
    assertThat(loaded).noneMatch(line -> line.contains("reports.internal.html"));
  }

  @Test
  @Tag("shared")
  void theReportOfRiccHoldsEveryJobWithinEightMegabytes() throws IOException {
    gantry("run", SharedData.path("swf/RICC-2010-2.swf.gz"), "--out", folder);

    Path page = folder.resolve("report.html");
    assertThat(Files.size(page)).isLessThanOrEqualTo(8_000_000);
    assertThat(
            Pattern.compile("\"jobs\":\\{\"count\":(\\d+)")
                .matcher(Files.readString(page))
                .results())
        .extracting(count -> count.group(1))
        .containsExactly("447784");
  }
}
