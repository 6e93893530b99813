package org.gantrysim.scenarios.internal.comparison;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary.PolicyRow;
import org.gantrysim.scenarios.internal.experiments.Contents;

/** What each alternative of a comparison holds, costs, draws and loses. */
final class ContentsTable {
  private static final int MOST_CHANGES = 6;

  private ContentsTable() {}

  /** A row for each alternative. A column that says nothing of any is left out. */
  static Table of(ComparisonSummary comparison) {
    Map<String, Function<PolicyRow, Cell>> columns = new LinkedHashMap<>();
    columns.put("alternative", row -> Cell.text(row.label()));
    columns.put("policy", row -> Cell.text(row.policy()));
    columns.put("nodes", row -> count(row.contents().nodes()));
    columns.put("processors", row -> count(row.contents().processors()));
    columns.put("GPUs", row -> count(row.contents().gpus()));
    columns.put("cost", row -> costs(comparison, row).get(0));
    columns.put("added cost", row -> costs(comparison, row).get(1));
    columns.put(Figure.ENERGY.heading(), row -> energy(row));
    columns.put("jobs", row -> Cell.count(row.account().jobs()));
    columns.put(
        "work lost",
        row ->
            row.loss().jobs() == 0
                ? Cell.NONE
                : Cell.number(row.loss().percent(), row.loss().share()));
    columns
        .values()
        .removeIf(column -> comparison.rows().stream().map(column).allMatch(Cell.NONE::equals));
    Table table = new Table(List.copyOf(columns.keySet()));
    comparison
        .rows()
        .forEach(
            row -> table.add(columns.values().stream().map(column -> column.apply(row)).toList()));
    return table;
  }

  /** The table, and a line for the baseline's platforms and for each other machine. */
  static String text(ComparisonSummary comparison) {
    StringBuilder text = new StringBuilder(of(comparison).toText()).append('\n');
    Set<String> described = new HashSet<>();
    for (PolicyRow row : comparison.rows()) {
      List<String> parts = new ArrayList<>();
      if (described.add(row.contents().describe())) {
        parts.add("has " + row.contents().describe());
      }
      List<String> unsaid =
          row.contents().changes().stream()
              .filter(change -> !row.label().contains(change) && !change.startsWith("policy="))
              .toList();
      if (!unsaid.isEmpty()) {
        parts.add(
            "differs by: "
                + unsaid.stream().limit(MOST_CHANGES).collect(Collectors.joining(", "))
                + (unsaid.size() > MOST_CHANGES
                    ? " and " + (unsaid.size() - MOST_CHANGES) + " more"
                    : ""));
      }
      if (!parts.isEmpty()) {
        text.append(SafeText.forTerminal(row.label() + " " + String.join(". It ", parts)))
            .append(".\n");
      }
    }
    return text.toString();
  }

  /** The whole price, and the difference from the baseline's. */
  static List<Cell> costs(ComparisonSummary comparison, PolicyRow row) {
    double more = row.contents().costOver(comparison.baseline().contents());
    return List.of(money("", row.contents().cost()), money(more > 0 ? "+" : "", more));
  }

  private static Cell money(String sign, double amount) {
    return Double.isNaN(amount) ? Cell.NONE : Cell.number(sign + Contents.money(amount), amount);
  }

  /** A total that lacks a platform must not pass for a saving. */
  private static Cell energy(PolicyRow row) {
    double kwh = row.metrics().of(Figure.ENERGY).mean();
    if (Double.isNaN(kwh)) {
      return Cell.NONE;
    }
    String shown = kwh >= 1000 ? Phrases.count(Math.round(kwh)) : Figure.ENERGY.show(kwh);
    return Cell.number((row.contents().unmetered().isEmpty() ? "" : "over ") + shown, kwh);
  }

  private static Cell count(long count) {
    return count == 0 ? Cell.NONE : Cell.count(count);
  }
}
