package org.gantrysim.reports.internal.run;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.BreakdownFormats;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.reports.internal.RunReport.Methods;

/** The document summary.json. Scripts rely on its keys: add to them, and rename none. */
public final class SummaryJson {
  private SummaryJson() {}

  public static String of(RunReport run) {
    return Json.document(
        json -> {
          json.writeStringField("policy", run.policy());
          run.account().write(json);
          if (!run.warmup().isEmpty()) {
            json.writeStringField("warmup", run.warmup());
            json.writeNumberField("warmup_jobs", run.warmupJobs());
          }
          Json.threshold(json, run.threshold());
          json.writeObjectFieldStart("total");
          Json.statistics(json, run.statistics().total());
          json.writeEndObject();
          platforms(json, run);
          json.writeNumberField("backfilled", run.schedule().backfilledCount());
          Json.decimal(json, "lower_bound", Time.seconds(run.lowerBound()));
          Json.number(json, "gap", run.gap());
          findings(json, run);
          caveats(json, run);
          if (run.breakdown() != null) {
            breakdown(json, run.breakdown());
          }
          if (!run.schedule().site().isPools()) {
            SiteSnapshot.write(json, run.schedule().site());
          }
        });
  }

  private static void platforms(JsonGenerator json, RunReport run) throws IOException {
    List<Platform> platforms = run.schedule().platforms();
    json.writeArrayFieldStart("platforms");
    for (int index = 0; index < platforms.size(); index++) {
      json.writeStartObject();
      json.writeStringField("name", platforms.get(index).name());
      Json.decimal(json, "speed", platforms.get(index).speed().toPlainString());
      Json.statistics(json, run.statistics().platforms().get(index));
      if (run.breakdown() != null && run.breakdown().causes() != null) {
        BreakdownFormats.write(json, run.breakdown().causes().platforms().get(index));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void findings(JsonGenerator json, RunReport run) throws IOException {
    Findings findings = run.schedule().findings();
    Methods.ofRun(findings.methods()).write(json);
    Findings.Guarantee guarantee = findings.guarantee();
    if (guarantee == null) {
      json.writeNullField("guarantee");
    } else {
      json.writeObjectFieldStart("guarantee");
      json.writeStringField("statement", guarantee.statement());
      json.writeBooleanField("proven", guarantee.proven());
      json.writeBooleanField("vacuous", run.guaranteeIsVacuous());
      json.writeEndObject();
    }
    Findings.Objective objective = findings.objective();
    if (objective == null) {
      json.writeNullField("objective");
    } else {
      json.writeObjectFieldStart("objective");
      json.writeStringField("name", objective.name());
      Json.number(json, "value", objective.value());
      Json.number(json, "bound", objective.bound());
      json.writeEndObject();
    }
    json.writeBooleanField("limit_reached", findings.limitReached());
    Json.strings(json, "notes", findings.notes());
  }

  private static void caveats(JsonGenerator json, RunReport run) throws IOException {
    Json.number(json, "work_lost", run.account().workLost());
    if (!run.schedule().site().isPools() || !run.notModelled().isEmpty()) {
      Json.strings(json, "not_modelled", run.notModelled());
    }
    RunReport.Covered covered = run.covered();
    if (covered != null) {
      json.writeObjectFieldStart("covered");
      Json.decimal(json, "from", Time.seconds(covered.from()));
      Json.decimal(json, "to", Time.seconds(covered.to()));
      Json.number(json, "utilization", covered.utilization());
      json.writeEndObject();
    }
    if (run.trust() != null) {
      run.trust().write(json);
    }
    if (run.recorded() != null) {
      run.recorded().write(json, run.ownMachine());
    }
  }

  private static void breakdown(JsonGenerator json, Breakdown breakdown) throws IOException {
    BreakdownFormats.writeCauses(json, breakdown);
    BreakdownFormats.writeGroups(json, breakdown.groups(), BreakdownFormats::fields);
    if (!breakdown.stories().isEmpty()) {
      json.writeArrayFieldStart("explained_jobs");
      for (Breakdown.Story story : breakdown.stories()) {
        json.writeStartObject();
        story.fields().write(json);
        Json.strings(json, "story", story.lines());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }
}
