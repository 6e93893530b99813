package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;

/** The JSON from which a page's scripts draw. */
public final class ChartData {
  private ChartData() {}

  /** One object, without the character {@code <}: nothing in it can end the element it is in. */
  public static String of(String kind, Json.Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.writeStartObject();
      json.writeStringField("kind", kind);
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  static void texts(JsonGenerator json, String name, List<String> texts) throws IOException {
    Json.strings(json, name, texts.stream().map(SafeText::forTerminal).toList());
  }

  /** The name and unit of each common or chosen figure, and the paths of the chosen. */
  public static void figures(JsonGenerator json, List<Figure> chosen) throws IOException {
    json.writeArrayFieldStart("figures");
    for (Figure figure : Figure.present(each -> chosen.contains(each) ? 0 : Double.NaN)) {
      json.writeStartObject();
      json.writeStringField("path", figure.path());
      json.writeStringField("heading", figure.heading());
      json.writeStringField("unit", figure.unit().name().toLowerCase(Locale.ROOT));
      json.writeEndObject();
    }
    json.writeEndArray();
    Json.strings(json, "chosen", chosen.stream().map(Figure::path).distinct().toList());
  }
}
