package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.answers.Basis;
import org.gantrysim.reports.internal.answers.Sizing;
import org.gantrysim.reports.internal.answers.SizingFormats;
import org.gantrysim.reports.internal.answers.SizingSentences;
import org.gantrysim.reports.internal.answers.SizingTables;

/** The page of a search for a size that meets the targets. */
public final class SizingPage {
  private SizingPage() {}

  public static String of(Sizing sizing, Provenance provenance) {
    Basis basis = sizing.basis();
    SizingSentences sentences = new SizingSentences(sizing);
    List<String> answer = sentences.answer();
    String subtitle =
        Page.fileName(basis.trace())
            + ": "
            + Phrases.count(basis.jobs(), "job")
            + " under "
            + sizing.policy()
            + ". "
            + SizingFormats.method(sizing);
    Page page = new Page("sizing", answer.get(0), subtitle, provenance);
    Recorded recorded = sizing.recorded();
    if (recorded != null) {
      recorded.doubt().ifPresent(page::warning);
    }
    page.sentences("The answer", answer.subList(1, answer.size()));
    page.table("Sizes that matter", SizingTables.landmarks(sizing));
    page.charts();
    if (recorded != null) {
      RecordedChart.table(page, recorded);
    }
    page.sentences("How sure this is", sentences.evidence());
    page.table("Sizes tried", SizingTables.all(sizing));
    page.sentences("Notes", sizing.notes());
    page.cleaning("", basis.account());
    return page.finish(ChartData.of("sizing", json -> writeCharts(json, sizing)));
  }

  private static void writeCharts(JsonGenerator json, Sizing sizing) throws IOException {
    Sizing.Answer fewest = sizing.fewest();
    Sizing.Answer safe = sizing.safe();
    ChartData.figures(json, sizing.figures());
    ChartData.targets(json, sizing.targets());
    json.writeBooleanField("added", !sizing.existing().isEmpty());
    Json.number(json, "fewest", fewest == null ? Double.NaN : fewest.processors());
    Json.number(json, "safe", safe == null ? Double.NaN : safe.processors());
    json.writeArrayFieldStart("tried");
    for (Sizing.Point point : sizing.tried()) {
      json.writeStartObject();
      json.writeNumberField("processors", point.processors());
      json.writeBooleanField("met", point.met());
      ChartData.estimates(json, "metrics", point.metrics());
      if (sizing.resampled()) {
        ChartData.estimates(json, "original", point.original());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    if (sizing.recorded() != null) {
      RecordedChart.write(json, Map.of("", sizing.recorded()));
    }
  }
}
