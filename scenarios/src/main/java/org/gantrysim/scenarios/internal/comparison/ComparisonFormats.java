package org.gantrysim.scenarios.internal.comparison;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary.PolicyRow;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.FigureTable;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.Notes;
import org.jspecify.annotations.Nullable;

/** A comparison as text, JSON and CSV. */
public final class ComparisonFormats {
  private ComparisonFormats() {}

  public static String text(ComparisonSummary comparison) {
    Basis basis = comparison.basis();
    StringBuilder text = new StringBuilder(comparison.verdict().toText());
    text.append('\n').append(basis.heading());
    text.append(" on ").append(machine(comparison.machine()));
    text.append('\n').append(basis.describe());
    text.append(comparison.intervals("; add --replications or --batches for intervals."));
    if (comparison.ofPolicies()) {
      basis.account().loss().ifPresent(loss -> text.append('\n').append(loss));
    }
    text.append("\n\n");
    if (!comparison.ofPolicies()) {
      text.append(ContentsTable.text(comparison)).append('\n');
    }
    text.append(metrics(comparison).toText());
    if (comparison.rows().size() > 1) {
      text.append("\nDifferences from ")
          .append(SafeText.forTerminal(comparison.baseline().label()));
      text.append(
              comparison.ofPolicies()
                  ? ", on the same jobs:\n"
                  : basis.resampled() ? ", paired by history:\n" : ":\n")
          .append(differences(comparison).toText());
    }
    if (basis.resampled() || comparison.recorded() != null) {
      text.append("\nWaits on the trace as it is:\n").append(waits(comparison).toText());
    }
    return text
        + Methods.text(methods(comparison))
        + WinnersAndLosers.text(comparison)
        + Notes.text(Notes.after(comparison.warnings(), comparison.notes()), cleaning(comparison));
  }

  /**
   * What was set aside and adjusted for the baseline, and for each alternative where it differs.
   */
  private static String cleaning(ComparisonSummary comparison) {
    String baseline = comparison.basis().account().lines("");
    return baseline
        + comparison.rows().stream()
            .filter(row -> !row.account().lines("").equals(baseline))
            .map(row -> row.account().lines(" for " + SafeText.forTerminal(row.label())))
            .collect(Collectors.joining());
  }

  private static String machine(Machine machine) {
    String name = machine.name();
    if (name != null) {
      return SafeText.forTerminal(name)
          + " ("
          + Phrases.count(machine.processors(), "processor")
          + ")";
    }
    List<Platform> platforms = machine.platforms();
    String parts = platforms.stream().map(Platform::toString).collect(Collectors.joining(" "));

    return platforms.size() == 1
        ? parts
        : "one machine of " + Phrases.count(machine.processors(), "processor") + ": " + parts;
  }

  /** Each alternative's chosen figures. */
  static FigureTable metrics(ComparisonSummary comparison) {
    List<Figure> figures = comparison.figures();
    FigureTable table =
        new FigureTable(List.of(comparison.kind()), figures.stream().map(Figure::heading).toList());
    for (PolicyRow row : comparison.rows()) {
      table.add(
          List.of(Cell.text(row.label())),
          figures.stream().map(row.metrics()::cell).toList(),
          comparison.basis().resampled() ? row.asTraced().cells(figures) : List.of(),
          Stream.of(
                  row.loss().beyondBaseline() ? "loses " + row.loss().work() : "",
                  row.drift() ? FigureTable.DRIFT : "")
              .filter(remark -> !remark.isEmpty())
              .collect(Collectors.joining("; ")));
    }
    return table;
  }

  /** Each difference from the baseline, with what it amounts to. */
  static Table differences(ComparisonSummary comparison) {
    List<String> headings = new ArrayList<>(List.of(comparison.kind(), "statistic", "difference"));
    if (comparison.basis().resampled()) {
      headings.add(FigureTable.AS_IT_IS);
    }
    headings.addAll(List.of("change", "verdict"));
    Table table = new Table(headings);
    Estimates baseline = comparison.baseline().metrics();
    for (PolicyRow row : comparison.rows().subList(1, comparison.rows().size())) {
      for (Figure figure : comparison.figures()) {
        List<Cell> cells =
            new ArrayList<>(List.of(Cell.text(row.label()), Cell.text(figure.heading())));
        cells.add(row.difference().signedCell(figure));
        if (comparison.basis().resampled()) {
          cells.add(comparison.differenceAsTraced(row).signedCell(figure));
        }
        cells.add(row.difference().changeCell(figure, baseline));
        cells.add(Cell.text(comparison.verdict(row, figure)));
        table.add(cells);
      }
    }
    return table;
  }

  /** What made the plans of each alternative that has a planner. */
  static Table methods(ComparisonSummary comparison) {
    Table table = Methods.table(List.of(comparison.kind()));
    comparison.rows().forEach(row -> row.methods().addTo(table, List.of(Cell.text(row.label()))));
    return table;
  }

