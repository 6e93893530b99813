package org.gantrysim.scenarios.internal.study;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.study.StudySummary.ScenarioRow;

/** The page of a study. */
final class StudyPage {
  private StudyPage() {}

  static String of(StudySummary study, List<String> warnings, List<String> command) {
    Page page =
        new Page("study", Page.fileName(study.name()), StudyFormats.describe(study), command);
    warnings.forEach(page::warning);
    if (study.failed() > 0) {
      page.warning(
          Phrases.count(study.failed(), "run")
              + " failed; the figures are from those that finished.");
    }
    study.warnings().forEach(page::warning);
    page.charts();
    study
        .accounts()
        .forEach(
            (workload, account) ->
                page.weeks(workload, study.recorded().get(workload), account.dates()));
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
    return page.finish(study.figures(), json -> writeCharts(json, study));
  }

  private static void writeCharts(JsonGenerator json, StudySummary study) throws IOException {
    Target.writeForCharts(json, study.targets());
    json.writeArrayFieldStart("scenarios");
    for (ScenarioRow row : study.rows()) {
      json.writeStartObject();
      Json.shown(json, "workload", row.scenario().workload());
      Json.shown(json, "platforms", row.scenario().platforms());
      Json.shown(json, "policy", row.scenario().policy());
      Json.decimal(json, "load", row.scenario().load().toPlainString());
      json.writeNumberField("processors", row.processors());
      Json.shown(json, "remark", StudyFormats.fullRemark(row));
      row.metrics().writeForCharts(json, "metrics");
      if (!row.asTraced().isEmpty()) {
        row.asTraced().writeForCharts(json, "asTraced");
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
