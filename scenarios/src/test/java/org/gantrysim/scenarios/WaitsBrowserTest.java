package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** When jobs waited, why, and whose they were. */
class WaitsBrowserTest extends InBrowser {
  @Test
  void timesAreDatesInTheTracesZoneUntilTheReleasesMove() throws IOException {
    // From 22:00 on the eve of summer time; the second job comes at 04:00, five hours later.
    Path trace =
        Files.writeString(
            folder.resolve("jobs.swf"),
            """
        ; UnixStartTime: 1774731600
        ; TimeZoneString: Europe/Stockholm
        ; MaxProcs: 4
        1 0 60 7200 4 -1 -1 4 7200 -1 1 1 1 -1 1 1 -1 -1
        2 18000 60 7200 4 -1 -1 4 7200 -1 1 1 1 -1 1 1 -1 -1
        """);
    String title = "Date (Europe/Stockholm)";

    open("run", trace);
    assertThat(page.tipAt(0, 100, 2)).containsSubsequence("Released", "Sat 2026-03-28 22:00");
    assertThat(page.tipAt(0, 19_000, 2)).containsSubsequence("Started", "Sun 2026-03-29 04:00");
    assertThat(page.textsIn("schedule"))
        .contains(title)
        .containsSubsequence("28 Mar 2026", "00:00", "29 Mar 2026", "01:00", "03:00")
        .doesNotContain("02:00");
    assertThat(page.textsIn("recorded")).contains(title);

    open("run", trace, "--load", 2);
    assertThat(page.tipAt(0, 10_000, 2)).containsSubsequence("Released", "2h 30m");
    assertThat(page.textsIn("recorded")).contains("Week").doesNotContain(title);

    open("compare", trace, "--policy", "easy", "--load", 2, "--replications", 1);
    assertThat(page.textsIn("recorded"))
        .as("a replay of the record")
        .contains(title, "30 Mar 2026");
  }

  @Test
  void causesAndGroupsOfARunShowTheirFigures() throws IOException {
    Path trace = trace(THREE_JOBS.replace("bob", MARKUP));
    open("run", trace, "--platform", 4, "--policy", "fcfs", "--explain", "--by", "user");

    // b lacks processors for 7,500 s. c fits meanwhile, and then lacks them for 3,600 s.
    assertThat(browser.find(".lead").getText())
        .isEqualTo(json("summary.json").get("explanation").asText());
    assertThat(page.values("[aria-label='Why jobs waited'] td:nth-child(3)"))
        .containsExactly(11_100.0, 7440.0, 18_540.0);
    assertThat(page.textsIn("causes")).contains("processors 59.9%", "priority 40.1%");
    assertThat(page.pointerTipAt("causes", 0, 4000, 0.5))
        .containsSubsequence("Jobs waiting", "2.00", "priority", "1.00 (50.0%)");
    browser.evaluate("document.getElementById('by-user').scrollIntoView()");
    assertThat(page.chartTipAt("by-user", 100, 1, 0)).contains(MARKUP, "processors2h 05m (100.0%)");
    assertThat(browser.all("img", "outerHTML")).isEmpty();
    assertEveryChoiceDraws("causes", "schedule", "waits", "shapes", "by-user");
  }

  @Test
  void theOneLoserAmongHundredsOfGainersIsOnTheFirstPage() throws IOException {
    StringBuilder jobs =
        new StringBuilder("id,release,runtime,width,user\na,0,100,1,ann\nb,1,500,400,wide\n");
    for (int user = 0; user < 300; user++) {
      jobs.append("j" + user + ",2,110,1,u" + user + "\n");
    }
    open(
        "compare",
        trace(jobs.toString()),
        "--platform",
        400,
        "--policy",
        "fcfs",
        "--policy",
        "list",
        "--replications",
        1,
        "--explain",
        "--by",
        "user");

    assertThat(page.textsIn("by-user"))
        .contains("wide", "+12s", "u0", "-9m 58s")
        .doesNotContain("u200");
    assertThat(browser.find("#by-user + .caption").getText())
        .contains("lower for 300 groups", "higher for 1 group", "16 of 302");
    assertEveryChoiceDraws("intervals", "by-user", "differences", "causes", "waits");
  }
}
