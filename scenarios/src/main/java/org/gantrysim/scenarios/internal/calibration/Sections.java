package org.gantrysim.scenarios.internal.calibration;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Gates;
import org.gantrysim.policies.internal.QueueWeights;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.scenarios.internal.sites.SiteKeys;
import org.gantrysim.scenarios.internal.sites.SiteText;
import org.gantrysim.scenarios.internal.sites.WeeklyHours;
import org.jspecify.annotations.Nullable;

/** Writes what was learnt into the sections of a site file, after what the site states. */
final class Sections {
  private final SiteDescription stated;
  private final @Nullable ZonedDateTime timeZero;

  /** Without a time zero, the trace has no dates. */
  Sections(SiteDescription stated, @Nullable ZonedDateTime timeZero) {
    this.stated = stated;
    this.timeZero = timeZero;
  }

  Map<String, Object> of(Hypothesis rules, boolean withOrder) {
    Map<String, Object> sections = new LinkedHashMap<>();
    add(sections, "limits", rules.limits().stream().map(Sections::limit).toList());
    add(sections, "hours", rules.hours().stream().map(Sections::hours).toList());
    add(sections, "outages", rules.outages().stream().map(this::outage).toList());
    if (withOrder && !rules.order().equals(QueueWeights.PLAIN)) {
      sections.put("policy", SiteDescription.WEIGHTED_POLICY);
      sections.put("queue", queue(rules.order()));
    }
    return sections;
  }

  private void add(Map<String, Object> sections, String key, List<Map<String, Object>> entries) {
    if (!entries.isEmpty()) {
      sections.put(
          key,
          Stream.concat(
                  stated.tree().get(key) instanceof List<?> own ? own.stream() : Stream.of(),
                  entries.stream())
              .toList());
    }
  }

  private static Map<String, Object> limit(Limit limit) {
    Map<String, Object> entry =
        new LinkedHashMap<>(Map.of("per", limit.per().stream().map(SiteKeys::key).toList()));
    names(entry, limit.only());
    limit.most().forEach((amount, most) -> entry.put(SiteKeys.key(amount), most.toString()));
    return entry;
  }

  private static void names(Map<String, Object> entry, Map<Limit.Key, Set<String>> only) {
    only.forEach((key, names) -> entry.put(SiteKeys.key(key), names.stream().sorted().toList()));
  }

  private static Map<String, Object> hours(ClosedHours rule) {
    Map<String, Object> entry = new LinkedHashMap<>();
    if (rule.longerThan() > 0) {
      entry.put("longer-than", SiteText.duration(rule.longerThan()));
    }
    if (rule.widerThan() > 0) {
      entry.put("wider-than", Integer.toString(rule.widerThan()));
    }
    if (!rule.partitions().isEmpty()) {
      entry.put("partition", List.copyOf(rule.partitions()));
    }
    if (!rule.qos().isEmpty()) {
      entry.put("qos", List.copyOf(rule.qos()));
    }
    entry.put("closed", WeeklyHours.write(rule.closed()));
    return entry;
  }

  private Map<String, Object> outage(Outage outage) {
    Map<String, Object> entry = new LinkedHashMap<>();
    // A loss begins just after a start, and people write whole seconds.
    long whole = (outage.from() + Time.SECOND - 1) / Time.SECOND * Time.SECOND;
    entry.put("from", moment(whole < outage.to() ? whole : outage.from()));
    if (outage.to() < Time.MAX) {
      entry.put("to", moment(outage.to()));
    }
    entry.put("planned", Boolean.toString(outage.planned()));
    String platform = outage.platform();
    if (platform != null) {
      Site site = stated.site();
      entry.put("platform", platform);
      entry.put(
          site.platforms().get(site.platformNamed(platform)).node() == null
              ? "processors"
              : "nodes",
          Integer.toString(outage.count()));
    }
    entry.put("reason", "calibrated");
    return entry;
  }

  /** A date has its offset, so that the file means the same under any --timezone. */
  private String moment(long time) {
    return timeZero == null
        ? Time.seconds(time) + "s"
        : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(Gates.shown(timeZero, time));
  }

  private static Map<String, Object> queue(QueueWeights order) {
    Map<String, Object> block =
        new LinkedHashMap<>(Map.of("reservations", Integer.toString(order.reservations())));
    BiConsumer<String, Double> weight =
        (key, value) -> {
          if (value != 0) {
            block.put(key, Phrases.exact(value));
          }
        };
    weight.accept("age", order.age());
    weight.accept("width-power", order.widthPower());
    weight.accept("time-power", order.timePower());
    weight.accept("width", order.width());
    weight.accept("time-limit", order.timeLimit());
    weight.accept("fair-share", order.fairShare());
    if (order.fairShare() != 0) {
      block.put("half-life", SiteText.duration(order.halfLife()));
    }
    if (!order.bonuses().isEmpty()) {
      block.put(
          "bonuses",
          order.bonuses().stream()
              .map(
                  bonus -> {
                    Map<String, Object> entry = new LinkedHashMap<>();
                    names(entry, bonus.only());
                    entry.put("hours", Phrases.exact(bonus.hours()));
                    return entry;
                  })
              .toList());
    }
    return block;
  }
}
