package org.gantrysim.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.scenarios.internal.cli.Answers.SITE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.scenarios.internal.cli.Answers;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The CSV of every kind of chart holds the numbers of the command's own files. */
class ChartDataBrowserTest extends InBrowser {
  private static final String RECORDED =
      """
      id,release,runtime,width,estimate,user,wait
      a,1000,7500,3,7500,=1+1,0
      b,1000,3600,4,3600,"bob, jr",8000
      c,1060,3600,1,3600,cy,40
      """;

  private static List<String> lines(String chart) throws IOException {
    return new String(page.save(chart, "csv"), UTF_8).lines().toList();
  }

  private List<Map<String, String>> rows(String chart) throws IOException {
    return Answers.rows(Files.write(folder.resolve("saved.csv"), page.save(chart, "csv")));
  }

  private static void assertNear(@Nullable String field, double expected) {
    assertThat(field).matches("-?\\d+(\\.\\d+)?");
    assertThat(Double.valueOf(field)).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
  }

  @Test
  void aRunsChartsGiveTheirJobsLevelsAndClasses() throws IOException {
    open("run", trace(RECORDED), "--platform", 4, "--explain", "--by", "user");

    assertThat(lines("schedule"))
        .containsExactlyInAnyOrder(
            "job,user,release (s),start (s),wait (s),run time (s),width (processors),backfilled,platform,processor numbers",
            "a,'=1+1,0,0,0,7500,3,0,p0,0-2",
            "b,\"bob, jr\",0,7500,7500,3600,4,0,p0,0-3",
            "c,cy,60,60,0,3600,1,1,p0,3");
    browser.find("[title='Save the load as CSV']").click();
    assertThat(new String(browser.takeDownload("schedule-load.csv"), UTF_8).lines())
        .contains(
            "platform,level,from (s),to (s),mean,peak,mean share (fraction)",
            "all platforms,processors busy,3660,7500,3,3,0.75",
            "all platforms,jobs waiting,7500,11100,0,0,");
    assertThat(lines("waits"))
        .startsWith(
            "wait above (s),wait at most (s),jobs,share of jobs (fraction)",
            ",0,2,0.666666666666667");
    assertThat(rows("waits"))
        .last()
        .satisfies(
            row ->
                assertThat(7500)
                    .isGreaterThan(Integer.valueOf(row.get("wait above (s)")))
                    .isLessThanOrEqualTo(Integer.valueOf(row.get("wait at most (s)"))));
    assertThat(lines("shapes")).anyMatch(line -> line.matches("\\d,4,\\d+,3600,1(,7500){4}"));
    assertThat(lines("by-user"))
        .contains(
            "user,jobs,mean wait (s),mean wait recorded (s),mean wait for processors (s)",
            "\"bob, jr\",1,7500,8000,7500");
    assertThat(lines("recorded"))
        .containsExactly(
            "week,jobs,mean wait recorded (s),mean wait replayed (s)", "1,3,2680,2500");
    double waited = 0;
    for (Map<String, String> span : rows("causes")) {
      waited +=
          Double.parseDouble(span.get("processors (jobs waiting)"))
              * (Double.parseDouble(span.get("to (s)")) - Double.parseDouble(span.get("from (s)")));
    }
    assertThat(waited).isCloseTo(7500, within(10.0));
  }

  @Test
  void aSitesPlatformsGiveTheirMemoryAndGpus() throws IOException {
    String site =
        """
        platforms:
          cpu: { nodes: 1, cpus: 4, memory: 8G }
          gpu: { nodes: 1, cpus: 4, memory: 8G, gpus: 2 }
        """;
    open(
        "run",
        trace("id,release,runtime,width,memory,gpus\nlearn,0,200,4,2G,1\n"),
        "--site",
        Files.writeString(folder.resolve("site.yaml"), site));

    assertThat(lines("resources"))
        .contains(
            "cpu,processors busy,0,200,0,0,0",
            "gpu,MiB of memory held,0,200,2048,2048,0.25",
            "gpu,GPUs held,0,200,1,1,0.5");
    assertThat(rows("schedule").get(0))
        .containsEntry("memory (MiB)", "2048")
        .containsEntry("platform", "gpu");
  }

