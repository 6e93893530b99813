package org.gantrysim.scenarios.internal.study;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;

/** The lines of runs.csv: one for each run and platform, which also has the whole run's figures. */
final class RunRows {
  private static final List<Figure> FIGURES = List.of(Figure.values());

  private RunRows() {}

  static String header() {
    List<String> headings = new ArrayList<>(StudyFormats.SCENARIO_HEADINGS);
    headings.addAll(List.of("replication", "platform", "speed", "status", "error", "too_wide"));
    FIGURES.forEach(figure -> headings.add(figure.path()));
    FIGURES.forEach(figure -> headings.add("total." + figure.path()));
    headings.add("work_lost");
    return new Table(headings).toCsv();
  }

  static void write(Grid.Setup cell, int replication, RunOutcome outcome, Writer out)
      throws IOException {
    List<Cell> total = figures(outcome.total());
    for (int at = 0; at < cell.platforms().size(); at++) {
      List<Cell> row =
          begin(cell, replication, at, outcome.limitReached() ? "limit_reached" : "ok", "");
      row.add(Cell.count(outcome.tooWide()));
      row.addAll(
          cell.platforms().size() == 1 ? total : figures(outcome.statistics().platforms().get(at)));
      row.addAll(total);
      row.add(Cell.number(Phrases.percent(outcome.workLost()), outcome.workLost()));
      out.write(Table.csvLine(row));
    }
  }

  static void writeFailure(Grid.Setup cell, int replication, String error, Writer out)
      throws IOException {
    for (int at = 0; at < cell.platforms().size(); at++) {
      List<Cell> row = begin(cell, replication, at, "failed", error);
      row.addAll(Collections.nCopies(2 + 2 * FIGURES.size(), Cell.NONE));
      out.write(Table.csvLine(row));
    }
  }

  private static List<Cell> begin(
      Grid.Setup cell, int replication, int at, String status, String error) {
    Platform platform = cell.platforms().get(at);
    String speed = platform.speed().toPlainString();
    List<Cell> row = new ArrayList<>(cell.scenario().cells());
    row.addAll(
        List.of(
            Cell.count(replication),
            Cell.text(platform.name()),
            Cell.number(speed, speed),
            Cell.text(status),
            Cell.text(error)));
    return row;
  }

  private static List<Cell> figures(Statistics statistics) {
    return FIGURES.stream().map(figure -> figure.cell(figure.of(statistics))).toList();
  }
}
