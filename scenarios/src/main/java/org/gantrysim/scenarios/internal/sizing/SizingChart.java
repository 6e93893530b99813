package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.Contender;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.jspecify.annotations.Nullable;

/** The data of a sizing's charts: figures against the sizes, costs or loads that were tried. */
final class SizingChart implements Json.Fields {
  private final String heading;
  private final String against;
  private final Figure.Unit unit;
  private final List<Target> targets;
  private final boolean resampled;
  private final List<Json.Fields> tried = new ArrayList<>();
  private final List<Json.Fields> landmarks = new ArrayList<>();
  private @Nullable ScopedFigure front;

  SizingChart(String heading, String against, Figure.Unit unit, List<Target> targets, Basis basis) {
    this.heading = heading;
    this.against = against;
    this.unit = unit;
    this.targets = targets;
    this.resampled = basis.resampled();
  }

  /** Makes the line a front of this figure. */
  void front(ScopedFigure figure) {
    front = figure;
  }

  /** Adds a point, which stands {@code aside} if it is not on the line. */
  void add(double x, String name, Trial trial, boolean aside) {
    tried.add(
        json -> {
          Json.number(json, "x", x);
          Json.shown(json, "name", name);
          json.writeBooleanField("met", trial.met());
          json.writeBooleanField("aside", aside);
          json.writeStringField(
              "loss",
              trial.unfit() == 0
                  ? ""
                  : "loses " + new Contender.Loss(trial.workLost(), trial.unfit(), false).work());
          writeReadings(json, "metrics", trial.metrics());
          if (resampled) {
            writeReadings(json, "original", trial.original());
          }
        });
  }

  /** Names a place on the axis. One may be the answer. */
  void mark(double x, String text, boolean answer) {
    landmarks.add(
        json -> {
          json.writeBooleanField("answer", answer);
          Json.number(json, "x", x);
          Json.shown(json, "text", text);
        });
  }

  /** The figures of the whole run that come first in a chart's menu. */
  List<Figure> chosen() {
    return Readings.shownFor(targets).stream().map(ScopedFigure::figure).distinct().toList();
  }

  @Override
  public void write(JsonGenerator json) throws IOException {
    Target.writeForCharts(json, targets);
    Json.shown(json, "heading", heading);
    json.writeObjectFieldStart("against");
    Json.shown(json, "title", against);
    json.writeStringField("unit", unit.name().toLowerCase(Locale.ROOT));
    json.writeEndObject();
    Json.shown(json, "front", front == null ? "" : front.heading());
    Stream<ScopedFigure> drawn =
        Stream.concat(Stream.ofNullable(front), targets.stream().map(Target::limited));
    Json.strings(json, "drawn", drawn.map(SizingChart::path).distinct().toList());
    Json.objects(
        json, "scoped", Readings.scopedOf(targets).stream().map(SizingChart::fields).toList());
    Json.objects(json, "landmarks", landmarks);
    Json.objects(json, "tried", tried);
  }

  private static Json.Fields fields(ScopedFigure figure) {
    return json -> {
      json.writeStringField("path", path(figure));
      Json.shown(json, "heading", figure.heading());
      json.writeStringField("unit", figure.figure().unit().name().toLowerCase(Locale.ROOT));
    };
  }

  private static String path(ScopedFigure figure) {
    return SafeText.forTerminal(figure.path());
  }

  private void writeReadings(JsonGenerator json, String name, Readings readings)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (ScopedFigure figure :
        Stream.concat(
                Stream.of(Figure.values()).map(ScopedFigure::of),
                Readings.scopedOf(targets).stream())
            .toList()) {
      json.writeObjectFieldStart(path(figure));
      Json.number(json, "mean", readings.of(figure).mean());
      Json.number(json, "error", readings.of(figure).halfWidth());
      json.writeEndObject();
    }
    json.writeEndObject();
  }
}
