package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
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
    List<String> headings = new ArrayList<>(List.of(key.key(), "jobs", "processor time"));
    headings.addAll(
        recorded
            ? List.of("mean wait", "recorded mean", "p95 wait", "recorded p95")
            : List.of("mean wait", "p95 wait"));
    headings.add("mean bounded slowdown");
    if (explained) {
      headings.add("main cause");
    }
    Table table = new Table(headings);
    for (JobGroup group : groups) {
      List<Cell> cells =
          new ArrayList<>(
              List.of(
                  Cell.text(group.name()),
                  Cell.count(group.jobs()),
                  Figure.WAIT_MEAN.cell(group.busy())));
      for (ToDoubleFunction<Spread> part :
          List.<ToDoubleFunction<Spread>>of(Spread::mean, Spread::p95)) {
        cells.add(cell(Figure.WAIT_MEAN, group.waiting(), part));
        if (recorded) {
          cells.add(cell(Figure.WAIT_MEAN, group.recordedWait(), part));
        }
      }
      cells.add(cell(Figure.SLOWDOWN_MEAN, group.boundedSlowdown(), Spread::mean));
      if (explained) {
        cells.add(Cell.text(mainCause(group.waitCauses())));
      }
      table.add(cells);
    }
    return table;
  }

  private static Cell cell(Figure figure, @Nullable Spread spread, ToDoubleFunction<Spread> part) {
    return spread == null ? Cell.NONE : figure.cell(part.applyAsDouble(spread));
  }

  private static String mainCause(@Nullable WaitCauses causes) {
    if (causes == null || causes.total().signum() == 0) {
      return "";
    }
    WaitCause main = Collections.max(List.of(WaitCause.values()), Comparator.comparing(causes::of));
    return main.key() + " " + Phrases.percent(causes.share(main));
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
