package org.gantrysim.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.reports.internal.Phrases;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.interactions.WheelInput.ScrollOrigin;
import org.w3c.dom.Document;

class ReportBrowserTest extends InBrowser {
  private static final Path SITE = SharedData.root().resolve("examples/site.swf");

  @Test
  void figuresEqualTheSummary() throws IOException {
    open("run", SITE, "--platform", "old=64", "--platform", "new=48@1.5");

    JsonNode summary = json("summary.json");
    JsonNode total = summary.get("total");
    assertThat(page.values(".tiles [data-value]"))
        .isEqualTo(
            numbers(total, "jobs makespan utilization wait/mean wait/p95 bounded_slowdown/mean"));
    assertThat(browser.all(".tiles [data-value]", "textContent"))
        .contains(Phrases.duration(total.at("/wait/mean").asDouble()));
    String columns =
        "processors jobs makespan utilization wait/mean wait/p95 bounded_slowdown/mean queue/mean queue/max";
    String table = "[aria-label=Platforms] ";
    assertThat(page.values(table + "tfoot td:nth-child(n+3)")).isEqualTo(numbers(total, columns));
    assertThat(page.values(table + "tbody tr:nth-child(2) td:nth-child(n+3)"))
        .isEqualTo(numbers(summary.at("/platforms/1"), columns));
    long bound = summary.get("lower_bound").asLong() / 60;
    assertThat(page.textsIn("schedule"))
        .contains(
            String.format(
                Locale.ROOT,
                "Lower bound %dd %02dh %02dm",
                bound / 1440,
                bound / 60 % 24,
                bound % 60));
    assertEveryChoiceDraws("schedule", "waits", "shapes");
  }

  @Test
  void pointingTellsOfTheJobOrTheLoadThere() throws IOException {
    open("run", trace(THREE_JOBS), "--platform", 4);

    assertThat(page.tipAt(0, 9000, 2))
        .containsSubsequence(
            "Job b", "bob", "4 processors", "p0: 0-3", "Waited", "2h 05m", "Ran", "1h 00m", "no");
    assertThat(page.tipAt(0, 2000, 3.5)).containsSubsequence("Job c", "p0: 3", "Backfilled", "yes");
    assertThat(page.tipAt(0, 5000, 3.5)).isEmpty();
    assertThat(page.tipAt(1, 5000, 0.5)).contains("75.0% busy");
    assertThat(page.tipAt(2, 5000, 0.5)).contains("1 waiting");
  }

  @Test
  void jobsTakeTheChosenColours() throws IOException {
    open("run", trace(THREE_JOBS), "--platform", 4);
    assertThat(page.colourAt(2000, 3.5))
        .isEqualTo(page.colourAt(2000, 1))
        .isNotEqualTo(page.colourAt(9000, 1));

    page.choose("Colour by", "backfilling");
    assertThat(page.colourAt(2000, 1))
        .isEqualTo(page.colourAt(9000, 1))
        .isNotEqualTo(page.colourAt(2000, 3.5));

    page.choose("Colour by", "user");
    assertThat(
            List.of(
                page.colourAt(2000, 1),
                page.colourAt(9000, 1),
                page.colourAt(2000, 3.5),
                page.colourAt(5000, 3.5)))
        .doesNotHaveDuplicates();
  }

  @Test
  void theWheelZoomsAllThreeChartsUntilReset() throws IOException {
    open("run", trace(THREE_JOBS), "--platform", 4);
    int[] point = page.pixel(0, 2000, 3.5);
    int before = page.pixel(0, 3000, 0)[0];

    new Actions(browser.driver())
        .scrollFromOrigin(ScrollOrigin.fromViewport(point[0], point[1]), 0, -600)
        .perform();
    browser.await(() -> page.pixel(0, 3000, 0)[0] > before + 5, "the chart has zoomed");
    browser.settle();

    int after = page.pixel(0, 3000, 0)[0];
    assertThat(List.of(page.pixel(1, 3000, 0)[0], page.pixel(2, 3000, 0)[0])).containsOnly(after);
    assertThat(page.tipAt(0, 3600, 3.5)).contains("Job c");
    assertThat(page.tipAt(0, 3800, 3.5)).isEmpty();
    page.choose("Colour by", "user");
    assertThat(page.pixel(0, 3000, 0)[0]).isEqualTo(after);
    browser.find("[title='Show the whole run']").click();
    assertThat(page.pixel(0, 3000, 0)[0]).isEqualTo(before);
  }

