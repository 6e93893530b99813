package org.gantrysim.workloads.internal.formats.batsim;

import static org.gantrysim.workloads.internal.cleaning.JobRecord.ABSENT;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.gantrysim.engine.Time;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.formats.values.MemorySizes;
import org.gantrysim.workloads.internal.formats.values.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Reads what Batsim has no field for, and only passes on to its scheduler. Version 4 has it among
 * the job's fields, and version 5 in {@code extra_data}. Anyone may put anything there, so a common
 * word with a value of another kind is somebody else's, and is passed over.
 */
final class ExtraFields {
  /** The workload's time 0, in seconds from 1970. */
  static final String START = "unix_start_time";

  static final String ZONE = "time_zone";

  /** The seconds by which the walltime is above the estimate. */
  static final String MARGIN = "walltime_margin";

  static final String WAIT = "recorded_wait";
  static final String MEMORY = "memory_mib";
  static final String DEFERRAL = "release_deferral";
  static final String LIMIT = "given_limit";
  static final String ASKED_WIDTH = "asked_width";
  static final String ASKED_NODES = "asked_nodes";
  static final String CURVE = "speedup_curve";

  private final JsonFactory factory;
  private JobRecord record = new JobRecord();
  private long margin;
  private long limit;

  /** The first fault, which waits so that the parser is not left inside {@code extra_data}. */
  private @Nullable Malformed fault;

  ExtraFields(JsonFactory factory) {
    this.factory = factory;
  }

  void begin(JobRecord job) {
    record = job;
    margin = 0;
    limit = 0;
    fault = null;
  }

  /** Reads the current value: an object, or as Batsim recommends, a string that holds one. */
  void readExtraData(JsonParser json) throws IOException {
    if (json.currentToken() != JsonToken.VALUE_STRING) {
      readObject(json);
      return;
    }
    try (JsonParser inner = factory.createParser(json.getText())) {
      readFreeText(inner);
    }
  }

  private void readFreeText(JsonParser inner) throws IOException {
    try {
      inner.nextToken();
      readObject(inner);
    } catch (JsonProcessingException notJson) {
      // Batsim allows any text here, so there is nothing more to read and nothing wrong.
    }
  }

  private void readObject(JsonParser json) throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      json.skipChildren();
      return;
    }
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      json.nextToken();
      read(key, json);
    }
  }

  /** Reads the current value, which is that of {@code key}. */
  void read(String key, JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token != JsonToken.VALUE_STRING && !token.isNumeric()) {
      json.skipChildren();
      return;
    }
    try {
      switch (key) {
        case "user" -> record.user = json.getText();
        case "partition" -> record.partition = json.getText();
        case "account" -> record.account = json.getText();
        case "qos" -> record.qos = json.getText();
        case "features" -> record.features = json.getText();
        case "reservation" -> record.reservation = json.getText();
        case ASKED_WIDTH -> record.askedWidth = count(json);
        case ASKED_NODES -> record.askedNodes = count(json);
        case DEFERRAL -> record.deferral = seconds(key, json.getText());
        case LIMIT -> limit = seconds(key, json.getText());
        case "nodes" -> record.nodes = count(json);
        case "gpus" -> record.gpus = count(json);
        case MEMORY -> record.memory = MemorySizes.mebibytes(json.getText(), key);
        case WAIT -> record.wait = seconds(key, json.getText());
        case MARGIN -> margin = seconds(key, json.getText());
        case CURVE -> record.speedUp = Numbers.curve(json.getText());
        default -> {}
      }
    } catch (Malformed e) {
      fault = fault == null ? e : fault;
    }
  }

  /** Completes the job, once all its fields are read. */
  void finish() {
    if (fault != null) {
      throw fault;
    }
    if (limit > 0) {
      record.estimate = limit;
    } else if (margin > 0 && record.estimate > margin) {
      record.estimate -= margin;
    }
  }

  private static int count(JsonParser json) throws IOException {
    return json.getText().matches("\\d{1,9}") ? Integer.parseInt(json.getText()) : ABSENT;
  }

  private long seconds(String key, String text) {
    return Numbers.time(Numbers.decimal(text, key, text), Time.SECOND, key, text, record);
  }
}
