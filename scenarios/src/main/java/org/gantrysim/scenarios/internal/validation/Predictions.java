package org.gantrysim.scenarios.internal.validation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.InputFiles;

/** The column {@code prediction} of Gantry's own jobs.csv, and the figures that follow from it. */
final class Predictions {
  private static final String COLUMN = "prediction";

  /** By the line of the file, in microseconds. A job without a prediction has no entry. */
  private final Map<Long, Long> byLine = new HashMap<>();

  private final Workload jobs;

  Predictions(Path file, Workload jobs) {
    this.jobs = jobs;
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setHeader().setAllowMissingColumnNames(true).get();
    try (CSVParser parser = CSVParser.parse(InputFiles.text(file, warning -> {}), format)) {
      for (CSVRecord row : parser) {
        if (row.isSet(COLUMN) && !row.get(COLUMN).isBlank()) {
          long line = parser.getCurrentLineNumber();
          byLine.put(line, duration(row.get(COLUMN), file + ":" + line));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          file + ": its predictions cannot be read; write the results again", e);
    }
  }

  private static long duration(String seconds, String where) {
    try {
      return Time.parse(seconds);
    } catch (InputException e) {
      throw new InputException(
          where
              + ": prediction "
              + SafeText.quote(seconds)
              + " is not a number of seconds; write the results again",
          e);
    }
  }

  boolean anyAmong(List<Run> runs) {
    return runs.stream().anyMatch(run -> predicted(run) > 0);
  }

  /** Gives each figure of some runs with its path; some run must have a prediction. */
  void figures(List<Run> some, ObjDoubleConsumer<String> figure) {
    List<Run> runs = some.stream().filter(run -> predicted(run) > 0).toList();
    figure.accept("prediction.jobs", runs.size());
    errors("prediction", runs, this::predicted, figure);
    errors("estimate", runs, run -> jobs.estimate(run.job()), figure);
    figure.accept(
        "prediction.outlived", mean(runs, run -> jobs.runtime(run.job()) > predicted(run) ? 1 : 0));
  }

  private long predicted(Run run) {
    return byLine.getOrDefault(run.row().line(), 0L);
  }

  private void errors(
      String name, List<Run> runs, ToLongFunction<Run> expected, ObjDoubleConsumer<String> figure) {
    figure.accept(
        name + ".error",
        mean(runs, run -> (double) Math.abs(expected.applyAsLong(run) - jobs.runtime(run.job())))
            / Time.SECOND);
    figure.accept(
        name + ".accuracy",
        mean(
            runs,
            run -> {
              double ratio = expected.applyAsLong(run) / (double) jobs.runtime(run.job());
              return Math.min(ratio, 1 / ratio);
            }));
  }

  private static double mean(List<Run> runs, ToDoubleFunction<Run> value) {
    return runs.stream().mapToDouble(value).average().orElseThrow();
  }
}
