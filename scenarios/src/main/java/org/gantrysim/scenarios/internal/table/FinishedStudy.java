package org.gantrysim.scenarios.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.study.StudyFolder;
import org.gantrysim.scenarios.internal.study.StudySummary.Scenario;

/**
 * One figure of each run in a study's folder. It is read from runs.csv and not from the store, so
 * it needs neither the traces nor the version of the code that did the runs.
 */
public final class FinishedStudy {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setHeader().setAllowMissingColumnNames(true).get();
  private static final List<String> NAMES = List.of("workload", "platforms", "policy", "load");
  private static final String REMEDY = "; run the study again to write it afresh";

  private final Figure figure;
  private final Map<Scenario, Series> scenarios = new LinkedHashMap<>();
  private int replications;
  private SlowdownThreshold threshold = SlowdownThreshold.DEFAULT;

  /** A scenario's figure by replication, where it has one. */
  record Series(NavigableMap<Integer, Double> values, Set<Caveat> caveats) {
    static Series empty() {
      return new Series(new TreeMap<>(), EnumSet.noneOf(Caveat.class));
    }
  }

  private FinishedStudy(Figure figure) {
    this.figure = figure;
  }

  public static FinishedStudy read(Path folder, Figure figure) {
    Path runs = folder.resolve(StudyFolder.RUNS);
    if (!Files.isRegularFile(runs)) {
      throw new InputException(
          folder
              + " is not the folder of a finished study, since it holds no runs.csv; give the folder that gantry study FILE --out DIR wrote");
    }
    FinishedStudy study = new FinishedStudy(figure);
    eachRow(runs, List.of("replication", "status", "too_wide"), study::addRun);
    if (study.scenarios.values().stream().allMatch(series -> series.values.isEmpty())) {
      throw new InputException(runs + ": no run that finished has the statistic " + figure.path());
    }
    Path summary = folder.resolve(StudyFolder.SUMMARY);
    if (Files.isRegularFile(summary)) {
      eachRow(summary, List.of(), study::addSummary);
    }
    return study;
  }

  private static void eachRow(Path file, List<String> needed, Consumer<CSVRecord> action) {
    try (CSVParser parser = CSVParser.parse(file, StandardCharsets.UTF_8, FORMAT)) {
      for (String column : Stream.concat(NAMES.stream(), needed.stream()).toList()) {
        if (!parser.getHeaderNames().contains(column)) {
          throw new InputException(file + ":1: there is no column " + column + REMEDY);
        }
      }
      for (CSVRecord row : parser) {
        try {
          if (!row.isConsistent()) {
            throw new InputException(
                "the row has "
                    + Phrases.count(row.size(), "field")
                    + ", and the heading "
                    + parser.getHeaderNames().size());
          }
          action.accept(row);
        } catch (InputException e) {
          throw new InputException(
              file + ":" + parser.getCurrentLineNumber() + ": " + e.getMessage() + REMEDY, e);
        }
      }
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new InputException(file + ": " + e.getMessage() + REMEDY, e);
    }
  }

  /** A run has a row for each platform, and each holds the whole run's figures. */
  private void addRun(CSVRecord row) {
    Series series = scenarios.computeIfAbsent(scenario(row), absent -> Series.empty());
    int replication = number(row, "replication").intValue();
    replications = Math.max(replications, replication);
    if (row.get("status").equals("failed")) {
      series.caveats.add(Caveat.FAILED);
      return;
    }
    if (row.get("status").equals("limit_reached")) {
      series.caveats.add(Caveat.LIMIT);
    }
    if (number(row, "too_wide").signum() > 0) {
      series.caveats.add(Caveat.SET_ASIDE);
    }
    String column = "total." + figure.path();
    if (row.isMapped(column) && !row.get(column).isEmpty()) {
      series.values.put(replication, number(row, column).doubleValue());
    }
  }

  private void addSummary(CSVRecord row) {
    if (row.isMapped("slowdown_threshold")) {
      threshold = SlowdownThreshold.parse(row.get("slowdown_threshold"));
    }
    if (row.isMapped("drift") && Boolean.parseBoolean(row.get("drift"))) {
      series(scenario(row)).caveats.add(Caveat.DRIFT);
    }
  }

  private static Scenario scenario(CSVRecord row) {
    return new Scenario(
        name(row, "workload"),
        name(row, "platforms"),
        name(row, "policy"),
        name(row, row.isMapped("policy_label") ? "policy_label" : "policy"),
        number(row, "load"));
  }

  /** Without the apostrophe that guards it against spreadsheets. */
  private static String name(CSVRecord row, String column) {
    return SafeText.unguarded(row.get(column));
  }

  private static BigDecimal number(CSVRecord row, String column) {
    try {
      BigDecimal number = new BigDecimal(row.get(column));
      if (Double.isFinite(number.doubleValue())) {
        return number;
      }
      throw new InputException(column + " " + SafeText.quote(row.get(column)) + " is too large");
    } catch (NumberFormatException e) {
      throw new InputException(
          column + " " + SafeText.quote(row.get(column)) + " is not a number", e);
    }
  }

  Figure figure() {
    return figure;
  }

  SlowdownThreshold threshold() {
    return threshold;
  }

  int replications() {
    return replications;
  }

  /** In the order of the study file. */
  Set<Scenario> scenarios() {
    return scenarios.keySet();
  }

  /** Empty for a scenario that the study lacks, as where each site has its own policy. */
  Series series(Scenario scenario) {
    return Objects.requireNonNullElseGet(scenarios.get(scenario), Series::empty);
  }
}
