package org.gantrysim.reports.internal;

import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Schedule;
import org.gantrysim.reports.RunStatistics;

/**
 * All that is reported about one run.
 *
 * @param policy its specification, as the user gave it
 * @param records the records of the trace: the jobs, and those set aside
 * @param lowerBound on the makespan, in microseconds
 */
public record RunReport(
    String policy,
    long records,
    Map<String, Long> setAside,
    Map<String, Long> adjusted,
    Schedule schedule,
    RunStatistics statistics,
    long lowerBound,
    Caveats caveats) {
  /** The name of the HTML report, whichever command writes it. */
  public static final String PAGE = "report.html";

  private static final String JOBS = "jobs.csv";
  private static final String PLATFORMS = "platforms.csv";
  private static final String SUMMARY = "summary.json";

  /** Refuses a folder in which one of a run's files cannot or must not be written. */
  public static void check(Path folder, OutputFiles files) {
    for (String name : List.of(JOBS, PLATFORMS, PAGE, SUMMARY)) {
      files.check(folder.resolve(name));
    }
  }

  public String toText() {
    return RunText.of(this);
  }

  public String toJson() {
    return SummaryJson.of(this);
  }

  /** Writes all of the run's files or none, the summary last. {@code page} is its HTML report. */
  public void write(Path folder, OutputFiles files, String page) {
    Map<String, OutputFiles.Content<Writer>> texts = new LinkedHashMap<>();
    texts.put(JOBS, out -> JobsCsv.write(schedule, out));
    texts.put(PLATFORMS, out -> out.write(PlatformTables.complete(this).toCsv()));
    texts.put(PAGE, out -> out.write(page));
    texts.put(SUMMARY, out -> out.write(toJson()));
    files.writeTogether(folder, texts);
  }

  /** By what fraction the makespan is above the lower bound. */
  public double gap() {
    return (schedule.makespan() - lowerBound) / (double) lowerBound;
  }
}
