package org.gantrysim.scenarios.internal.sites;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.QueueWeights;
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
          rules(json, description);
          SiteHolds holds = description.holds();
          json.writeNumberField("holds", holds == null ? 0 : holds.count());
          json.writeStringField(
              "verdict", description.fit() == null ? null : description.fit().verdict());
          Json.strings(json, "not_modelled", description.notModelled());
        });
  }

  /** The fields for the limits, hours, outages, policy and order of the queue. */
  private static void rules(JsonGenerator json, SiteDescription description) throws IOException {
    Site site = description.site();
    json.writeArrayFieldStart("limits");
    for (Limit limit : site.limits()) {
      json.writeStartObject();
      SiteFields.limit(json, limit);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("hours");
    for (ClosedHours hours : description.hours()) {
      json.writeStartObject();
      Json.decimal(json, "longer_than", Time.seconds(hours.longerThan()));
      json.writeNumberField("wider_than", hours.widerThan());
      Json.strings(json, "partition", List.copyOf(hours.partitions()));
      Json.strings(json, "qos", List.copyOf(hours.qos()));
      Json.strings(json, "closed", WeeklyHours.write(hours.closed()));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("outages");
    for (DatedOutage outage : description.outages()) {
      outage(json, site, outage);
    }
    json.writeEndArray();
    json.writeStringField("policy", description.policy());
    if (site.settings().containsKey("queue")) {
      queue(json, QueueWeights.of(site));
    }
  }

  private static void queue(JsonGenerator json, QueueWeights weights) throws IOException {
    json.writeObjectFieldStart("queue");
    json.writeNumberField("reservations", weights.reservations());
    Json.number(json, "age", weights.age());
    Json.number(json, "width", weights.width());
    Json.number(json, "time_limit", weights.timeLimit());
    Json.number(json, "fair_share", weights.fairShare());
    Json.decimal(json, "half_life", Time.seconds(weights.halfLife()));
    Json.number(json, "width_power", weights.widthPower());
    Json.number(json, "time_power", weights.timePower());
    json.writeArrayFieldStart("bonuses");
    for (QueueWeights.Bonus bonus : weights.bonuses()) {
      json.writeStartObject();
      for (Map.Entry<Limit.Key, Set<String>> only : bonus.only().entrySet()) {
        Json.strings(json, SiteKeys.key(only.getKey()), only.getValue().stream().sorted().toList());
      }
      Json.number(json, "hours", bonus.hours());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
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
