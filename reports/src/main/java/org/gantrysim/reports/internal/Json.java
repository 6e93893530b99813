package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.PredictionError;
import org.gantrysim.reports.ResourceUse;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.Statistics;
import org.jspecify.annotations.Nullable;

/** Gantry's JSON documents: indented, ASCII only, with plain decimals and a format number. */
public final class Json {
  private static final int FORMAT = 1;
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  /** Writes the fields of an object. */
  @FunctionalInterface
  public interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  private Json() {}

  /** One object that begins with {@code "format": 1}, and a line break. */
  public static String document(Fields fields) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      json.setPrettyPrinter(printer());
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      fields.write(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** A field that holds a plain decimal, or null for NaN and infinity. */
  public static void number(JsonGenerator json, String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      decimal(json, name, Phrases.exact(value));
    } else {
      json.writeNullField(name);
    }
  }

  /** The same, but no field for NaN. */
  public static void optional(JsonGenerator json, String name, double value) throws IOException {
    if (!Double.isNaN(value)) {
      number(json, name, value);
    }
  }

  /** A field that holds a number which is already text. */
  public static void decimal(JsonGenerator json, String name, String decimal) throws IOException {
    json.writeFieldName(name);
    json.writeNumber(decimal);
  }

  /** A field that holds an array of texts. */
  public static void strings(JsonGenerator json, String name, List<String> texts)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (String text : texts) {
      json.writeString(text);
    }
    json.writeEndArray();
  }

  /** A field that holds an array of objects. */
  public static void objects(JsonGenerator json, String name, List<? extends Json.Fields> objects)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Json.Fields object : objects) {
      json.writeStartObject();
      object.write(json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The field {@code workload}: what became of a trace's records, alike in every document. */
  public static void workload(
      JsonGenerator json,
      long records,
      int jobs,
      Map<String, Long> setAside,
      Map<String, Long> adjusted)
      throws IOException {
    json.writeObjectFieldStart("workload");
    json.writeNumberField("records", records);
    json.writeNumberField("jobs", jobs);
    counts(json, "set_aside", setAside);
    counts(json, "adjusted", adjusted);
    json.writeEndObject();
  }

  private static void counts(JsonGenerator json, String name, Map<String, Long> counts)
      throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
  }

  /** The field {@code slowdown_threshold}, in seconds. */
  public static void threshold(JsonGenerator json, SlowdownThreshold threshold) throws IOException {
    decimal(json, "slowdown_threshold", Time.seconds(threshold.time()));
  }

  /** The fields of some statistics, into the object that is open. */
  public static void statistics(JsonGenerator json, Statistics statistics) throws IOException {
    json.writeNumberField("jobs", statistics.jobs());
    json.writeNumberField("processors", statistics.processors());
    number(json, "makespan", statistics.makespan());
    number(json, "busy", statistics.busy());
    number(json, "utilization", statistics.utilization());
    ResourceUse resources = statistics.resources();
    optional(json, "utilization_up", resources.utilizationUp());
    optional(json, "gpu_utilization", resources.gpuUtilization());
    optional(json, "memory_utilization", resources.memoryUtilization());
    optional(json, "energy_kwh", resources.energyKwh());
    json.writeObjectFieldStart("queue");
    number(json, "mean", statistics.queueMean());
    json.writeNumberField("max", statistics.queueMax());
    json.writeEndObject();
    spread(json, "wait", statistics.waiting());
    spread(json, "response", statistics.response());
    spread(json, "bounded_slowdown", statistics.boundedSlowdown());
    if (statistics.predictions() != null) {
      predictions(json, statistics.predictions());
    }
  }

  private static void predictions(JsonGenerator json, PredictionError predictions)
      throws IOException {
    json.writeObjectFieldStart("prediction");
    json.writeNumberField("jobs", predictions.jobs());
    number(json, "error", predictions.error());
    number(json, "accuracy", predictions.accuracy());
    number(json, "outlived", predictions.outlived());
    json.writeEndObject();
    json.writeObjectFieldStart("estimate");
    number(json, "error", predictions.estimateError());
    number(json, "accuracy", predictions.estimateAccuracy());
    json.writeEndObject();
  }

  public static void spread(JsonGenerator json, String name, @Nullable Spread spread)
      throws IOException {
    if (spread == null) {
      json.writeNullField(name);
      return;
    }
    json.writeObjectFieldStart(name);
    number(json, "mean", spread.mean());
    number(json, "p50", spread.p50());
    number(json, "p95", spread.p95());
    number(json, "p99", spread.p99());
    number(json, "max", spread.max());
    json.writeEndObject();
  }

  private static DefaultPrettyPrinter printer() {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    return new DefaultPrettyPrinter(separators)
        .withObjectIndenter(indenter)
        .withArrayIndenter(indenter);
  }

  /** A field of text from outside, for a page: its control characters are spelled out. */
  public static void shown(JsonGenerator json, String name, String text) throws IOException {
    json.writeStringField(name, SafeText.forTerminal(text));
  }
}
