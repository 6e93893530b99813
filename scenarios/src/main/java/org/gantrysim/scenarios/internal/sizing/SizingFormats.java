package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.Notes;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Answer;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Check;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Point;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Today;
import org.jspecify.annotations.Nullable;

/** A sizing as text, JSON and CSV. */
public final class SizingFormats {
  private SizingFormats() {}

  public static String text(SizingSummary sizing) {
    Basis basis = sizing.basis();
    SizingSentences sentences = new SizingSentences(sizing);
    return basis.heading()
        + " under "
        + SafeText.forTerminal(sizing.policy())
        + "\n"
        + method(sizing)
        + "\n"
        + Notes.text(sentences.answer(), "")
        + Notes.text(recorded(sizing.recorded()), "")
        + "\n"
        + SizingTables.curve(sizing)
        + Notes.text(sentences.evidence(), "")
        + Notes.text(sizing.notes(), basis.account().lines(""));
  }

  static List<String> recorded(@Nullable Recorded recorded) {
    if (recorded == null) {
      return List.of();
    }
    String waits = "Recorded, against " + recorded.setting() + ": " + recorded.describe() + ".";
    return Stream.concat(recorded.doubt().stream(), Stream.of(waits)).toList();
  }

  /** The histories on which each size was judged, and how. */
  static String method(SizingSummary sizing) {
    return method(sizing.basis());
  }

  static String method(Basis basis) {
    return basis.describe()
        + (basis.resampled() ? "; a target is met when its whole 95% interval is." : ".");
  }

  public static String json(SizingSummary sizing) {
    return Json.document(
        json -> {
          Answer fewest = sizing.fewest();
          Answer safe = sizing.safe();
          Json.number(json, "processors", fewest == null ? Double.NaN : fewest.processors());
          Json.number(json, "safe_processors", safe == null ? Double.NaN : safe.processors());
          if (sizing.growth() instanceof Growth.OfPlatform growth) {
            json.writeStringField("grow", growth.platform().name());
            json.writeNumberField("step", growth.step());
            writePurchase(json, "", growth, fewest == null ? null : fewest.point());
            writePurchase(json, "safe_", growth, safe == null ? null : safe.point());
            growth.existing().write(json);
          }
          writeWindow(json, sizing);
          writeToday(json, sizing);
          Json.decimal(json, "speed", sizing.growth().speed().toPlainString());
          json.writeNumberField(
              "existing_processors",
              sizing.existing().stream().mapToLong(Platform::processors).sum());
          json.writeStringField("policy", sizing.policy());
          Json.strings(json, "targets", sizing.targets().stream().map(Target::text).toList());
          sizing.basis().write(json);
          json.writeNumberField("least", sizing.least());
          json.writeBooleanField("exhaustive", sizing.exhaustive());
          json.writeArrayFieldStart("tried");
          for (Point point : sizing.tried()) {
            json.writeStartObject();
            json.writeNumberField("processors", point.processors());
            if (sizing.growth() instanceof Growth.OfPlatform growth) {
              writePurchase(json, "", growth, point);
            }
            json.writeBooleanField("met", point.met());
            point.trial().write(json, sizing.basis());
            json.writeEndObject();
          }
          json.writeEndArray();
          writeCheck(json, "check", fewest == null ? null : fewest.check());
          writeCheck(json, "safe_check", safe == null ? null : safe.check());
          if (sizing.recorded() != null) {
            sizing.recorded().write(json);
          }
          if (sizing.trust() != null) {
            sizing.trust().write(json);
          }
          if (sizing.floor() != null) {
            sizing.floor().write(json);
          }
          Json.number(json, "work_lost", sizing.basis().account().workLost());
          new SizingSentences(sizing).write(json);
          Json.strings(json, "warnings", sizing.warnings());
          Json.strings(json, "notes", sizing.notes());
        });
  }

  private static void writePurchase(
      JsonGenerator json, String prefix, Growth.OfPlatform growth, @Nullable Point point)
      throws IOException {

    Json.number(
        json, prefix + "nodes", point == null ? Double.NaN : growth.nodes(point.processors()));
    Json.number(
        json, prefix + "cost", point == null ? Double.NaN : growth.cost(point.processors()));
  }

  private static void writeWindow(JsonGenerator json, SizingSummary sizing) throws IOException {
    Answer safe = sizing.safe();
    if (safe == null) {
      json.writeNullField("safe_range");
      return;
    }
    int tried = sizing.between(safe.processors(), safe.reach()).size();
    json.writeObjectFieldStart("safe_range");
    json.writeNumberField("to", safe.reach());
    json.writeNumberField("tried", tried);
    json.writeNumberField("untried", sizing.sizesAbove(safe) - tried);
    json.writeEndObject();
  }

  private static void writeToday(JsonGenerator json, SizingSummary sizing) throws IOException {
    Today today = sizing.today();
    if (today == null) {
      json.writeNullField("today");
      return;
    }
    json.writeObjectFieldStart("today");
    json.writeNumberField("processors", today.processors());
    json.writeBooleanField("met", today.met());
    json.writeNumberField("too_wide", today.tooWide());
    Point point = today.point();
    if (point == null) {
      json.writeNullField("metrics");
    } else {
      point.trial().write(json, sizing.basis());
    }
    json.writeEndObject();
  }

  static void writeCheck(JsonGenerator json, String name, @Nullable Check check)
      throws IOException {
    if (check == null) {
      json.writeNullField(name);
      return;
    }
    json.writeObjectFieldStart(name);
    json.writeStringField("method", check.method());
    json.writeNumberField("replications", check.replications());
    json.writeNumberField("met", check.met());
    check.metrics().write(json, "metrics");
    json.writeEndObject();
  }

  /** A row for each size tried. */
  public static String csv(SizingSummary sizing) {
    List<String> headings = new ArrayList<>(List.of("size", "met"));
    headings.addAll(Estimates.csvHeadings());
    if (sizing.growth() instanceof Growth.OfPlatform) {
      headings.addAll(List.of("nodes", "cost"));
    }
    headings.addAll(Readings.scopedHeadings(sizing.targets()));
    Table table = new Table(headings);
    for (Point point : sizing.tried()) {
      List<Cell> cells =
          new ArrayList<>(
              List.of(Cell.count(point.processors()), Cell.text(Boolean.toString(point.met()))));
      cells.addAll(point.metrics().csvCells());
      if (sizing.growth() instanceof Growth.OfPlatform growth) {
        cells.add(Cell.number("", growth.nodes(point.processors())));
        cells.add(Cell.number("", growth.cost(point.processors())));
      }
      cells.addAll(point.trial().metrics().scopedCells(sizing.targets()));
      table.add(cells);
    }
    return table.toCsv();
  }
}
