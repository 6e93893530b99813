package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.breakdown.Conclusion;
import org.gantrysim.reports.internal.breakdown.Groups;
import org.jspecify.annotations.Nullable;

/**
 * Wait causes and groups as text, JSON and CSV, alike for a run and for each alternative of a
 * comparison.
 */
public final class BreakdownFormats {
  private static final int MOST_NAMES = 12;
  private static final int MOST_RANGES = 36;
  private static final List<String> SPREAD = List.of("mean", "p50", "p95", "p99", "max");

  private BreakdownFormats() {}

  /** The field {@code wait_causes}. */
  public static void write(JsonGenerator json, WaitCauses causes) throws IOException {
    json.writeObjectFieldStart("wait_causes");
    for (WaitCause cause : WaitCause.values()) {
      Json.decimal(json, cause.key(), seconds(causes.of(cause)));
    }
    json.writeEndObject();
  }

  /** That field for all jobs, and {@code explanation}; or nothing, if they were not asked for. */
  public static void writeCauses(JsonGenerator json, Breakdown breakdown) throws IOException {
    if (breakdown.causes() != null) {
      write(json, breakdown.causes().total());
      json.writeStringField("explanation", breakdown.causes().conclusion());
    }
  }

  /** The field {@code groups}, unless there are none; {@code fields} gives those of one group. */
  public static <T> void writeGroups(
      JsonGenerator json, Map<GroupKey, List<T>> groups, Function<T, Json.Fields> fields)
      throws IOException {
    if (groups.isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("groups");
    for (Map.Entry<GroupKey, List<T>> by : groups.entrySet()) {
      json.writeArrayFieldStart(by.getKey().key());
      for (T group : by.getValue()) {
        json.writeStartObject();
        fields.apply(group).write(json);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  public static Json.Fields fields(JobGroup group) {
    return json -> {
      json.writeStringField("name", group.name());
      json.writeNumberField("jobs", group.jobs());
      Json.number(json, "busy", group.busy());
      Json.spread(json, "wait", group.waiting());
      Json.spread(json, "bounded_slowdown", group.boundedSlowdown());
      if (group.recordedJobs() > 0) {
        json.writeObjectFieldStart("recorded");
        json.writeNumberField("jobs", group.recordedJobs());
        Json.spread(json, "wait", group.recordedWait());
        json.writeEndObject();
      }
      if (group.waitCauses() != null) {
        write(json, group.waitCauses());
      }
    };
  }

  /** The columns of groups.csv. Those of the causes are empty without {@code --explain}. */
  public static List<String> csvHeadings() {
    List<String> headings = new ArrayList<>(List.of("by", "name", "jobs", "busy"));
    Stream.of("wait.", "bounded_slowdown.")
        .forEach(figure -> SPREAD.forEach(part -> headings.add(figure + part)));
    headings.add("recorded.jobs");
    SPREAD.forEach(part -> headings.add("recorded.wait." + part));
    Stream.of(WaitCause.values()).forEach(cause -> headings.add("wait_causes." + cause.key()));
    return headings;
  }

  public static List<Cell> csvCells(GroupKey key, JobGroup group) {
    List<Cell> cells =
        new ArrayList<>(
            List.of(
                Cell.text(key.key()),
                Cell.text(group.name()),
                Cell.count(group.jobs()),
                Cell.number("", group.busy())));
    cells.addAll(cells(group.waiting()));
    cells.addAll(cells(group.boundedSlowdown()));
    cells.add(Cell.count(group.recordedJobs()));
    cells.addAll(cells(group.recordedWait()));
    WaitCauses causes = group.waitCauses();
    Stream.of(WaitCause.values())
        .forEach(
            cause ->
                cells.add(causes == null ? Cell.NONE : Cell.number("", seconds(causes.of(cause)))));
    return cells;
  }

  private static List<Cell> cells(@Nullable Spread spread) {
    return spread == null
        ? Collections.nCopies(SPREAD.size(), Cell.NONE)
        : Stream.of(spread.mean(), spread.p50(), spread.p95(), spread.p99(), spread.max())
            .map(value -> Cell.number("", value))
            .toList();
  }

  private static String seconds(BigDecimal seconds) {
    return seconds.stripTrailingZeros().toPlainString();
  }

  /** A row for each name, with all its waiting and the share of each cause that occurs. */
  public static Table causes(String heading, List<String> names, List<WaitCauses> rows) {
    List<WaitCause> occurring =
        Stream.of(WaitCause.values())
            .filter(cause -> rows.stream().anyMatch(row -> row.of(cause).signum() > 0))
            .toList();
    Table table =
        new Table(
            Stream.concat(Stream.of(heading, "all waiting"), occurring.stream().map(WaitCause::key))
                .toList());
    for (int row = 0; row < rows.size(); row++) {
      WaitCauses causes = rows.get(row);
      List<Cell> cells =
          new ArrayList<>(
              List.of(
                  Cell.text(names.get(row)), Figure.WAIT_MEAN.cell(causes.total().doubleValue())));
      occurring.forEach(
          cause ->
              cells.add(
                  causes.of(cause).signum() == 0
                      ? Cell.NONE
                      : Cell.number(Conclusion.share(causes.share(cause)), causes.share(cause))));
      table.add(cells);
    }
    return table;
  }

  /** Such as {@code gpus 58%}. */
  public static Cell mainCause(@Nullable WaitCauses causes) {
    if (causes == null || causes.total().signum() == 0) {
      return Cell.text("-");
    }
    WaitCause main = Conclusion.ranked(causes).get(0);
    return Cell.text(main.key() + " " + Conclusion.share(causes.share(main)));
  }

  /** One figure of a spread that may be missing. */
  public static Cell cell(Figure figure, @Nullable Spread spread) {
    return figure.cell(figure.partOf(spread));
  }

  /** The groups that a terminal shows: those with the most jobs, in their order. */
  public static List<JobGroup> shown(GroupKey key, List<JobGroup> groups) {
    return Groups.largest(groups, key.isOrdered() ? MOST_RANGES : MOST_NAMES);
  }

  /** The lines below a table of the groups that are {@link #shown}, if it needs any. */
  public static String footnotes(GroupKey key, List<JobGroup> groups, boolean recorded) {
    List<JobGroup> shown = shown(key, groups);
    int jobs = groups.stream().mapToInt(JobGroup::jobs).sum();
    int recordedJobs = groups.stream().mapToInt(JobGroup::recordedJobs).sum();
    StringBuilder lines = new StringBuilder();
    if (shown.size() < groups.size()) {
      lines.append(
          "Left out: "
              + Phrases.count(groups.size() - shown.size(), "smaller group")
              + " with "
              + Phrases.count(jobs - shown.stream().mapToInt(JobGroup::jobs).sum(), "job")
              + "; --json and --out give all.\n");
    }
    if (groups.size() == 1 && groups.get(0).name().equals(GroupKey.UNNAMED)) {
      lines.append("No job of the trace names its " + key.key() + ".\n");
    }
    if (recorded && recordedJobs < jobs) {
      lines.append(
          "The trace records a wait for only "
              + Phrases.count(recordedJobs)
              + " of the "
              + Phrases.count(jobs, "job")
              + ".\n");
    }
    return lines.toString();
  }
}
