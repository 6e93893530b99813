package org.gantrysim.scenarios.internal.study;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.PredictionError;
import org.gantrysim.reports.ResourceUse;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.jspecify.annotations.Nullable;

/**
 * The file of one finished run. {@code format} rises only when a field changes its meaning, and a
 * reader passes over fields that it does not know.
 */
final class StoredRun {
  private static final int FORMAT = 1;
  private static final JsonFactory FACTORY = new JsonFactory();

  /** Each value by its JSON pointer, such as {@code /total/wait/mean}. */
  private final Map<String, String> values = new HashMap<>();

  private StoredRun() {}

  static void write(RunOutcome outcome, String program, String inputs, OutputStream out)
      throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      json.writeStringField("program", program);
      json.writeStringField("inputs", inputs);
      json.writeNumberField("too_wide", outcome.tooWide());
      Json.number(json, "work_lost", outcome.workLost());
      json.writeNumberField("narrowed", outcome.narrowed());
      json.writeBooleanField("limit_reached", outcome.limitReached());
      Json.strings(json, "notes", outcome.notes());
      outcome.methods().write(json);
      Json.threshold(json, outcome.statistics().slowdownThreshold());
      json.writeObjectFieldStart("total");
      Json.statistics(json, outcome.total());
      json.writeEndObject();
      if (outcome.asTraced() != null) {
        json.writeObjectFieldStart("as_traced");
        Json.statistics(json, outcome.asTraced());
        json.writeEndObject();
      }
      json.writeArrayFieldStart("platforms");
      for (Statistics platform : outcome.statistics().platforms()) {
        json.writeStartObject();
        Json.statistics(json, platform);
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
  }

  /** Reads a file, and throws if it is damaged, of another format, or the run of other inputs. */
  static RunOutcome read(byte[] content, String inputs) throws IOException {
    StoredRun stored = new StoredRun();
    try (JsonParser json = FACTORY.createParser(content)) {
      json.nextToken();
      stored.collect(json, "");
    }
    if (stored.number("/format") != FORMAT || !stored.text("/inputs").equals(inputs)) {
      throw new IOException("not this run, in format " + FORMAT);
    }
    return stored.outcome();
  }

  private void collect(JsonParser json, String pointer) throws IOException {
    if (json.isExpectedStartObjectToken()) {
      while (json.nextToken() != JsonToken.END_OBJECT) {
        String name = json.currentName();
        json.nextToken();
        collect(json, pointer + "/" + name);
      }
    } else if (json.isExpectedStartArrayToken()) {
      for (int at = 0; json.nextToken() != JsonToken.END_ARRAY; at++) {
        collect(json, pointer + "/" + at);
      }
    } else {
      values.put(pointer, json.getText());
    }
  }

  private RunOutcome outcome() throws IOException {
    List<Statistics> platforms = new ArrayList<>();
    do {
      platforms.add(statistics("/platforms/" + platforms.size()));
    } while (values.containsKey("/platforms/" + platforms.size() + "/jobs"));
    List<String> notes = new ArrayList<>();
    while (values.containsKey("/notes/" + notes.size())) {
      notes.add(text("/notes/" + notes.size()));
    }
    return new RunOutcome(
        new RunStatistics(statistics("/total"), platforms, slowdownThreshold()),
        (long) number("/too_wide"),
        values.containsKey("/work_lost") ? number("/work_lost") : 0,
        values.containsKey("/narrowed") ? (long) number("/narrowed") : 0,
        Boolean.parseBoolean(text("/limit_reached")),
        notes,
        methods(),
        values.containsKey("/as_traced/jobs") ? statistics("/as_traced") : null);
  }

  private Methods methods() throws IOException {
    List<Methods.Use> uses = new ArrayList<>();
    while (values.containsKey("/methods/" + uses.size() + "/name")) {
      String at = "/methods/" + uses.size();
      uses.add(new Methods.Use(text(at + "/name"), (long) number(at + "/batches"), 1));
    }
    return new Methods(uses);
  }

  private SlowdownThreshold slowdownThreshold() throws IOException {
    double seconds = optional("/slowdown_threshold");
    if (seconds < 0 || seconds * Time.SECOND > Time.MAX) {
      throw new IOException("/slowdown_threshold is out of range");
    }
    return Double.isNaN(seconds)
        ? SlowdownThreshold.DEFAULT
        : new SlowdownThreshold(Math.round(seconds * Time.SECOND));
  }

  private Statistics statistics(String at) throws IOException {
    return new Statistics(
        (int) number(at + "/jobs"),
        (long) number(at + "/processors"),
        number(at + "/makespan"),
        number(at + "/busy"),
        number(at + "/utilization"),
        number(at + "/queue/mean"),
        (int) number(at + "/queue/max"),
        spread(at + "/wait"),
        spread(at + "/response"),
        spread(at + "/bounded_slowdown"),
        new ResourceUse(
            optional(at + "/utilization_up"),
            optional(at + "/gpu_utilization"),
            optional(at + "/memory_utilization"),
            optional(at + "/energy_kwh")),
        predictions(at));
  }

  private @Nullable PredictionError predictions(String at) throws IOException {
    return values.containsKey(at + "/prediction/jobs")
        ? new PredictionError(
            (int) number(at + "/prediction/jobs"),
            number(at + "/prediction/error"),
            number(at + "/prediction/accuracy"),
            number(at + "/prediction/outlived"),
            number(at + "/estimate/error"),
            number(at + "/estimate/accuracy"))
        : null;
  }

  private @Nullable Spread spread(String at) throws IOException {
    return "null".equals(values.get(at))
        ? null
        : new Spread(
            number(at + "/mean"),
            number(at + "/p50"),
            number(at + "/p95"),
            number(at + "/p99"),
            number(at + "/max"));
  }

  private double optional(String pointer) throws IOException {
    return values.containsKey(pointer) ? number(pointer) : Double.NaN;
  }

  private double number(String pointer) throws IOException {
    try {
      return Double.parseDouble(text(pointer));
    } catch (NumberFormatException e) {
      throw new IOException(pointer + " is not a number", e);
    }
  }

  private String text(String pointer) throws IOException {
    String text = values.get(pointer);
    if (text == null) {
      throw new IOException(pointer + " is missing");
    }
    return text;
  }
}
