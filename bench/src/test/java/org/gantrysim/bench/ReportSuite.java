package org.gantrysim.bench;

import static org.gantrysim.bench.Section.atMost;
import static org.gantrysim.bench.Section.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.Result;
import org.gantrysim.scenarios.internal.experiments.TraceFacts;
import org.gantrysim.scenarios.testing.Browser;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.workloads.Trace;

/** What the report of a large trace costs to write, to store and to open. */
public final class ReportSuite implements Suite {
  private static final int ROUNDS = 3;

  @Override
  public void run(Section section) throws Exception {
    Path ricc = SharedData.path("swf/RICC-2010-2.swf.gz");
    Path out = Measure.scratch().resolve("report");
    Path page = out.resolve(Page.FILE);
    section.heading("The HTML report");
    section.paragraph(
        """
        RICC (447,794 records) under `easy`. The time that the page adds is that of making and writing it
        for the first time in a JVM that has just replayed the trace; it includes numbering the processors,
        which `jobs.csv` needs anyway. Opening is from navigation to the first frame with every chart, in
        headless Chromium without a GPU. Opening and the whole commands are medians of three.
        """);
    section.table("Measure", "Result", "Target");
    double added = secondsToWrite(ricc, page);
    section.row("Time that the page adds, s", number(added, 2), atMost(added, 2));
    double megabytes = Files.size(page) / 1e6;
    section.row("Size, MB", number(megabytes, 2), atMost(megabytes, 8));
    double opening = secondsToOpen(page);
    section.row("Opening, s", number(opening, 2), atMost(opening, 3));
    double[] whole =
        Measure.sideBySide(
            ROUNDS, Measure.gantry("", "run", ricc), Measure.gantry("", "run", ricc, "--out", out));
    section.row("`run`, s", number(whole[0], 2), "");
    section.row("`run --out`, with the page and the other three files, s", number(whole[1], 2), "");
  }

  private static double secondsToWrite(Path file, Path page) {
    Trace trace = Trace.read(file);
    Result result = Gantry.replay(trace, trace.platforms(), "easy");
    RunReport run =
        new RunReport(
            "easy",
            TraceFacts.account(trace),
            result.schedule(),
            result.statistics(),
            LowerBounds.makespan(result.schedule()),
            null,
            null,
            null,
            List.of(),
            "",
            null,
            null);
    long began = System.nanoTime();
    new OutputFiles(List.of()).write(page, run.toHtml(trace.warnings(), List.of()));
    return (System.nanoTime() - began) / 1e9;
  }

  private static double secondsToOpen(Path page) throws IOException {
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      // A new browser each time has compiled none of the page's scripts.
      try (Browser browser = new Browser(Measure.scratch())) {
        seconds[round] = browser.open(page, 1280);
        List<String> console = browser.console();
        if (!console.isEmpty() || browser.all(".chart canvas", "width").size() != 3) {
          throw new IOException("the page did not draw its three charts: " + console);
        }
      }
    }
    return Measure.median(seconds);
  }
}
