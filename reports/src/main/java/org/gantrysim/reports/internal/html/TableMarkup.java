package org.gantrysim.reports.internal.html;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;

/** A table as markup, with the classes by which the style sheet fits it to a window or to paper. */
public final class TableMarkup {
  private static final int MOST_ROWS_UNSCROLLED = 24;
  private static final int LONGEST_LINE = 22;
  private static final int LONGEST_WORD = 32;

  private final Html body;

  public TableMarkup(Html body) {
    this.body = body;
  }

  /**
   * Adds a table.
   *
   * @param sortable the rows after so many are totals, and stay below
   * @param answers the indexes of the rows to mark; with any, the table is never scrolled
   */
  public void add(String heading, Table table, int sortable, Set<Integer> answers) {
    List<List<Cell>> rows = table.rows();
    boolean isLong = rows.size() > MOST_ROWS_UNSCROLLED;
    String frame = !isLong ? "scroll" : answers.isEmpty() ? "scroll long" : "scroll long whole";
    body.open("div", "class", frame, "tabindex", "0").open("table", "aria-label", heading);
    body.open("thead").open("tr");
    for (int column = 0; column < table.headings().size(); column++) {
      String name = table.headings().get(column);
      String style =
          (isNumeric(rows, column) ? "number" : "text") + (hasLongWord(name) ? " unbroken" : "");
      body.element("th", name, "scope", "col", "class", style);
    }
    body.close("tr").close("thead");
    rows("tbody", rows.subList(0, sortable), answers);
    if (sortable < rows.size()) {
      rows("tfoot", rows.subList(sortable, rows.size()), Set.of());
    }
    body.close("table").close("div");
    if (isLong) {
      body.element(
          "p",
          Phrases.count(sortable, "row") + ". A click on a heading sorts them.",
          "class",
          "caption hint");
    }
  }

  private static boolean isNumeric(List<List<Cell>> rows, int column) {
    return rows.stream().anyMatch(row -> row.get(column).numeric());
  }

  private static boolean hasLongWord(String text) {
    return Stream.of(text.split("[ -]")).anyMatch(word -> word.length() > LONGEST_WORD);
  }

  private void rows(String group, List<List<Cell>> rows, Set<Integer> answers) {
    body.open(group);
    for (int row = 0; row < rows.size(); row++) {
      if (answers.contains(row)) {
        body.open("tr", "class", "answer");
      } else {
        body.open("tr");
      }
      for (Cell cell : rows.get(row)) {
        cell(cell);
      }
      body.close("tr");
    }
    body.close(group);
  }

  private void cell(Cell cell) {
    String shown = cell.shown();
    int error = shown.indexOf(" ± ");
    if (cell.numeric() && error > 0) {
      // Where room is short, a line may break before the error, and nowhere else.
      body.open("td", "data-value", cell.field()).element("span", shown.substring(0, error));
      body.text(" ").element("span", shown.substring(error + 1)).close("td");
    } else if (cell.numeric()) {
      body.element("td", shown, "data-value", cell.field());
    } else if (shown.length() > LONGEST_LINE) {
      body.element("td", shown, "class", hasLongWord(shown) ? "unbroken" : "prose");
    } else {
      body.element("td", shown);
    }
  }
}