  /** The waits on the trace as it is, and on the real machine. */
  static Table waits(ComparisonSummary comparison) {
    Table table =
        new Table(comparison.kind(), "jobs", "mean wait", "p50 wait", "p95 wait", "max wait");
    comparison.rows().forEach(row -> addWaits(table, row.label(), row.waits()));
    Waits recorded = comparison.recorded();
    if (recorded != null) {
      addWaits(table, comparison.recordedName(), recorded);
    }
    return table;
  }

  private static void addWaits(Table table, String name, Waits waits) {
    Spread spread = waits.spread();
    table.add(
        Cell.text(name),
        Cell.count(waits.jobs()),
        Figure.WAIT_MEAN.cell(spread.mean()),
        Figure.WAIT_P50.cell(spread.p50()),
        Figure.WAIT_P95.cell(spread.p95()),
        Figure.WAIT_MAX.cell(spread.max()));
  }

  public static String json(ComparisonSummary comparison) {
    return Json.document(
        json -> {
          json.writeStringField("baseline", comparison.baseline().policy());
          comparison.verdict().write(json);
          json.writeStringField("best", comparison.rows().get(comparison.verdict().best()).label());
          comparison.basis().write(json);
          json.writeNumberField("batches", comparison.batches());
          Json.number(json, "work_lost", comparison.basis().account().workLost());
          json.writeArrayFieldStart("policies");
          for (PolicyRow row : comparison.rows()) {
            json.writeStartObject();
            json.writeStringField("policy", row.policy());
            json.writeStringField("label", row.label());
            row.contents().write(json, comparison.baseline().contents());
            row.account().write(json);
            Json.number(json, "work_lost", row.loss().share());
            json.writeStringField(
                "verdict", comparison.verdict(row, comparison.verdict().figure()));
            row.methods().write(json);
            row.metrics().write(json, "metrics");
            row.difference().write(json, "difference");
            json.writeObjectFieldStart("as_traced");
            writeWaits(json, row.waits());
            row.asTraced().writeMeans(json, "metrics");
            comparison.differenceAsTraced(row).writeMeans(json, "difference");
            json.writeEndObject();
            json.writeBooleanField("drift", row.drift());
            if (row.trust() != null) {
              row.trust().write(json);
            }
            WinnersAndLosers.write(json, row);
            json.writeEndObject();
          }
          json.writeEndArray();
          writeRecorded(json, comparison.recorded(), comparison.ownMachine());
          comparison.machine().write(json);
          Json.strings(json, "notes", Notes.after(comparison.warnings(), comparison.notes()));
        });
  }

  private static void writeWaits(JsonGenerator json, Waits waits) throws IOException {
    json.writeNumberField("jobs", waits.jobs());
    Json.spread(json, "wait", waits.spread());
  }

  private static void writeRecorded(
      JsonGenerator json, @Nullable Waits waits, @Nullable Recorded ownMachine) throws IOException {
    if (waits == null) {
      json.writeNullField("recorded");
      return;
    }
    json.writeObjectFieldStart("recorded");
    writeWaits(json, waits);
    if (ownMachine != null) {
      json.writeStringField("setting", ownMachine.setting());
      Json.number(json, "mean_ratio", ownMachine.meanRatio());
      Json.number(json, "p95_ratio", ownMachine.p95Ratio());
      Json.number(json, "weekly_error", ownMachine.weeklyError());
      json.writeStringField("doubt", ownMachine.doubt().orElse(null));
    }
    json.writeEndObject();
  }

  /** A row for each alternative and figure. */
  public static String csv(ComparisonSummary comparison) {
    Table table =
        new Table(
            "policy",
            "statistic",
            "mean",
            "low",
            "high",
            "difference",
            "difference_low",
            "difference_high",
            "verdict",
            "as_traced",
            "as_traced_difference",
            "drift",
            "work_lost",
            "label",
            "cost",
            "cost_difference",
            "method");
    for (PolicyRow row : comparison.rows()) {
      for (Figure figure : Figure.present(each -> row.metrics().of(each).mean())) {
        List<Cell> cells =
            new ArrayList<>(List.of(Cell.text(row.policy()), Cell.text(figure.path())));
        cells.addAll(row.metrics().csvCells(figure));
        cells.addAll(row.difference().csvCells(figure));
        cells.add(Cell.text(comparison.verdict(row, figure)));
        cells.add(row.asTraced().cell(figure));
        cells.add(comparison.differenceAsTraced(row).cell(figure));
        cells.add(Cell.text(Boolean.toString(row.drift())));
        cells.add(Cell.number("", row.loss().share()));
        cells.add(Cell.text(row.label()));
        cells.addAll(ContentsTable.costs(comparison, row));
        cells.add(row.methods().cell());
        table.add(cells);
      }
    }
    return table.toCsv();
  }
}
