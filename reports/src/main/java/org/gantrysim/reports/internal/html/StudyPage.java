package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.answers.StudyFormats;
import org.gantrysim.reports.internal.answers.StudySummary;

/** The page of a study. */
public final class StudyPage {
  private StudyPage() {}

  public static String of(StudySummary study, Provenance provenance) {
    Page page =
        new Page("study", Page.fileName(study.name()), StudyFormats.describe(study), provenance);
    if (study.failed() > 0) {
      page.warning(
          Phrases.count(study.failed(), "run")
              + " failed; the figures are from those that finished.");
    }
    study.warnings().forEach(page::warning);
    page.charts();
    page.table("Scenarios", StudyFormats.metrics(study).forPage());
    page.table(
        "Differences in "
            + study.figures().get(0).heading()
            + " from each workload's first scenario, on the same draws",
        StudyFormats.differences(study));
    page.table(
        "Recorded waits, beside a replay of the trace as it was recorded",
        StudyFormats.recorded(study));
    List<String> notes = new ArrayList<>();
    study.methods().forEach((workload, method) -> notes.add(workload + ": " + method + "."));
    notes.addAll(study.notes());
    page.sentences("Notes", notes);
    study.accounts().forEach((workload, account) -> page.cleaning(" in " + workload, account));
    return page.finish(ChartData.of("study", json -> writeCharts(json, study)));
  }

  private static void writeCharts(JsonGenerator json, StudySummary study) throws IOException {
    ChartData.figures(json, study.figures());
    ChartData.targets(json, study.targets());
    json.writeArrayFieldStart("scenarios");
    for (StudySummary.Row row : study.rows()) {
      json.writeStartObject();
      ChartData.text(json, "workload", row.scenario().workload());
      ChartData.text(json, "platforms", row.scenario().platforms());
      ChartData.text(json, "policy", row.scenario().policy());
      Json.decimal(json, "load", row.scenario().load().toPlainString());
      json.writeNumberField("processors", row.processors());
      ChartData.text(json, "remark", StudyFormats.fullRemark(row));
      ChartData.estimates(json, "metrics", row.metrics());
      if (!row.asTraced().isEmpty()) {
        ChartData.estimates(json, "asTraced", row.asTraced());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    RecordedChart.write(json, study.recorded());
  }
}
