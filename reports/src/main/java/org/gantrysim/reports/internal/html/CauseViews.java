package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Table;

/** The causes of waiting, as a page's table and as the data of its charts. */
public final class CauseViews {
  private static final int MOST_PLATFORMS = 8;

  private CauseViews() {}

  /** A row for each cause that occurs, and one of totals. A few platforms have a column each. */
  static Table table(Breakdown.Causes causes, List<Platform> platforms) {
    List<String> headings = new ArrayList<>(List.of("cause", "share", "waiting"));
    List<WaitCauses> parts =
        platforms.size() > 1 && platforms.size() <= MOST_PLATFORMS ? causes.platforms() : List.of();
    platforms
        .subList(0, parts.size())
        .forEach(platform -> headings.add("on " + SafeText.forTerminal(platform.name())));
    headings.add("meaning");
    Table table = new Table(headings);
    WaitCauses total = causes.total();
    for (WaitCause cause : WaitCause.values()) {
      if (total.of(cause).signum() > 0) {
        table.add(row(cause.key(), total, parts, waits -> waits.of(cause), meaning(cause)));
      }
    }
    return table.add(row("total", total, parts, WaitCauses::total, ""));
  }

  private static List<Cell> row(
      String name,
      WaitCauses total,
      List<WaitCauses> parts,
      Function<WaitCauses, BigDecimal> seconds,
      String meaning) {
    double share = seconds.apply(total).doubleValue() / total.total().doubleValue();
    List<Cell> cells = new ArrayList<>(List.of(Cell.text(name), Figure.UTILIZATION.cell(share)));
    Stream.concat(Stream.of(total), parts.stream())
        .map(seconds)
        .forEach(waited -> cells.add(Figure.WAIT_MEAN.cell(waited.doubleValue())));
    cells.add(Cell.text(meaning));
    return cells;
  }

  private static String meaning(WaitCause cause) {
    return switch (cause) {
      case HELD -> "held by calibration, for no known reason";
      case CLOSED -> "outside the opening hours of the job's class";
      case LIMIT -> "a limit was reached";
      case OUTAGE -> "would start but for an outage, then or ahead";
      case PROCESSORS -> "too few processors free in the partition";
      case GPUS -> "too few GPUs free in the partition";
      case MEMORY -> "too little memory free in the partition";
      case FRAGMENTATION -> "enough free, but not where the job fits";
      case PRIORITY -> "fitted, but the policy did not start it";
    };
  }

  /** The field {@code causes} of a run: the mean number of jobs that waited in each span. */
  static void writeTimeline(JsonGenerator json, Breakdown.Causes causes, long origin)
      throws IOException {
    Breakdown.Timeline timeline = causes.timeline();
    json.writeObjectFieldStart("causes");
    Json.decimal(json, "from", Time.seconds(timeline.from() - origin));
    Json.decimal(json, "step", Time.seconds(timeline.step()));
    json.writeFieldName("total");
    write(json, causes.total(), 1);
    json.writeArrayFieldStart("spans");
    for (WaitCauses span : timeline.spans()) {
      write(json, span, timeline.step() / (double) Time.SECOND);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** An object with the seconds of each cause that occurs, over a divisor. */
  public static void write(JsonGenerator json, WaitCauses causes, double divisor)
      throws IOException {
    json.writeStartObject();
    for (WaitCause cause : WaitCause.values()) {
      if (causes.of(cause).signum() > 0) {
        Json.number(json, cause.key(), causes.of(cause).doubleValue() / divisor);
      }
    }
    json.writeEndObject();
  }
}
