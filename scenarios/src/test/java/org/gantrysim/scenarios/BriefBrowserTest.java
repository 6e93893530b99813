package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.reports.internal.Phrases;
import org.junit.jupiter.api.Test;

/**
 * The reports of compare, size and study as someone who decides gets them: on a desk, a phone and
 * paper.
 */
class BriefBrowserTest extends InBrowser {
  private static final Path EXAMPLES = SharedData.root().resolve("examples");
  private static final Path JOBS = EXAMPLES.resolve("gpu-jobs.txt");
  private static final Path SITE = EXAMPLES.resolve("site.yaml");

  /** What A4, the narrower paper, leaves within the margins, and the height that Letter leaves. */
  private static final int PAPER_WIDTH = 695;

  private static final int PAPER_HEIGHT = 941;

  @Test
  void aComparisonLeadsWithTheWorkLostAndPrintsEveryAlternativesGroups() {
    open(
        "compare",
        JOBS,
        "--site",
        SITE,
        "--try",
        "platforms.gpu.nodes=+4",
        "--try",
        "partitions.batch.max-time=12h",
        "--by",
        "account",
        "--replications",
        2);

    assertThat(browser.find("h1").getText()).endsWith("?");
    assertThat(browser.all("h2", "textContent"))
        .startsWith(
            "Work that would be lost",
            "The answer",
            "How far to trust it",
            "What each alternative holds",
            "Sizes and costs",
            "Side by side",
            "Who gains and who loses, by account",
            "Details");
    assertThat(browser.find(".lost").getText()).contains("max-time=12h loses");
    assertThat(row("What each alternative holds", 2)).contains("gpu: 7 nodes");
    assertThat(row("Sizes and costs", 2)).contains("+240,000");
    assertThat(String.join(" ", page.textsIn("intervals"))).contains("(loses work)");
    assertPrintsCleanly();
    assertThat(browser.all("section.printed .caption", "textContent"))
        .anyMatch(caption -> caption.startsWith("Alternative: platforms.gpu.nodes=+4."))
        .anyMatch(
            caption -> caption.startsWith("Alternative: partitions.batch.max-time=12h. It loses"));
  }

  @Test
  void aStudyShowsWaitsThatSpanDecadesOnAPhoneAndOnPaper() throws IOException {
    String name = MARKUP + "-and-a-long-name";
    String study =
        """
        workloads: { log: { trace: jobs.csv } }
        platforms: { "%s": [1], twice-as-many-processors: [2], other: [old=1, new=1@2] }
        statistics: [wait.mean, wait.p95, wait.max, response.mean, response.p95, response.max, makespan, utilization, busy, queue.mean, queue.max]
        loads: [1]
        """
            .formatted(name);
    trace("id,release,runtime,width\na,0,400000,1\nb,0,60,1\nc,0,60,1\n");
    open("study", Files.writeString(folder.resolve("study.yaml"), study));

    assertThat(browser.find(".headline").getText())
        .startsWith("twice-as-many-processors is the best")
        .doesNotContain("Next is");
    assertThat(browser.find(".unchecked").getText()).contains("Nothing to check against");
    assertThat(row("What each alternative holds", 3)).contains("new: 1 processor at speed 2");
    assertThat(browser.all("img", "outerHTML")).isEmpty();
    assertThat(page.textsIn("scenarios")).contains("Mean wait, log scale", "1m", "1h", "1d");

    browser.resize(360);
    assertThat(page.textsIn("scenarios"))
        .as("names are whole")
        .contains("twice-as-many-processors");
    assertThat(scrolled()).isEmpty();
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);

