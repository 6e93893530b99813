package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Table;

/** Recorded against replayed waits on a page: the table, and the data for {@code recordedCard}. */
final class RecordedChart {
  private RecordedChart() {}

  static void table(Page page, Recorded recorded) {
    Table table = new Table("waits", "mean", "p50", "p95", "p99", "max");
    table
        .add(row("recorded", recorded.waiting()))
        .add(row(recorded.setting(), recorded.replayed()));
    page.table("Recorded and replayed waits, of " + Phrases.count(recorded.jobs(), "job"), table);
  }

  private static List<Cell> row(String name, Spread spread) {
    List<Cell> cells = new ArrayList<>(List.of(Cell.text(name)));
    for (double wait :
        List.of(spread.mean(), spread.p50(), spread.p95(), spread.p99(), spread.max())) {
      cells.add(Figure.WAIT_MEAN.cell(wait));
    }
    return cells;
  }

  /** The field {@code recorded}: a list with an entry for each trace's name. */
  static void write(JsonGenerator json, Map<String, Recorded> byTrace) throws IOException {
    json.writeArrayFieldStart("recorded");
    for (Map.Entry<String, Recorded> trace : byTrace.entrySet()) {
      json.writeStartObject();
      ChartData.text(json, "trace", trace.getKey());
      ChartData.text(json, "setting", trace.getValue().setting());
      json.writeArrayFieldStart("weeks");
      for (Recorded.Week week : trace.getValue().weeks()) {
        json.writeStartObject();
        json.writeNumberField("number", week.number() + 1);
        json.writeNumberField("jobs", week.jobs());
        Json.number(json, "recorded", week.recorded() / week.jobs());
        Json.number(json, "replayed", week.replayed() / week.jobs());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
