package org.gantrysim.scenarios.internal.comparison;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary.PolicyRow;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.Contents;
import org.gantrysim.scenarios.internal.experiments.Judgement;
import org.gantrysim.scenarios.internal.experiments.Opening;

/** The page of a comparison. */
public final class ComparisonPage {

  private ComparisonPage() {}

  public static String of(
      ComparisonSummary comparison, List<String> warnings, List<String> command) {
    Basis basis = comparison.basis();
    Judgement verdict = comparison.verdict();
    String subtitle =
        Page.fileName(basis.account().trace())
            + ": "
            + Phrases.count(basis.account().jobs(), "job")
            + " on "
            + Page.describe(comparison.machine().platforms())
            + ". "
            + basis.describe()
            + comparison.intervals(", so there are no intervals.");
    Page page = new Page("comparison", verdict.question(), subtitle, command);
    PolicyRow best = comparison.rows().get(verdict.best());
    Recorded recorded = comparison.ownMachine();
    page.brief(
        verdict.losses(),
        List.of(verdict.finding()),
        Opening.confidence(comparison.machine(), recorded, best.trust(), best.label()),
        Opening.beside(
            Stream.ofNullable(recorded).toList(),
            Stream.concat(warnings.stream(), comparison.warnings().stream()).toList()));
    Set<Integer> answer = verdict.best() > 0 ? Set.of(verdict.best()) : Set.of();
    if (!comparison.ofPolicies()) {
      page.answerTable("What each alternative holds", "", holdings(comparison), answer);
      page.answerTable("Sizes and costs", "", ContentsTable.of(comparison), answer);
    }
    page.charts();
    page.charts(Page.Place.GROUPS);
    if (comparison.rows().size() > 1 && comparison.baseline().groups().isEmpty()) {
      Opening.askForGroups(page, "this comparison");
    }
    page.part("Details");
    page.answerTable(
        comparison.ofPolicies() ? "Policies" : "Alternatives",
        "",
        ComparisonFormats.metrics(comparison).forPage(),
        answer);
    page.table(
        "Differences from " + comparison.baseline().label(),
        ComparisonFormats.differences(comparison));
    page.table(Methods.HEADING, ComparisonFormats.methods(comparison));
    page.charts(Page.Place.DETAIL);
    page.table("Waits on the trace as it is", ComparisonFormats.waits(comparison));
    page.charts(Page.Place.FIT);
    page.weeks("", recorded, basis.account().dates());
    new BreakdownSections(comparison).addTo(page);
    page.sentences("Notes", comparison.notes());
    page.cleaning("", basis.account());
    comparison.rows().stream()
        .filter(row -> !row.account().lines("").equals(basis.account().lines("")))
        .forEach(row -> page.cleaning(" for " + row.label(), row.account()));
    return page.finish(comparison.figures(), json -> writeCharts(json, comparison));
  }

  /** Each alternative's platforms in words, with the changes that its name does not give. */
  private static Table holdings(ComparisonSummary comparison) {
    Table table = new Table("alternative", "holds");
    for (PolicyRow row : comparison.rows()) {
      List<String> unsaid =
          row.contents().changes().stream()
              .filter(change -> !row.label().contains(change))
              .toList();
      table.add(
          Cell.text(row.label()), Opening.holds(new Contents(row.contents().platforms(), unsaid)));
    }
    return table;
  }

  private static void writeCharts(JsonGenerator json, ComparisonSummary comparison)
      throws IOException {
    json.writeNumberField("best", comparison.verdict().best());
    json.writeArrayFieldStart("policies");
    for (PolicyRow row : comparison.rows()) {
      json.writeStartObject();
      writeWaits(json, row.label(), row.waits());
      Json.shown(json, "loss", row.loss().beyondBaseline() ? "loses " + row.loss().work() : "");
      row.metrics().writeForCharts(json, "metrics");
      row.difference().writeForCharts(json, "difference");
      if (comparison.basis().resampled()) {
        row.asTraced().writeForCharts(json, "asTraced");
        comparison.differenceAsTraced(row).writeForCharts(json, "differenceAsTraced");
      }
      json.writeObjectFieldStart("verdicts");
      for (Figure figure : Figure.values()) {
        json.writeStringField(
            figure.path(), row.difference().verdict(figure, comparison.baseline().metrics()));
      }
      json.writeEndObject();
      json.writeEndObject();
    }
    json.writeEndArray();
    new BreakdownSections(comparison).writeCharts(json);
    Waits recorded = comparison.recorded();
    if (recorded != null) {
      json.writeObjectFieldStart("recordedCurve");
      writeWaits(json, comparison.recordedName(), recorded);
      json.writeEndObject();
    }
  }

  private static void writeWaits(JsonGenerator json, String name, Waits waits) throws IOException {
    Json.shown(json, "name", name);
    json.writeArrayFieldStart("percentiles");
    for (double wait : waits.percentiles()) {
      json.writeNumber(Phrases.exact(wait));
    }
    json.writeEndArray();
  }
}
