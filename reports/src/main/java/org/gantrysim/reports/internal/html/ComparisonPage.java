package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.answers.Basis;
import org.gantrysim.reports.internal.answers.Comparison;
import org.gantrysim.reports.internal.answers.ComparisonFormats;
import org.gantrysim.reports.internal.answers.Waits;

/** The page of a comparison of policies. */
public final class ComparisonPage {
  private ComparisonPage() {}

  public static String of(Comparison comparison, Provenance provenance) {
    Basis basis = comparison.basis();
    int policies = comparison.rows().size();
    String baseline = comparison.baseline().policy();
    String title =
        Page.fileName(basis.trace())
            + " under "
            + (policies == 1 ? baseline : Phrases.count(policies) + " policies");
    String subtitle =
        Phrases.count(basis.jobs(), "job")
            + " on "
            + Page.describe(comparison.platforms())
            + ". "
            + basis.describe()
            + intervals(comparison)
            + comparison.loss().map(loss -> " " + loss).orElse("");
    Page page = new Page("comparison", title, subtitle, provenance);
    comparison.warnings().forEach(page::warning);
    page.table("Policies", ComparisonFormats.metrics(comparison).forPage());
    page.charts();
    page.table("Differences from " + baseline, ComparisonFormats.differences(comparison));
    page.table("Waits on the trace as it is", ComparisonFormats.waits(comparison));
    page.sentences("Notes", comparison.notes());
    page.cleaning("", basis.account());
    return page.finish(ChartData.of("comparison", json -> writeCharts(json, comparison)));
  }

  private static String intervals(Comparison comparison) {
    if (comparison.batches() > 0) {
      return "; ± is a 95% interval from " + comparison.batches() + " batches.";
    }
    return comparison.basis().replications() > 1
        ? "; ± is a 95% interval."
        : ", so there are no intervals.";
  }

  private static void writeCharts(JsonGenerator json, Comparison comparison) throws IOException {
    ChartData.figures(json, comparison.figures());
    json.writeArrayFieldStart("policies");
    for (Comparison.Row row : comparison.rows()) {
      json.writeStartObject();
      writeWaits(json, row.policy(), row.waits());
      ChartData.estimates(json, "metrics", row.metrics());
      ChartData.estimates(json, "difference", row.difference());
      if (comparison.resampled()) {
        ChartData.estimates(json, "asTraced", row.asTraced());
        ChartData.estimates(json, "differenceAsTraced", comparison.differenceAsTraced(row));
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
    if (comparison.ownMachine() != null) {
      RecordedChart.write(json, Map.of("", comparison.ownMachine()));
    }
    Waits recorded = comparison.recorded();
    if (recorded != null) {
      json.writeObjectFieldStart("recordedCurve");
      writeWaits(json, comparison.recordedName(), recorded);
      json.writeEndObject();
    }
  }

  private static void writeWaits(JsonGenerator json, String name, Waits waits) throws IOException {
    ChartData.text(json, "name", name);
    json.writeArrayFieldStart("percentiles");
    for (double wait : waits.percentiles()) {
      json.writeNumber(Phrases.exact(wait));
    }
    json.writeEndArray();
  }
}
