package org.gantrysim.scenarios.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** The headless Chromium on the PATH, kept off the network. */
public final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /**
   * Selenium warns of protocol bindings that are not used here. A logger must be held to stay set.
   */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;
  private final Path downloads;

  /** Saved files go to {@code downloads}. */
  public Browser(Path downloads) {
    SELENIUM.setLevel(Level.SEVERE);
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    ChromeOptions options = new ChromeOptions().setBinary(onPath("chromium", "chromium-browser"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(onPath("chromedriver"))
            .withTimeout(PATIENCE)
            .build();
    this.driver = new ChromeDriver(service, options);
    this.downloads = downloads;
    driver.manage().timeouts().scriptTimeout(PATIENCE);
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
  }

  private static File onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException(names[0] + " is not on the PATH; .ci/run installs it"));
  }

  /** Opens a file in a window so wide, and returns the seconds until its first complete frame. */
  public double open(Path page, int width) {
    driver.get("about:blank");
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    resize(width);
    console();
    requests();
    driver.get(page.toUri().toString());
    return settle() / 1000;
  }

  public void resize(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1600, "deviceScaleFactor", 1, "mobile", false));
    settle();
  }

  /** Waits until what is pending has been drawn, and returns the page's age in milliseconds. */
  public double settle() {
    Object age =
        driver.executeAsyncScript(
            "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](performance.now())))");
    return ((Number) age).doubleValue();
  }

  /** The page as a PDF, on paper of this size in inches. */
  public byte[] print(double width, double height) {
    Object pdf =
        driver
            .executeCdpCommand(
                "Page.printToPDF", Map.of("paperWidth", width, "paperHeight", height))
            .get("data");
    return Base64.getDecoder().decode(String.valueOf(pdf));
  }

  /**
   * Lays the page out as for paper with so much room, after what the page does before it is
   * printed.
   */
  public void previewPrint(int width) {
    evaluate("dispatchEvent(new Event('beforeprint'))");
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    resize(width);
  }

  public ChromeDriver driver() {
    return driver;
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The value of a JavaScript expression. */
  public Object evaluate(String expression, Object... arguments) {
    return driver.executeScript("return " + expression, arguments);
  }

  /** A property, such as {@code textContent}, of each element that matches. */
  public List<String> all(String selector, String property) {
    Object values =
        evaluate(
            "[...document.querySelectorAll(arguments[0])].map((each) => each." + property + ")",
            selector);
    return ((List<?>) values).stream().map(String::valueOf).toList();
  }

  /** What the page has written to the console since the last call. */
  public List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The addresses that were asked for since the last call, but for data within the page. */
  public List<String> requests() {
    return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
        .map(entry -> field(new Json().toType(entry.getMessage(), Map.class), "message"))
        .filter(event -> field(event, "method").equals("Network.requestWillBeSent"))
        .map(event -> field(field(field(event, "params"), "request"), "url").toString())
        .filter(address -> !address.startsWith("data:"))
        .toList();
  }

  private static Object field(Object object, String name) {
    return ((Map<?, ?>) object).get(name);
  }

  /** Waits for a saved file, and takes it away. */
  public byte[] takeDownload(String name) throws IOException {
    Path file = downloads.resolve(name);
    await(() -> file.toFile().length() > 0, name + " is saved");
    byte[] content = Files.readAllBytes(file);
    Files.delete(file);
    return content;
  }

  public void await(BooleanSupplier condition, String what) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError(
            "waited in vain until " + what + "; the console says " + console());
      }
      settle();
    }
  }

  @Override
  public void close() {
    driver.quit();
  }
}
