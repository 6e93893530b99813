package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.gantrysim.scenarios.testing.Browser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports as a reader does. No test may leave a console message or a request behind. */
@Tag("browser")
abstract class InBrowser {
  private static final int DESKTOP = 1280;
  private static final int PHONE = 360;
  static final String MARKUP = "</script><img src=x>{a|b}&amp;";

  /** On 4 processors, b waits for a, and c is backfilled. */
  static final String THREE_JOBS =
      """
      id,release,runtime,width,estimate,user
      a,1000,7500,3,7500,ann
      b,1000,3600,4,3600,bob
      c,1060,3600,1,3600,cy
      """;

  @TempDir private static Path downloads;
  static Browser browser;
  static ReportPage page;
  @TempDir Path folder;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser(downloads);
    page = new ReportPage(browser);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void pageWasQuiet() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests()).isEmpty();
  }

  /** The first and last few options of each choice, and then the page on a phone. */
  static void assertEveryChoiceDraws(String... charts) {
    assertThat(browser.all(".chart", "id")).containsExactly(charts);
    browser.evaluate(
        """
        document.querySelectorAll('select').forEach((select) => {
          for (const index of new Set([select.length - 1, 1, 0])) {
            select.selectedIndex = index;
            select.dispatchEvent(new Event('change'));
          }
        })""");
    browser.resize(PHONE);
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    assertThat(browser.all(".chart canvas", "width"))
        .allMatch(width -> Integer.parseInt(width) < PHONE);
    for (String chart : charts) {
      assertThat(page.textsIn(chart))
          .hasSizeGreaterThan(5)
          .noneMatch(text -> text.matches(".*(NaN|undefined|null).*"));
    }
  }

  Path trace(String content) throws IOException {
    return Files.writeString(folder.resolve("jobs.csv"), content);
  }

  void open(Object... command) {
    List<Object> words = new ArrayList<>(List.of(command));
    words.addAll(List.of("--out", folder.resolve("out")));
    Invocation invocation = gantry(words.toArray());
    assertThat(invocation.exit()).as(invocation.err()).isZero();
    openPage();
  }

  void openPage() {
    Path file = folder.resolve("out/report.html");
    browser.open(file, DESKTOP);
    assertThat(browser.requests()).containsExactly(file.toUri().toString());
  }

  JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(folder.resolve("out").resolve(file).toFile());
  }
}
