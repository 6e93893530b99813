package org.gantrysim.reports.internal.run;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.SiteFields;

/**
 * The site as the run had it, so that a script can check jobs.csv. Times are on the trace's clock.
 */
final class SiteSnapshot {
  private SiteSnapshot() {}

  static void write(JsonGenerator json, Site site) throws IOException {
    json.writeObjectFieldStart("site");
    objects(json, "platforms", site.platforms(), platform -> out -> platform(out, platform));
    objects(json, "partitions", site.partitions(), partition -> out -> partition(out, partition));
    objects(json, "limits", site.limits(), limit -> out -> SiteFields.limit(out, limit));
    objects(json, "outages", site.outages(), outage -> out -> outage(out, outage));
    json.writeEndObject();
  }

  private static <T> void objects(
      JsonGenerator json, String name, List<T> items, Function<T, Json.Fields> fields)
      throws IOException {
    Json.objects(json, name, items.stream().map(fields).toList());
  }

  private static void platform(JsonGenerator json, Platform platform) throws IOException {
    json.writeStringField("name", platform.name());
    Node node = platform.node();
    if (node != null) {
      SiteFields.nodes(json, platform.nodes(), node);
      Json.strings(json, "names", PlatformTables.givenNames(platform));
    }
    Json.optional(json, "idle_watts", platform.idleWatts());
    Json.optional(json, "busy_watts", platform.busyWatts());
  }

  private static void partition(JsonGenerator json, Partition partition) throws IOException {
    json.writeStringField("name", partition.name());
    Json.strings(json, "platforms", partition.platforms());
    Json.decimal(json, "max_time", Time.seconds(partition.maxTime()));
    json.writeNumberField("max_nodes", partition.maxNodes());
    json.writeBooleanField("whole_nodes", partition.wholeNodes());
    json.writeBooleanField("default", partition.isDefault());
  }

  private static void outage(JsonGenerator json, Outage outage) throws IOException {
    Json.decimal(json, "from", Time.seconds(outage.from()));
    Json.decimal(json, "to", Time.seconds(outage.to()));
    json.writeBooleanField("planned", outage.planned());
    json.writeStringField("platform", outage.platform());
    json.writeNumberField("count", outage.count());
    Json.strings(json, "hosts", outage.nodes());
    json.writeStringField("reservation", outage.reservation());
  }
}
