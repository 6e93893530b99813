package org.gantrysim.scenarios.internal.study;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.experiments.Opening;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.study.StudySummary.ScenarioRow;

/** The page of a study. */
final class StudyPage {
  private StudyPage() {}

  static String of(StudySummary study, List<String> warnings, List<String> command) {
    StudyVerdict verdict = new StudyVerdict(study);
    String subtitle =
        Page.fileName(study.name()) + ": " + StudyFormats.describe(study) + shared(study);
    Page page = new Page("study", verdict.question(), subtitle, command);
    page.brief(verdict.lost(), verdict.answer(), verdict.confidence(), doubts(study, warnings));
    page.table("What each alternative holds", Opening.contents("platforms", study.contents()));
    page.charts();
    Opening.askForGroups(page, "gantry compare on these alternatives");
    page.part("Details");
    study
        .accounts()
        .forEach(
            (workload, account) ->
                page.weeks(workload, study.recorded().get(workload), account.dates()));
    Set<StudySummary.Scenario> scenarios =
        verdict.chosen().stream().map(ScenarioRow::scenario).collect(Collectors.toSet());
    Set<Integer> chosen =
        IntStream.range(0, study.rows().size())
            .filter(at -> scenarios.contains(study.rows().get(at).scenario()))
            .boxed()
            .collect(Collectors.toSet());
    page.answerTable(
        "Scenarios",
        chosen.isEmpty() ? "" : "The rows of the answer are marked.",
        varying(StudyFormats.metrics(study).forPage(), study),
        chosen);
    page.table(
        "Differences in "
            + study.figures().get(0).heading()
            + " from each workload's first scenario, on the same draws",
        varying(StudyFormats.differences(study), study));
    page.table(Methods.HEADING, varying(StudyFormats.methods(study), study));
    page.charts(Page.Place.FIT);
    page.table(
        "Recorded waits, beside a replay of the trace as it was recorded",
        StudyFormats.recorded(study));
    List<String> notes = new ArrayList<>();
    study.methods().forEach((workload, method) -> notes.add(workload + ": " + method + "."));
    notes.addAll(StudyFormats.labels(study));
    notes.addAll(study.notes());
    page.sentences("Notes", notes);
    study.accounts().forEach((workload, account) -> page.cleaning(" in " + workload, account));
    return page.finish(study.figures(), json -> writeCharts(json, study));
  }

  /** The positions, among the names of a scenario, of those that all scenarios share. */
  private static List<Integer> constants(StudySummary study) {
    return IntStream.range(0, study.rows().size() > 1 ? StudyFormats.SCENARIO_HEADINGS.size() : 0)
        .filter(
            at ->
                study.rows().stream()
                        .map(row -> row.scenario().cells().get(at).shown())
                        .distinct()
                        .count()
                    == 1)
        .boxed()
        .toList();
  }

  private static String shared(StudySummary study) {
    List<Cell> names = study.rows().get(0).scenario().cells();
    StringJoiner shared = new StringJoiner(", ", " Throughout: ", ".").setEmptyValue("");
    constants(study)
        .forEach(
            at -> shared.add(StudyFormats.SCENARIO_HEADINGS.get(at) + " " + names.get(at).shown()));
    return shared.toString();
  }

  /** A table of scenarios without the names that they all share, which the subtitle gives. */
  private static Table varying(Table table, StudySummary study) {
    List<Integer> constants = constants(study);
    List<Integer> kept =
        IntStream.range(0, table.headings().size())
            .boxed()
            .filter(at -> !constants.contains(at))
            .toList();
    Table narrower = new Table(kept.stream().map(table.headings()::get).toList());
    table.rows().forEach(row -> narrower.add(kept.stream().map(row::get).toList()));
    return narrower;
  }

  private static List<String> doubts(StudySummary study, List<String> warnings) {
    List<String> doubts = new ArrayList<>(warnings);
    if (study.failed() > 0) {
      doubts.add(
          Phrases.count(study.failed(), "run")
              + " failed; the figures are from those that finished.");
    }
    doubts.addAll(Opening.beside(study.recorded().values(), study.warnings()));
    return doubts;
  }

  private static void writeCharts(JsonGenerator json, StudySummary study) throws IOException {
    Target.writeForCharts(json, study.targets());
    json.writeArrayFieldStart("scenarios");
    for (ScenarioRow row : study.rows()) {
      json.writeStartObject();
      Json.shown(json, "workload", row.scenario().workload());
      Json.shown(json, "platforms", row.scenario().platforms());
      Json.shown(json, "policy", row.scenario().policyLabel());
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