  @Test
  void aComparisonsChartsGiveTheIntervalsOfItsJson() throws IOException {
    open(
        "compare",
        SITE,
        "--first",
        400,
        "--replications",
        3,
        "--policy",
        "fcfs",
        "--policy",
        "@home=easy",
        "--by",
        "user",
        "--explain");

    JsonNode easy = json("compare.json").at("/policies/1");
    Map<String, String> level = rows("intervals").get(1);
    assertThat(level).containsEntry("alternative", "'@home");
    assertNear(level.get("mean wait (s)"), easy.at("/metrics/wait.mean/mean").asDouble());
    assertNear(level.get("mean wait high (s)"), easy.at("/metrics/wait.mean/high").asDouble());
    assertNear(
        rows("differences").get(0).get("mean wait difference low (s)"),
        easy.at("/difference/wait.mean/low").asDouble());
    assertThat(rows("waits")).hasSize(2 * 101).last().asString().contains("(fraction)=1,");
    assertThat(lines("causes")).hasSize(3).first().asString().contains("for processors (s)");
    assertThat(rows("by-user"))
        .as("more than the chart's first page")
        .hasSizeGreaterThan(16)
        .allMatch(row -> row.containsKey("mean wait difference as traced (s)"));
  }

  @Test
  void aSizingsChartGivesEachSizeAndTheTarget() throws IOException {
    open("size", SITE, "--first", 300, "--target", "wait.p95<=10m", "--replications", 3);

    String safe = json("size.json").get("safe_processors").asText();
    assertThat(rows("sizing"))
        .filteredOn(row -> safe.equals(row.get("processors")))
        .first()
        .satisfies(
            row -> {
              assertThat(row)
                  .containsEntry("p95 wait target (s)", "600")
                  .containsEntry("remark", "meets every target");
              assertThat(Double.valueOf(row.get("p95 wait high (s)"))).isLessThanOrEqualTo(600);
            });
  }

  @Test
  void aStudysChartsGiveTheChosenStatisticUnderTheLabels() throws IOException {
    String study =
        """
        workloads: { site: { trace: '%s', first: 200 } }
        platforms: { small: [64], large: [96] }
        policies: { EASY: easy }
        loads: [1, 1.5]
        replications: 2
        """;
    open("study", Files.writeString(folder.resolve("study.yaml"), study.formatted(SITE)));
    page.choose("Statistic", "utilization");

    Map<String, String> last = Answers.rows(folder.resolve("out/summary.csv")).get(3);
    assertNear(
        rows("load").get(3).get("utilization (fraction)"),
        Double.parseDouble(last.get("utilization")));
    for (String chart : List.of("processors", "scenarios")) {
      Map<String, String> row = rows(chart).get(3);
      assertThat(row).containsEntry("policy", "EASY").containsEntry("processors", "96");
      assertNear(row.get("mean wait low (s)"), Double.parseDouble(last.get("wait.mean.low")));
    }
  }

  @Test
  void fieldsAreThoseOfTheCommandsOwnFiles() throws IOException {
    open("run", trace(THREE_JOBS), "--platform", 4);
    List<String> names =
        List.of(
            "",
            "ann",
            "=A1",
            " +x",
            "'-x",
            "-3",
            "-3.5e",
            "@a,b",
            "a;b",
            "a\"b",
            "\t=1",
            "a\r\nb",
            "\uff1dx",
            "a\u202eb",
            "a\u200db",
            "a\u2028b",
            "it's",
            MARKUP);

    assertThat(browser.evaluate("arguments[0].map(csvField)", names))
        .isEqualTo(names.stream().map(SafeText::csvField).toList());
    assertThat(browser.evaluate("[1.5e-9, 2e21, 0.1 + 0.2, -0, null, NaN].map(csvField)"))
        .isEqualTo(List.of("0.0000000015", "2000000000000000000000", "0.3", "0", "", ""));
  }
}
