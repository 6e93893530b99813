package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Node;

/** The JSON fields that a run's summary and {@code gantry site} both give for a site. */
public final class SiteFields {
  private SiteFields() {}

  public static void nodes(JsonGenerator json, int count, Node node) throws IOException {
    json.writeNumberField("nodes", count);
    json.writeNumberField("cpus", node.cpus());
    json.writeNumberField("memory", node.memory());
    json.writeNumberField("gpus", node.gpus());
    Json.strings(json, "features", node.features());
  }

  public static void limit(JsonGenerator json, Limit limit) throws IOException {
    Json.strings(json, "per", limit.per().stream().map(SiteFields::key).toList());
    for (Map.Entry<Limit.Key, Set<String>> only : limit.only().entrySet()) {
      Json.strings(json, key(only.getKey()), List.copyOf(only.getValue()));
    }
    for (Map.Entry<Limit.Amount, Long> most : limit.most().entrySet()) {
      json.writeNumberField(key(most.getKey()), most.getValue());
    }
  }

  private static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
