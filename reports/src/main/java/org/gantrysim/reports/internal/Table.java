package org.gantrysim.reports.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Rows of cells under headings, which become aligned text or CSV. */
public final class Table {
  private static final String GAP = "  ";
  private static final int LINE_CAPACITY = 160;

  private final List<String> headings;
  private final List<List<Cell>> rows = new ArrayList<>();

  public Table(String... headings) {
    this(List.of(headings));
  }

  public Table(List<String> headings) {
    this.headings = List.copyOf(headings);
  }

  public Table add(Cell... row) {
    return add(List.of(row));
  }

  public Table add(List<Cell> row) {
    if (row.size() != headings.size()) {
      throw new IllegalArgumentException(row.size() + " cells under the headings " + headings);
    }
    rows.add(List.copyOf(row));
    return this;
  }

  public List<String> headings() {
    return headings;
  }

  public List<List<Cell>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Aligned columns. A column that holds a number is set flush right. */
  public String toText() {
    List<List<Cell>> lines = new ArrayList<>(rows);
    lines.add(0, headingCells());
    int[] widths = new int[headings.size()];
    boolean[] flushRight = new boolean[headings.size()];
    for (List<Cell> line : lines) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], line.get(column).shown().length());
        flushRight[column] |= line.get(column).numeric();
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<Cell> line : lines) {
      StringBuilder row = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String shown = line.get(column).shown();
        String padding = " ".repeat(widths[column] - shown.length());
        row.append(flushRight[column] ? padding + shown : shown + padding).append(GAP);
      }
      text.append(row.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  public String toCsv() {
    StringBuilder csv = new StringBuilder(csvLine(headingCells()));
    for (List<Cell> row : rows) {
      csv.append(csvLine(row));
    }
    return csv.toString();
  }

  /** One line of CSV with its line break, for files too long to be held as a table. */
  public static String csvLine(List<Cell> row) {
    return csvLineOf(row.stream().map(Cell::field).toArray());
  }

  /** The same of plain numbers, and of texts that have passed {@code SafeText.csvField}. */
  public static String csvLineOf(Object... fields) {
    StringBuilder line = new StringBuilder(LINE_CAPACITY);
    try {
      Csv.FORMAT.printRecord(line, fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toString();
  }

  private List<Cell> headingCells() {
    List<Cell> cells = new ArrayList<>();
    for (String heading : headings) {
      cells.add(Cell.text(heading));
    }
    return cells;
  }

  /** Holds the format, so that a run that writes no file does not load the library. */
  private static final class Csv {
    /**
     * Cells come quoted: the library would leave bare a semicolon, where spreadsheets may split.
     */
    static final CSVFormat FORMAT =
        CSVFormat.DEFAULT.builder().setQuote(null).setRecordSeparator('\n').get();
  }
}
