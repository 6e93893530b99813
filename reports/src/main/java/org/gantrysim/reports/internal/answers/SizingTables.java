package org.gantrysim.reports.internal.answers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;

/** The sizes tried as tables: all of them, those that the answer names, and the curve in brief. */
public final class SizingTables {
  private static final int STRETCHES = 16;

  /** A bar is this long at the limit, and is cut at twice that. */
  private static final int BAR = 10;

  private SizingTables() {}

  public static Table all(Sizing sizing) {
    return table(sizing, sizing.tried(), sizing.figures(), false);
  }

  /** The answers, the last miss below the safe one, and today's size. */
  public static Table landmarks(Sizing sizing) {
    List<Sizing.Point> points =
        sizing.tried().stream().filter(point -> !roles(sizing, point).isEmpty()).toList();
    return table(sizing, points, sizing.figures(), false);
  }

  /** The curve for a terminal, with a line on how to read it. */
  static String curve(Sizing sizing) {
    List<Sizing.Point> rows = brief(sizing);
    // Intervals and the trace's own figures leave no room for more.
    List<Figure> figures = sizing.resampled() ? sizing.limited() : sizing.figures();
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
  private static List<Sizing.Point> brief(Sizing sizing) {
    List<Sizing.Point> tried = sizing.tried();
    if (tried.size() <= STRETCHES) {
      return tried;
    }
    Sizing.Answer fewest = sizing.fewest();
    Sizing.Answer answer = sizing.answer();
    // Sizes far from the answers share a stretch at either end.
    int low = fewest == null ? sizing.least() : fewest.processors() / 5 * 4;
    int high = answer == null ? tried.get(tried.size() - 1).processors() : answer.reach();
    Comparator<Sizing.Point> strain =
        Comparator.comparing((Sizing.Point point) -> !point.met())
            .thenComparingDouble(point -> Target.strain(sizing.targets(), point.metrics()));
    Map<Long, Sizing.Point> worst = new TreeMap<>();
    NavigableMap<Integer, Sizing.Point> rows = new TreeMap<>();
    for (int at = 0; at < tried.size(); at++) {
      Sizing.Point point = tried.get(at);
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
      Sizing sizing, List<Sizing.Point> points, List<Figure> figures, boolean bars) {
    List<Figure> originals = sizing.resampled() ? sizing.limited() : List.of();
    List<String> headings =
        new ArrayList<>(List.of(sizing.existing().isEmpty() ? "processors" : "added"));
    for (Figure figure : figures) {
      headings.add(figure.heading());
      if (originals.contains(figure)) {
        headings.add("trace as it is");
      }
    }
    headings.addAll(bars ? List.of("", "targets met") : List.of("targets met"));
    Table table = new Table(headings);
    for (Sizing.Point point : points) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.count(point.processors())));
      for (Figure figure : figures) {
        cells.add(point.metrics().cell(figure));
        if (originals.contains(figure)) {
          cells.add(point.original().cell(figure));
        }
      }
      if (bars) {
        cells.add(Cell.text(bar(Target.strain(sizing.targets(), point.metrics()), point.met())));
      }
      List<String> words = new ArrayList<>(roles(sizing, point));
      words.add(0, Target.verdict(sizing.targets(), point.metrics()));
      cells.add(Cell.text(String.join(", ", words)));
      table.add(cells);
    }
    return table;
  }

  /** Such as {@code ======....|}, or for a miss {@code ==========|xxx}. */
  private static String bar(double strain, boolean met) {
    int length = (int) Math.ceil(Math.min(strain, 2) * BAR);
    int within = met ? Math.min(length, BAR) : BAR;
    return "=".repeat(within)
        + ".".repeat(BAR - within)
        + "|"
        + "x".repeat(met ? 0 : Math.max(length - BAR, 1))
        + (strain > 2 ? ">" : "");
  }

  private static List<String> roles(Sizing sizing, Sizing.Point point) {
    int size = point.processors();
    Sizing.Answer fewest = sizing.fewest();
    Sizing.Answer safe = sizing.safe();
    Sizing.Today today = sizing.today();
    boolean lastMiss =
        fewest != null
            && safe != null
            && size > fewest.processors()
            && size == safe.processors() - 1;
    return Stream.of(
            today != null && point.equals(today.point()) ? "today" : null,
            fewest != null && size == fewest.processors() ? "the fewest" : null,
            lastMiss ? "the last miss" : null,
            safe != null && size == safe.processors() ? "safe" : null)
        .filter(Objects::nonNull)
        .toList();
  }
}
