package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.internal.BreakdownFormats;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Table;
import org.jspecify.annotations.Nullable;

/**
 * The groups under one key, as a page's table and as the data of its chart. Each has jobs after the
 * warm-up.
 */
public record GroupWaits(GroupKey key, List<JobGroup> groups) implements Json.Fields {
  public Table table() {
    boolean recorded = groups.stream().anyMatch(group -> group.recordedWait() != null);
    boolean explained = groups.stream().anyMatch(group -> group.waitCauses() != null);
    Map<String, Function<JobGroup, Cell>> columns = new LinkedHashMap<>();
    columns.put(key.key(), group -> Cell.text(group.name()));
    columns.put("jobs", group -> Cell.count(group.jobs()));
    for (Figure figure : List.of(Figure.WAIT_MEAN, Figure.WAIT_P95)) {
      columns.put(figure.heading(), group -> BreakdownFormats.cell(figure, group.waiting()));
      if (recorded) {
        columns.put(
            "recorded " + figure.heading(),
            group -> BreakdownFormats.cell(figure, group.recordedWait()));
      }
    }
    columns.put(
        Figure.SLOWDOWN_MEAN.heading(),
        group -> BreakdownFormats.cell(Figure.SLOWDOWN_MEAN, group.boundedSlowdown()));
    columns.put("processor time", group -> Figure.WAIT_MEAN.cell(group.busy()));
    if (explained) {
      columns.put("main cause", group -> BreakdownFormats.mainCause(group.waitCauses()));
    }
    Table table = new Table(List.copyOf(columns.keySet()));
    groups.forEach(
        group -> table.add(columns.values().stream().map(column -> column.apply(group)).toList()));
    return table;
  }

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
