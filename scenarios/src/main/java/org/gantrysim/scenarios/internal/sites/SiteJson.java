package org.gantrysim.scenarios.internal.sites;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.function.ToLongFunction;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.SiteFields;
import org.gantrysim.scenarios.internal.slurmconf.HostList;

/** A site for scripts. Memory is in MiB, and times are in seconds. */
public final class SiteJson {
  private SiteJson() {}

  public static String of(SiteDescription description) {
    Site site = description.site();
    return Json.document(
        json -> {
          json.writeNumberField("nodes", total(site, Platform::nodes));
          json.writeNumberField("cpus", total(site, Platform::processors));
          json.writeNumberField("gpus", total(site, SiteJson::gpus));
          json.writeArrayFieldStart("platforms");
          for (Platform platform : site.platforms()) {
            platform(json, platform);
          }
          json.writeEndArray();
          json.writeArrayFieldStart("partitions");
          for (Partition partition : site.partitions()) {
            partition(json, site, partition);
          }
          json.writeEndArray();
          json.writeArrayFieldStart("limits");
          for (Limit limit : site.limits()) {
            json.writeStartObject();
            SiteFields.limit(json, limit);
            json.writeEndObject();
          }
          json.writeEndArray();
          json.writeArrayFieldStart("outages");
          for (DatedOutage outage : description.outages()) {
            outage(json, site, outage);
          }
          json.writeEndArray();
          json.writeStringField("policy", description.policy());
          Json.strings(json, "not_modelled", description.notModelled());
        });
  }

  static long total(Site site, ToLongFunction<Platform> amount) {
    return site.platforms().stream().mapToLong(amount).sum();
  }

  static long gpus(Platform platform) {
    Node node = platform.node();
    return node == null ? 0 : (long) platform.nodes() * node.gpus();
  }

  static long nodes(Site site, Partition partition) {
    return total(site, it -> partition.platforms().contains(it.name()) ? it.nodes() : 0);
  }

  private static void platform(JsonGenerator json, Platform platform) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", platform.name());
    json.writeNumberField("processors", platform.processors());
    Json.decimal(json, "speed", platform.speed().toPlainString());
    Node node = platform.node();
    if (node != null) {
      SiteFields.nodes(json, platform.nodes(), node);
      json.writeStringField("names", HostList.compress(SiteDescription.nodeNames(platform)));
      json.writeNumberField("weight", node.weight());
    }
    Json.number(json, "cost", platform.cost());
    Json.number(json, "idle_watts", platform.idleWatts());
    Json.number(json, "busy_watts", platform.busyWatts());
    json.writeEndObject();
  }

  private static void partition(JsonGenerator json, Site site, Partition partition)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("name", partition.name());
    Json.strings(json, "platforms", partition.platforms());
    json.writeNumberField("nodes", nodes(site, partition));
    ceiling(json, "max_time", partition.maxTime() / (double) Time.SECOND);
    ceiling(json, "max_nodes", partition.maxNodes());
    json.writeBooleanField("whole_nodes", partition.wholeNodes());
    json.writeBooleanField("default", partition.equals(site.defaultPartition()));
    json.writeEndObject();
  }

  private static void ceiling(JsonGenerator json, String name, double most) throws IOException {
    Json.number(json, name, most == 0 ? Double.NaN : most);
  }

  private static void outage(JsonGenerator json, Site site, DatedOutage outage) throws IOException {
    Outage takes = outage.takes();
    String platform = takes.platform();
    json.writeStartObject();
    json.writeStringField("from", outage.from());
    json.writeStringField("to", outage.to());
    json.writeBooleanField("planned", takes.planned());
    json.writeStringField("platform", platform);
    if (platform != null && takes.count() > 0) {
      boolean isPool = site.platforms().get(site.platformNamed(platform)).node() == null;
      json.writeNumberField(isPool ? "processors" : "nodes", takes.count());
    } else if (!takes.nodes().isEmpty()) {
      json.writeStringField("hosts", HostList.compress(takes.nodes()));
    }
    json.writeStringField("reservation", outage.takes().reservation());
    json.writeStringField("reason", outage.reason());
    json.writeEndObject();
  }
}
