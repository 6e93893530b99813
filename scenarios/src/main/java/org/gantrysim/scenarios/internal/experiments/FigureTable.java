package org.gantrysim.scenarios.internal.experiments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Table;

/**
 * Figures over histories, each with its value on the trace as it is. A terminal is narrow, so there
 * that value stands below; a page sorts its rows, so there it stands to the right.
 */
public final class FigureTable {
  public static final String AS_IT_IS = "as it is";
  public static final String DRIFT = "far from the trace as it is";

  private final List<String> names;
  private final List<String> figures;
  private final List<Line> lines = new ArrayList<>();

  private boolean remarks;

  private record Line(List<Cell> names, List<Cell> figures, List<Cell> asTraced, String remark) {}

  /** Takes the headings of the columns that name a row, and of its figures. */
  public FigureTable(List<String> names, List<String> figures) {
    this.names = names;
    this.figures = figures;
  }

  /** Adds a row; one that is not of a resampled trace has no cells in {@code asTraced}. */
  public void add(List<Cell> rowNames, List<Cell> rowFigures, List<Cell> asTraced, String remark) {
    lines.add(new Line(rowNames, rowFigures, asTraced, remark));
    remarks |= !remark.isEmpty();
  }

  public String toText() {
    Table table = table(figures);
    List<Cell> below = new ArrayList<>(Collections.nCopies(names.size(), Cell.text("")));
    below.set(0, Cell.text("  " + AS_IT_IS));
    for (Line line : lines) {
      table.add(row(line.names, line.figures, line.remark));
      if (!line.asTraced.isEmpty()) {
        table.add(row(below, line.asTraced, ""));
      }
    }
    return table.toText();
  }

  public Table forPage() {
    boolean paired = lines.stream().anyMatch(line -> !line.asTraced.isEmpty());
    Table table =
        table(
            paired
                ? interleave(
                    figures, figures.stream().map(figure -> figure + ", " + AS_IT_IS).toList())
                : figures);
    for (Line line : lines) {
      List<Cell> asTraced =
          line.asTraced.isEmpty() ? Collections.nCopies(figures.size(), Cell.NONE) : line.asTraced;
      table.add(
          row(line.names, paired ? interleave(line.figures, asTraced) : line.figures, line.remark));
    }
    return table;
  }

  private Table table(List<String> columns) {
    return new Table(joined(names, columns, "remark"));
  }

  private List<Cell> row(List<Cell> rowNames, List<Cell> cells, String remark) {
    return joined(rowNames, cells, Cell.text(remark));
  }

  private <T> List<T> joined(List<T> first, List<T> second, T remark) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    if (remarks) {
      all.add(remark);
    }
    return all;
  }

  private static <T> List<T> interleave(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>();
    for (int at = 0; at < first.size(); at++) {
      both.addAll(List.of(first.get(at), second.get(at)));
    }
    return both;
  }
}