    List<String> headings = browser.all("[aria-label=Scenarios] th", "textContent");
    assertPrintsCleanly();
    assertThat(browser.all(".printed [aria-label=Scenarios]", "rows.length"))
        .as("parts")
        .hasSizeGreaterThan(1)
        .containsOnly("4");
    assertThat(browser.all(".printed [aria-label=Scenarios] th", "textContent"))
        .containsAll(headings);
  }

  @Test
  void aBudgetDrawsTheFrontOfAGroupsWait() throws IOException {
    open(
        "size",
        JOBS,
        "--site",
        SITE,
        "--grow",
        "cpu",
        "--grow",
        "gpu",
        "--budget",
        70_000,
        "--target",
        "partition[gpu].wait.p95<=12h");

    JsonNode answer = json("size.json");
    double wait =
        answer.at("/front/1/metrics").get("partition[gpu].wait.p95").get("mean").asDouble();
    assertThat(browser.find(".headline").getText()).isEqualTo(answer.get("answer").asText());
    assertThat(page.textsIn("sizing"))
        .contains(
            "the front", "Buy 1 gpu node", "Budget 70,000", "Target partition[gpu].wait.p95<=12h");
    assertThat(page.chartTipAt("sizing", 60_000, wait, 0))
        .contains("Buy 1 gpu node for 60,000", Phrases.duration(wait));
    assertThat(browser.all("tr.answer td:first-child", "textContent"))
        .containsExactly("60,000", "60,000");
    assertThat(browser.find("main").getText())
        .contains("--try platforms.gpu.nodes=4 with --by user");
    assertEveryChoiceDraws("sizing", "recorded");
    assertPrintsCleanly();
  }

  @Test
  void theHeadroomIsDrawnWithItsDateAndItsRowIsNotScrolled() throws IOException {
    open(
        "size",
        JOBS,
        "--site",
        SITE,
        "--grow",
        "load",
        "--growth",
        "20%",
        "--target",
        "wait.p95<=36h");

    JsonNode answer = json("size.json");
    assertThat(page.textsIn("sizing"))
        .contains("Today", "In 1 year")
        .anyMatch(text -> text.endsWith("around " + answer.at("/growth/date").asText()));
    assertThat(page.values("[aria-label='Loads tried'] .answer td:first-child"))
        .containsExactly(answer.get("safe_load").asDouble());
    assertThat(browser.all("[aria-label='Loads tried'] tbody tr", "id")).hasSizeGreaterThan(24);
    assertThat(scrolled()).isEmpty();
    assertPrintsCleanly();
  }

  @Test
  void aRunPrintsItsSchedule() {
    open("run", JOBS, "--site", SITE, "--explain", "--by", "user");

    assertPrintsCleanly();
    assertThat(browser.all(".printed svg", "textContent"))
        .anyMatch(text -> text.contains("gpu1") && text.contains("Lower bound"));
  }

  private static String row(String table, int number) {
    return browser
        .find("[aria-label='" + table + "'] tbody tr:nth-child(" + number + ")")
        .getText();
  }

  /** The tables that go on beyond their frames. */
  private static List<String> scrolled() {
    return shown(
        ".scroll",
        "each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 1");
  }

  /** The beginnings of the visible elements that meet a condition on {@code each}. */
  private static List<String> shown(String selector, String condition) {
    return browser
        .all(
            selector,
            "checkVisibility() && (" + condition + ") ? each.outerHTML.slice(0, 120) : ''")
        .stream()
        .filter(text -> !text.isEmpty())
        .toList();
  }

  private static void assertPrintsCleanly() {
    int charts = browser.all(".chart", "id").size();
    assertThat(new String(browser.print(8.5, 11), StandardCharsets.ISO_8859_1)).startsWith("%PDF");
    assertThat(browser.all(".printed, .replaced", "id")).as("left over from printing").isEmpty();

    browser.previewPrint(PAPER_WIDTH);
    assertThat(shown("button, select, canvas", "true")).as("controls").isEmpty();
    assertThat(
            shown(
                "main, main :not(svg *)",
                "each.getBoundingClientRect().right > " + (PAPER_WIDTH + 1)))
        .as("cut off")
        .isEmpty();
    assertThat(scrolled()).isEmpty();
    assertThat(shown(".printed svg", "each.childElementCount > 0"))
        .hasSizeGreaterThanOrEqualTo(charts);
    assertThat(shown("section.printed", "each.offsetHeight > " + PAPER_HEIGHT))
        .as("taller than a page")
        .isEmpty();
  }
}