  @Test
  void namesStayTextInThePageItsTooltipsAndItsSavedCharts() throws Exception {
    Path trace = trace("id,release,runtime,width,user\n" + MARKUP + ",0,60,4,\"" + MARKUP + "\"\n");
    open("run", Files.move(trace, folder.resolve("<b>&amp;.csv")), "--platform", 4);
    page.choose("Colour by", "user");

    assertThat(browser.find("h1").getText()).startsWith("<b>&amp;.csv");
    assertThat(page.tipAt(0, 30, 2)).contains("Job " + MARKUP, MARKUP);
    assertThat(browser.all("img, b", "outerHTML")).isEmpty();
    Document svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(page.save("schedule", "svg")));
    assertThat(svg.getDocumentElement().getTextContent()).contains("User " + MARKUP);
  }

  @Test
  void chartsAreSavedAsVectorsAndAsPixels() throws IOException {
    open("run", trace(THREE_JOBS), "--platform", 4);
    page.choose("Colour by", "backfilling");

    String svg = new String(page.save("schedule", "svg"), UTF_8);
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(page.save("schedule", "png")));

    assertThat(svg)
        .contains("Time since the first release", "Lower bound")
        .doesNotContain("<image");
    assertThat(svg.split("fill=\"#e69f00\"")).as("around the legend and job c").hasSize(3);
    assertThat(png.getWidth()).isEqualTo(3 * browser.find("#schedule").getSize().getWidth());
    int[] jobC = page.chartPixel("schedule", 0, 2000, 3.5);
    assertThat(png.getRGB(3 * jobC[0], 3 * jobC[1])).isEqualTo(0xffe69f00);
    assertThat(new String(page.save("shapes", "svg"), UTF_8))
        .contains("Width (processors)", "2h 05m");
  }

  @Test
  void oneJobAmongHundredsOfPlatformsAndABillionProcessors() throws IOException {
    open(
        "run",
        trace("id,release,runtime,width\nonly,5,0.25,3\n"),
        "--platform",
        1 << 30,
        "--platform",
        "300x2");

    assertThat(page.tipAt(0, 0.1, 1)).contains("Job only");
    assertThat(page.textsIn("schedule"))
        .contains("p0: 1,073,741,824 processors, the first 3 shown", "No job to show");
    page.choose("Platforms", "p296 to p300");
    assertThat(page.textsIn("schedule")).contains("p300: 2 processors");
  }

  @Test
  void aSiteShowsNodesResourcesAndOutages() throws IOException {
    Path site =
        Files.writeString(
            folder.resolve("site.yaml"),
            """
        platforms:
          cpu: { nodes: 2, cpus: 4, memory: 8G, names: "ash,elm" }
          gpu: { nodes: 1, cpus: 4, memory: 8G, gpus: 2 }
        outages: [{ from: 100, to: 200, platform: cpu, nodes: 1, planned: true }]
        not-modelled: [Jobs are preempted.]
        """);
    open(
        "run",
        trace(
            "id,release,runtime,width,nodes,memory,gpus\nwide,0,100,6,3,6G,0\nlearn,0,200,4,1,2G,1\n"),
        "--site",
        site);

    assertThat(page.textsIn("schedule"))
        .contains(
            "cpu: 2 nodes of 4 processors",
            "ash",
            "elm",
            "gpu1",
            "Memory of all platforms",
            "GPUs of all platforms");
    assertThat(page.tipAt(1, 50, 9)).contains("Job wide", "6 GiB", "ash:2 elm:2 gpu1:2");
    assertThat(page.tipAt(0, 150, 6))
        .containsSubsequence("elm", "Planned outage", "1m 40s to 3m 20s");
    assertThat(page.colourAt(150, 6))
        .isNotEqualTo(page.colourAt(150, 2))
        .isNotEqualTo(page.colourAt(250, 6));
    assertThat(page.tipAt(3, 150, 0.1)).containsSubsequence("8.3% held", "Down", "33.3%");
    assertThat(page.tipAt(4, 150, 0.1)).contains("50.0% held");
    assertThat(page.textsIn("resources")).contains("cpu: 16 GiB of memory", "gpu: 2 GPUs");
    assertThat(browser.all("li", "textContent")).contains("Jobs are preempted.");
    assertEveryChoiceDraws("schedule", "resources", "waits", "shapes");
  }

  @Test
  void durationsAreWordedAsOnTheCommandLine() throws IOException {
    open("run", trace(THREE_JOBS), "--platform", 4);
    List<Double> seconds =
        new ArrayList<>(List.of(0.0, 59.94, 59.96, 3599.6, 7500.0, 86_371.0, -90.0));
    new Random(1).doubles(300, -3, 9).forEach(exponent -> seconds.add(Math.pow(10, exponent)));

    assertThat(browser.evaluate("arguments[0].map(duration)", seconds))
        .isEqualTo(seconds.stream().map(Phrases::duration).toList());
  }

  @Test
  void comparisonShowsItsIntervalsAndDifferences() throws IOException {
    open(
        "compare",
        SITE,
        "--first",
        500,
        "--policy",
        "fcfs",
        "--policy",
        "easy",
        "--replications",
        3);

    JsonNode easy = json("compare.json").at("/policies/1");
    JsonNode wait = easy.at("/metrics/wait.mean");
    double mean = wait.get("mean").asDouble();
    assertThat(page.chartTipAt("intervals", mean, 1, 6))
        .contains(
            "easy",
            Phrases.duration(mean) + " ± " + Phrases.duration(wait.get("high").asDouble() - mean));
    assertThat(page.textsIn("differences"))
        .contains(Phrases.duration(easy.at("/difference/wait.mean/mean").asDouble()));
    assertThat(page.textsIn("waits")).contains("fcfs", "easy");
    assertEveryChoiceDraws("intervals", "differences", "waits");
  }

  @Test
  void sizingShowsItsTargetAndAnswerAndSortsByValue() throws IOException {
    open("size", SITE, "--first", 300, "--target", "wait.p95<=10m", "--replications", 3);

    assertThat(page.textsIn("sizing"))
        .contains(
            "Target wait.p95<=10m",
            "Safe: " + json("size.json").get("safe_processors") + " processors",
            "the trace as it is");
    assertThat(
            browser.evaluate(
                """
                (() => {
                  const row = [...document.querySelectorAll("[aria-label='Sizes tried'] tr")]
                    .find((each) => each.textContent.endsWith('safe'));
                  const [own, box] = [row, row.closest('.scroll')].map((each) => each.getBoundingClientRect());
                  return own.top > box.top && own.bottom < box.bottom;
                })()"""))
        .as("the answer's row is in view")
        .isEqualTo(true);
    String table = "[aria-label='Sizes tried'] ";
    browser.find(table + "th:nth-child(2) button").click();
    assertThat(page.values(table + "td:nth-child(2)")).hasSizeGreaterThan(5).isSorted();
    browser.find(table + "th:nth-child(2) button").click();
    assertThat(page.values(table + "td:nth-child(2)"))
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertEveryChoiceDraws("sizing");
  }

  @Test
  void studyPlotsItsSummaryAgainstLoadAndProcessors() throws IOException {
    String study =
        """
        workloads: { model: { model: lublin, jobs: 200, processors: 32 } }
        platforms: { "<b>small": [32], large: [48] }
        policies: [easy]
        loads: [1, 1.5]
        statistics: [utilization]
        targets: ["utilization>=50%"]
        replications: 3
        """;
    open("study", Files.writeString(folder.resolve("study.yaml"), study));

    List<String> summary = Files.readAllLines(folder.resolve("out/summary.csv"));
    int column = List.of(summary.get(0).split(",")).indexOf("utilization");
    double first = Double.parseDouble(summary.get(1).split(",")[column]);
    assertThat(page.values("[aria-label=Scenarios] td:nth-child(3)").get(0))
        .isCloseTo(first, within(1e-12));
    assertThat(page.chartTipAt("load", 1, first, 0))
        .contains("model, <b>small, easy, load 1", Phrases.percent(first));
    assertThat(page.textsIn("processors")).contains("Target utilization>=50%", "load 1.5");
    assertEveryChoiceDraws("load", "processors");
  }

  @Test
  void studyWithNothingToPlotAgainstShowsIntervalsAndFailures() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("study.yaml"),
            """
        workloads: { model: { model: lublin, jobs: 50, processors: 16 } }
        platforms: { one: [16] }
        policies: [easy, lpt]
        """);
    assertThat(gantry("study", study, "--out", folder.resolve("out")).exit()).isOne();
    openPage();

    assertThat(browser.find(".warning").getText()).contains("failed");
    assertThat(page.textsIn("scenarios")).contains("easy", "lpt", "no result");
    assertEveryChoiceDraws("scenarios");
  }

  private static List<Double> numbers(JsonNode statistics, String paths) {
    return List.of(paths.split(" ")).stream()
        .map(path -> statistics.at("/" + path).asDouble())
        .toList();
  }
}
