package org.gantrysim.scenarios.internal.comparison;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.BreakdownFormats;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary.PolicyRow;
import org.jspecify.annotations.Nullable;

/** What {@code --explain} and {@code --by} add to the page of a comparison. */
final class BreakdownSections {
  private final List<PolicyRow> rows;
  private final PolicyRow baseline;
  private final List<PolicyRow> others;

  BreakdownSections(ComparisonSummary comparison) {
    rows = comparison.rows();
    baseline = comparison.baseline();
    others = rows.subList(1, rows.size());
  }

  void addTo(Page page) {
    List<String> conclusions = new ArrayList<>();
    List<WaitCauses> totals = new ArrayList<>();
    for (PolicyRow row : rows) {
      Breakdown.Causes causes = row.breakdown().causes();
      if (causes != null) {
        conclusions.add(row.label() + ": " + causes.conclusion());
        totals.add(causes.total());
      }
    }
    page.sentences("Why jobs waited", conclusions);
    if (!totals.isEmpty()) {
      List<String> names = rows.stream().map(PolicyRow::label).toList();
      page.table(
          "Waiting by cause, on the trace as it is",
          BreakdownFormats.causes("policy", names, totals));
    }
    if (others.isEmpty()) {
      page.groups(baseline.breakdown());
    } else {
      baseline.groups().keySet().forEach(key -> addTable(page, key));
    }
  }

  private void addTable(Page page, GroupKey key) {
    List<JobGroup> all = groups(key);
    List<JobGroup> shown = Page.shown(all);
    boolean recorded = shown.stream().anyMatch(group -> group.recordedWait() != null);
    List<String> headings = new ArrayList<>(List.of(key.key(), "jobs"));
    if (recorded) {
      headings.add("recorded");
    }
    rows.forEach(row -> headings.add(row.label()));
    others.forEach(row -> headings.add("\u0394 " + row.label()));
    List<Map<String, GroupChange>> changes = rows.stream().map(row -> byName(row, key)).toList();
    Table table = new Table(headings);
    for (JobGroup group : shown) {
      List<Cell> cells =
          new ArrayList<>(List.of(Cell.text(group.name()), Cell.count(group.jobs())));
      if (recorded) {
        cells.add(mean(group.recordedWait()));
      }
      List<Optional<GroupChange>> own =
          changes.stream().map(each -> Optional.ofNullable(each.get(group.name()))).toList();
      own.forEach(
          change ->
              cells.add(change.map(found -> mean(found.group().waiting())).orElse(Cell.NONE)));
      own.stream()
          .skip(1)
          .forEach(
              change ->
                  cells.add(
                      change
                          .map(found -> found.difference().signedCell(Figure.WAIT_MEAN))
                          .orElse(Cell.NONE)));
      table.add(cells);
    }
    boolean resampled = changes.get(0).values().stream().anyMatch(change -> change.histories() > 0);
    String lead =
        "The waits are those on the trace as it is. \u0394 is the difference from "
            + baseline.label()
            + (resampled ? ", over the resampled histories. " : ". ")
            + Page.leftOut(all);
    page.table("Mean waits by " + key.key(), lead.strip(), table, shown.size());
  }

  private static Cell mean(@Nullable Spread waits) {
    return BreakdownFormats.cell(Figure.WAIT_MEAN, waits);
  }

  /** Alternatives need not run the same jobs, so a group is taken from the first that has it. */
  private List<JobGroup> groups(GroupKey key) {
    Map<String, JobGroup> groups = new LinkedHashMap<>();
    rows.forEach(
        row ->
            byName(row, key).forEach((name, change) -> groups.putIfAbsent(name, change.group())));
    return List.copyOf(groups.values());
  }

  private static Map<String, GroupChange> byName(PolicyRow row, GroupKey key) {
    Map<String, GroupChange> changes = new LinkedHashMap<>();
    row.groups().getOrDefault(key, List.of()).stream()
        .filter(change -> change.group().jobs() > 0)
        .forEach(change -> changes.put(change.group().name(), change));
    return changes;
  }

  void writeCharts(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("causes");
    for (PolicyRow row : rows) {
      Breakdown.Causes causes = row.breakdown().causes();
      if (causes != null) {
        json.writeStartObject();
        Json.shown(json, "name", row.label());
        Page.write(json, causes.total(), row.asTraced().of(Figure.JOBS).mean());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("changes");
    for (GroupKey key : others.isEmpty() ? Set.<GroupKey>of() : baseline.groups().keySet()) {
      json.writeStartObject();
      writeChanges(json, key);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeChanges(JsonGenerator json, GroupKey key) throws IOException {
    json.writeStringField("key", key.key());
    json.writeBooleanField("ordered", key.isOrdered());
    Json.shown(json, "baseline", baseline.label());
    List<JobGroup> shown = Page.shown(groups(key));
    Map<String, GroupChange> bases = byName(baseline, key);
    json.writeArrayFieldStart("alternatives");
    for (PolicyRow row : others) {
      Map<String, GroupChange> changes = byName(row, key);
      json.writeStartObject();
      Json.shown(json, "name", row.label());
      json.writeArrayFieldStart("groups");
      for (JobGroup group : shown) {
        GroupChange change = changes.get(group.name());
        GroupChange base = bases.get(group.name());
        json.writeStartObject();
        Page.write(json, change == null ? group : change.group());
        writeChange(json, change, base == null ? Estimates.NONE : base.metrics());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeChange(JsonGenerator json, @Nullable GroupChange change, Estimates base)
      throws IOException {
    Estimates difference = change == null ? Estimates.NONE : change.difference();
    json.writeObjectFieldStart("changes");
    for (Figure figure : GroupChange.FIGURES) {
      json.writeObjectFieldStart(figure.path());
      Json.number(json, "mean", difference.of(figure).mean());
      Json.number(json, "error", difference.of(figure).halfWidth());
      json.writeStringField("verdict", difference.verdict(figure, base));
      if (change != null && change.histories() > 0) {
        Json.number(json, "asTraced", change.differenceAsTraced().of(figure).mean());
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }
}
