package org.gantrysim.scenarios;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.gantrysim.scenarios.testing.Browser;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;

/** What a reader can see and do on the report that the browser has open. */
record ReportPage(Browser browser) {
  private static final String CHART =
      "echarts.getInstanceByDom(document.getElementById(arguments[0]))";

  List<Double> values(String selector) {
    return browser.all(selector, "dataset.value").stream().map(Double::valueOf).toList();
  }

  void choose(String choice, String option) {
    browser
        .find("select[name='" + choice + "']")
        .findElement(By.xpath("option[.='" + option + "']"))
        .click();
    browser.settle();
  }

  byte[] save(String chart, String type) throws IOException {
    browser.find("section:has(#" + chart + ") [title='Save as " + type + "' i]").click();
    return browser.takeDownload(chart + "." + type);
  }

  /** The texts that are drawn in a chart. */
  List<String> textsIn(String chart) {
    Object texts =
        browser.evaluate(
            CHART
                + ".getZr().storage.getDisplayList(true).map((each) => each.style.text).filter(Boolean)",
            chart);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  int[] chartPixel(String chart, int panel, double x, double y) {
    Object point =
        browser.evaluate(
            CHART + ".convertToPixel({ gridIndex: arguments[1] }, arguments[2])",
            chart,
            panel,
            List.of(x, y));
    return ((List<?>) point).stream().mapToInt(value -> ((Number) value).intValue()).toArray();
  }

  private int[] windowPixel(String chart, int panel, double x, double y) {
    int[] point = chartPixel(chart, panel, x, y);
    point[0] +=
        (int) Double.parseDouble(browser.all("#" + chart, "getBoundingClientRect().x").get(0));
    point[1] +=
        (int) Double.parseDouble(browser.all("#" + chart, "getBoundingClientRect().y").get(0));
    return point;
  }

  int[] pixel(int panel, double seconds, double level) {
    return windowPixel("schedule", panel, seconds, level);
  }

  List<String> tipAt(int panel, double seconds, double level) {
    return pointerTipAt("schedule", panel, seconds, level);
  }

  List<String> pointerTipAt(String chart, int panel, double seconds, double level) {
    int[] point = windowPixel(chart, panel, seconds, level);
    moveTo(point[0], point[1]);
    return browser.all("#pointer-tip:not([hidden]) :is(strong, span)", "textContent");
  }

  String chartTipAt(String chart, double x, double y, int pixelsBelow) {
    int[] point = windowPixel(chart, 0, x, y);
    moveTo(point[0], point[1] + pixelsBelow);
    String tip = "#" + chart + " .tip";
    browser.await(() -> !browser.all(tip, "id").isEmpty(), "a tooltip shows");
    return browser.find(tip).getDomProperty("textContent");
  }

  private void moveTo(int x, int y) {
    new Actions(browser.driver(), Duration.ZERO).moveToLocation(x, y).perform();
    browser.settle();
  }

  String colourAt(double seconds, double processor) {
    int[] point = chartPixel("schedule", 0, seconds, processor);
    // A copy is read, because Chromium warns of reading often from the canvas itself.
    return String.valueOf(
        browser.evaluate(
            """
            ((copy) => {
              copy.drawImage(document.querySelector('#schedule canvas'), -arguments[0], -arguments[1]);
              return copy.getImageData(0, 0, 1, 1).data.join();
            })(new OffscreenCanvas(1, 1).getContext('2d'))""",
            point[0],
            point[1]));
  }
}
