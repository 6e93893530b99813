package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Answer;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Point;

/** The page of a search for a size that meets the targets. */
public final class SizingPage {
  private SizingPage() {}

  public static String of(SizingSummary sizing, List<String> warnings, List<String> command) {
    Basis basis = sizing.basis();
    SizingSentences sentences = new SizingSentences(sizing);
    List<String> answer = sentences.answer();
    String subtitle =
        Page.fileName(basis.account().trace())
            + ": "
            + Phrases.count(basis.account().jobs(), "job")
            + " under "
            + sizing.policy()
            + ". "
            + SizingFormats.method(sizing);
    Page page = new Page("sizing", answer.get(0), subtitle, command);
    warnings.forEach(page::warning);
    Recorded recorded = sizing.recorded();
    if (recorded != null) {
      recorded.doubt().ifPresent(page::warning);
    }
    page.sentences("The answer", answer.subList(1, answer.size()));
    page.table("Sizes that matter", SizingTables.landmarks(sizing));
    page.charts();
    page.weeks("", recorded, basis.account().dates());
    if (recorded != null) {
      page.waits(recorded);
    }
    page.sentences("How sure this is", sentences.evidence());
    page.table("Sizes tried", SizingTables.all(sizing));
    page.sentences("Notes", sizing.notes());
    page.cleaning("", basis.account());
    return page.finish(sizing.figures(), json -> writeCharts(json, sizing));
  }

  private static void writeCharts(JsonGenerator json, SizingSummary sizing) throws IOException {
    Answer fewest = sizing.fewest();
    Answer safe = sizing.safe();
    Target.writeForCharts(json, sizing.targets());
    json.writeBooleanField("added", !sizing.existing().isEmpty());
    Json.number(json, "fewest", fewest == null ? Double.NaN : fewest.processors());
    Json.number(json, "safe", safe == null ? Double.NaN : safe.processors());
    json.writeArrayFieldStart("tried");
    for (Point point : sizing.tried()) {
      json.writeStartObject();
      json.writeNumberField("processors", point.processors());
      json.writeBooleanField("met", point.met());
      point.metrics().writeForCharts(json, "metrics");
      if (sizing.basis().resampled()) {
        point.original().writeForCharts(json, "original");
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
