package org.gantrysim.reports.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.PredictionError;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.reports.internal.Table;

/** The statistics of a run with a row for each platform. */
public final class PlatformTables {
  private static final List<Figure> HEADLINES =
      List.of(
          Figure.PROCESSORS,
          Figure.JOBS,
          Figure.MAKESPAN,
          Figure.UTILIZATION,
          Figure.WAIT_MEAN,
          Figure.WAIT_P95,
          Figure.SLOWDOWN_MEAN,
          Figure.QUEUE_MEAN,
          Figure.QUEUE_MAX);

  private PlatformTables() {}

  /** The main figures for people, and a row for the total. */
  public static Table headlines(RunReport run) {
    return withTotal(run, HEADLINES);
  }

  /** The same for the figures that only a site has, if this one has any. */
  public static Optional<Table> resources(RunReport run) {
    List<Figure> figures =
        figuresOf(run).stream()
            .filter(figure -> Figure.OPTIONAL.contains(figure) && !figure.needsPredictions())
            .toList();
    return figures.isEmpty() ? Optional.empty() : Optional.of(withTotal(run, figures));
  }

  /** The policy's predictions above the users' estimates of the same jobs, if it made any. */
  public static Optional<Table> predictions(RunReport run) {
    PredictionError total = run.statistics().total().predictions();
    if (total == null) {
      return Optional.empty();
    }
    Table table = new Table("run times", "jobs", "mean error", "accuracy", "outlived");
    table.add(
        Cell.text("as predicted"),
        Cell.count(total.jobs()),
        Figure.PREDICTION_ERROR.cell(total.error()),
        Figure.PREDICTION_ACCURACY.cell(total.accuracy()),
        Figure.PREDICTION_OUTLIVED.cell(total.outlived()));
    table.add(
        Cell.text("as users estimated"),
        Cell.count(total.jobs()),
        Figure.ESTIMATE_ERROR.cell(total.estimateError()),
        Figure.ESTIMATE_ACCURACY.cell(total.estimateAccuracy()),
        Cell.NONE);
    return Optional.of(table);
  }

  private static List<Figure> figuresOf(RunReport run) {
    return Figure.present(figure -> figure.of(run.statistics().total()));
  }

  private static Table withTotal(RunReport run, List<Figure> figures) {
    return platforms(run, figures, false)
        .add(row("total", Cell.NONE, run.statistics().total(), figures));
  }

  /** Every figure, under its path. */
  public static Table complete(RunReport run) {
    return platforms(run, figuresOf(run), true);
  }

  /** The names of a platform's nodes, up to the last that is not named after the platform. */
  public static List<String> givenNames(Platform platform) {
    int given = platform.nodes();
    while (given > 0 && platform.nodeName(given - 1).equals(platform.name() + given)) {
      given--;
    }
    return IntStream.range(0, given).mapToObj(platform::nodeName).toList();
  }

  private static Table platforms(RunReport run, List<Figure> figures, boolean byPath) {
    List<String> headings = new ArrayList<>(List.of("platform", "speed"));
    for (Figure figure : figures) {
      headings.add(byPath ? figure.path() : figure.heading());
    }
    Table table = new Table(headings);
    List<Platform> platforms = run.schedule().platforms();
    for (int index = 0; index < platforms.size(); index++) {
      String speed = platforms.get(index).speed().toPlainString();
      Statistics statistics = run.statistics().platforms().get(index);
      table.add(row(platforms.get(index).name(), Cell.number(speed, speed), statistics, figures));
    }
    return table;
  }

  private static List<Cell> row(
      String name, Cell speed, Statistics statistics, List<Figure> figures) {
    List<Cell> cells = new ArrayList<>(List.of(Cell.text(name), speed));
    for (Figure figure : figures) {
      cells.add(figure.cell(figure.of(statistics)));
    }
    return cells;
  }
}
