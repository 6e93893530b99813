package org.gantrysim.scenarios.internal.sizing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Answer;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Point;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Today;

/** The sizes tried as tables: all of them, those that the answer names, and the curve in brief. */
final class SizingTables {
  private static final int STRETCHES = 16;

  /** A bar is this long at the limit, and is cut at twice that. */
  private static final int BAR = 10;

  private SizingTables() {}

  static Table all(SizingSummary sizing) {
    return table(sizing, sizing.tried(), Readings.shownFor(sizing.targets()), false);
  }

  /** The answers, the last miss below the safe one, and today's size. */
  static Table landmarks(SizingSummary sizing) {
    List<Point> points =
        sizing.tried().stream().filter(point -> !roles(sizing, point).isEmpty()).toList();
    return table(sizing, points, Readings.shownFor(sizing.targets()), false);
  }

  /** The curve for a terminal, with a line on how to read it. */
  static String curve(SizingSummary sizing) {
    List<Point> rows = brief(sizing);
    // Intervals and the trace's own figures leave no room for more.
    List<ScopedFigure> figures =
        sizing.basis().resampled() ? sizing.limited() : Readings.shownFor(sizing.targets());
    return table(sizing, rows, figures, true).toText()
        + "A bar is "
        + (sizing.targets().size() == 1 ? "the figure" : "the tightest figure")
        + " against its limit, |; x is a miss."
        + (rows.size() == sizing.tried().size()
            ? "\n"
            : " A row is the worst of the sizes near it; --json lists all "
                + Phrases.count(sizing.tried().size())
                + ".\n");
  }

  /** The landmarks, and the worst point of each stretch of sizes, so that no miss is hidden. */
  private static List<Point> brief(SizingSummary sizing) {
    List<Point> tried = sizing.tried();
    if (tried.size() <= STRETCHES) {
      return tried;
    }
    Answer fewest = sizing.fewest();
    Answer answer = sizing.answer();
    // Sizes far from the answers share a stretch at either end.
    int low = fewest == null ? sizing.least() : fewest.processors() / 5 * 4;
    int high = answer == null ? tried.get(tried.size() - 1).processors() : answer.reach();
    Comparator<Point> strain =
        Comparator.comparing((Point point) -> !point.met())
            .thenComparingDouble(point -> point.trial().metrics().strain(sizing.targets()));
    Map<Long, Point> worst = new TreeMap<>();
    NavigableMap<Integer, Point> rows = new TreeMap<>();
    for (int at = 0; at < tried.size(); at++) {
      Point point = tried.get(at);
      long stretch =
          answer == null
              ? (long) at * STRETCHES / tried.size()
              : Math.floorDiv(((long) point.processors() - low) * STRETCHES, high + 1L - low);
      worst.merge(
          Math.max(-1, Math.min(stretch, STRETCHES)),
          point,
          (first, second) -> strain.compare(second, first) > 0 ? second : first);
      if (!roles(sizing, point).isEmpty()) {
        rows.put(point.processors(), point);
      }
    }
    worst.values().forEach(point -> rows.put(point.processors(), point));
    return List.copyOf(rows.values());
  }

  private static Table table(
      SizingSummary sizing, List<Point> points, List<ScopedFigure> figures, boolean bars) {
    List<ScopedFigure> originals = sizing.basis().resampled() ? sizing.limited() : List.of();
    List<String> headings =
        new ArrayList<>(
            List.of(
                sizing.existing().isEmpty()
                    ? "processors"
                    : sizing.growth().unit().equals("node") ? "added nodes" : "added"));
    for (ScopedFigure figure : figures) {
      headings.add(figure.heading());
      if (originals.contains(figure)) {
        headings.add("trace as it is");
      }
    }
    headings.addAll(bars ? List.of("", "targets met") : List.of("targets met"));
    Table table = new Table(headings);
    for (Point point : points) {
      List<Cell> cells =
          new ArrayList<>(List.of(Cell.count(point.processors() / sizing.growth().unitSize())));
      for (ScopedFigure figure : figures) {
        cells.add(point.trial().metrics().cell(figure));
        if (originals.contains(figure)) {
          cells.add(point.trial().original().cell(figure));
        }
      }
      if (bars) {
        cells.add(Cell.text(bar(point.trial().metrics().strain(sizing.targets()), point.met())));
      }
      List<String> words = new ArrayList<>(roles(sizing, point));
      words.add(0, point.trial().verdict(sizing.targets()));
      cells.add(Cell.text(String.join(", ", words)));
      table.add(cells);
    }
    return table;
  }

  /** Such as {@code ======....|}, or for a miss {@code ==========|xxx}. */
  static String bar(double strain, boolean met) {
    int length = (int) Math.ceil(Math.min(strain, 2) * BAR);
    int within = met ? Math.min(length, BAR) : BAR;
    return "=".repeat(within)
        + ".".repeat(BAR - within)
        + "|"
        + "x".repeat(met ? 0 : Math.max(length - BAR, 1))
        + (strain > 2 ? ">" : "");
  }

  private static List<String> roles(SizingSummary sizing, Point point) {
    int size = point.processors();
    Answer fewest = sizing.fewest();
    Answer safe = sizing.safe();
    Today today = sizing.today();
    boolean lastMiss =
        fewest != null
            && safe != null
            && size > fewest.processors()
            && size == safe.processors() - sizing.growth().stride();
    return Stream.of(
            today != null && point.equals(today.point()) ? "today" : null,
            fewest != null && size == fewest.processors() ? "the fewest" : null,
            lastMiss ? "the last miss" : null,
            safe != null && size == safe.processors() ? "safe" : null)
        .filter(Objects::nonNull)
        .toList();
  }
}
