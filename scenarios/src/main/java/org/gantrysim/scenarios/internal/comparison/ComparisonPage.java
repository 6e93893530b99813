package org.gantrysim.scenarios.internal.comparison;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary.PolicyRow;
import org.gantrysim.scenarios.internal.experiments.Basis;

/** The page of a comparison of policies. */
public final class ComparisonPage {
  private ComparisonPage() {}

  public static String of(
      ComparisonSummary comparison, List<String> warnings, List<String> command) {
    Basis basis = comparison.basis();
    int policies = comparison.rows().size();
    String baseline = comparison.baseline().policy();
    String title =
        Page.fileName(basis.account().trace())
            + " under "
            + (policies == 1 ? baseline : Phrases.count(policies) + " policies");
    String subtitle =
        Phrases.count(basis.account().jobs(), "job")
            + " on "
            + Page.describe(comparison.machine().platforms())
            + ". "
            + basis.describe()
            + comparison.intervals(", so there are no intervals.")
            + basis.account().loss().map(loss -> " " + loss).orElse("");
    Page page = new Page("comparison", title, subtitle, command);
    warnings.forEach(page::warning);
    comparison.warnings().forEach(page::warning);
    page.table("Policies", ComparisonFormats.metrics(comparison).forPage());
    page.charts();
    page.weeks("", comparison.ownMachine(), basis.account().dates());
    page.table("Differences from " + baseline, ComparisonFormats.differences(comparison));
    page.table("Waits on the trace as it is", ComparisonFormats.waits(comparison));
    new BreakdownSections(comparison).addTo(page);
    page.sentences("Notes", comparison.notes());
    page.cleaning("", basis.account());
    return page.finish(comparison.figures(), json -> writeCharts(json, comparison));
  }

  private static void writeCharts(JsonGenerator json, ComparisonSummary comparison)
      throws IOException {
    json.writeArrayFieldStart("policies");
    for (PolicyRow row : comparison.rows()) {
      json.writeStartObject();
      writeWaits(json, row.policy(), row.waits());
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
