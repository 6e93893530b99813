package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.Json;
import org.jspecify.annotations.Nullable;

/** The groups under one key, as the data of a chart. Each has jobs after the warm-up. */
public record GroupWaits(GroupKey key, List<JobGroup> groups) implements Json.Fields {

  @Override
  public void write(JsonGenerator json) throws IOException {
    json.writeStringField("key", key.key());
    json.writeBooleanField("ordered", key.isOrdered());
    json.writeArrayFieldStart("groups");
    for (JobGroup group : groups) {
      json.writeStartObject();
      write(json, group);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The fields of one group, into the object that is open. */
  public static void write(JsonGenerator json, JobGroup group) throws IOException {
    Json.shown(json, "name", group.name());
    json.writeNumberField("jobs", group.jobs());
    json.writeNumberField("recordedJobs", group.recordedJobs());
    writeFigures(json, "replayed", group.waiting(), group.boundedSlowdown());
    writeFigures(json, "recorded", group.recordedWait(), null);
    if (group.waitCauses() != null) {
      json.writeFieldName("causes");
      CauseViews.write(json, group.waitCauses(), group.jobs());
    }
  }

  private static void writeFigures(
      JsonGenerator json, String name, @Nullable Spread waits, @Nullable Spread slowdowns)
      throws IOException {
    json.writeObjectFieldStart(name);
    if (waits != null) {
      Json.number(json, Figure.WAIT_MEAN.path(), waits.mean());
      Json.number(json, Figure.WAIT_P95.path(), waits.p95());
    }
    if (slowdowns != null) {
      Json.number(json, Figure.SLOWDOWN_MEAN.path(), slowdowns.mean());
    }
    json.writeEndObject();
  }
}
