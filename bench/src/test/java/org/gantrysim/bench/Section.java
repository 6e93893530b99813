package org.gantrysim.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What one suite finds. Its methods, tables and targets are printed in Markdown as they come, and
 * the rows are kept for the {@link PerformancePage} to choose from.
 */
public final class Section {
  private final String suite;
  private final List<Map<String, String>> rows = new ArrayList<>();
  private List<String> columns = List.of();

  Section(String suite) {
    this.suite = suite;
  }

  public void heading(String title) {
    System.out.println("## " + title);
  }

  public void paragraph(String sentences) {
    System.out.println("\n" + sentences.strip());
  }

  /** Begins a table; {@link #row} fills it. */
  public void table(String... columns) {
    this.columns = List.of(columns);
    paragraph(line((Object[]) columns));
    System.out.println(line(Collections.nCopies(columns.length, "---").toArray()));
  }

  public void row(Object... cells) {
    System.out.println(line(cells));
    keep(columns, cells);
  }

  /** Offers makespans over the optimum to the table of quality that all planners share. */
  void quality(String input, String policy, DoubleSummaryStatistics ratios, String baseline) {
    keep(
        List.of("Input", "Policy", "Mean", "Worst", "Baseline"),
        input,
        "`" + policy + "`",
        number(ratios.getAverage(), 3),
        number(ratios.getMax(), 3),
        baseline);
  }

  /** Offers a time to the table of speed that all planners share. */
  void time(String input, String policy, double seconds) {
    keep(List.of("Input", "Policy", "Seconds"), input, "`" + policy + "`", number(seconds, 1));
  }

  /** A policy and its mean makespan over the optimum, as a cell. */
  static String baseline(String policy, DoubleSummaryStatistics ratios) {
    return "`" + policy + "` " + number(ratios.getAverage(), 3);
  }

  List<Map<String, String>> rows() {
    return rows;
  }

  public static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  /** A cell for the target column: the limit, and whether the value stays within it. */
  public static String atMost(double value, double limit) {
    return "at most " + plain(limit) + verdict(value <= limit);
  }

  public static String atLeast(double value, double limit) {
    return "at least " + plain(limit) + verdict(value >= limit);
  }

  public static String verdict(boolean met) {
    return met ? ": met" : ": **missed**";
  }

  private static String plain(double limit) {
    return java.math.BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
  }

  static String line(Object... cells) {
    StringBuilder line = new StringBuilder("|");
    for (Object cell : cells) {
      line.append(' ').append(cell).append(" |");
    }
    return line.toString();
  }

  private void keep(List<String> names, Object... cells) {
    Map<String, String> row = new HashMap<>(Map.of(PerformancePage.SUITE, suite));
    for (int i = 0; i < cells.length; i++) {
      row.put(names.get(i), String.valueOf(cells[i]));
    }
    rows.add(row);
  }
}
