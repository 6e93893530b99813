package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.policies.internal.QueueWeights;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.slurmconf.HostList;

/** A site for people. */
public final class SiteText {
  private static final int MOST_ROWS = 20;
  private static final int LONGEST_LIST = 56;

  private SiteText() {}

  public static String of(SiteDescription description) {
    Site site = description.site();
    StringBuilder text = new StringBuilder(platforms(site).toText());
    if (!site.partitions().isEmpty()) {
      text.append('\n').append(partitions(site).toText());
    }
    text.append(rules(description, MOST_ROWS));
    SiteHolds holds = description.holds();
    if (holds != null) {
      text.append("Holds         ")
          .append(Phrases.count(holds.count(), "job"))
          .append(", in ")
          .append(SafeText.forTerminal(holds.file()))
          .append('\n');
    }
    if (description.fit() != null) {
      text.append("Calibration   ").append(description.fit().describe()).append('\n');
    }
    for (String setting : description.notModelled()) {
      text.append("Not modelled  ").append(SafeText.forTerminal(setting)).append('\n');
    }
    return text.toString();
  }

  /** The limits, hours, outages, policy and order of the queue. */
  public static String rules(SiteDescription description, int outages) {
    Site site = description.site();
    return section("limit", site.limits(), MOST_ROWS, SiteText::limit, "per", "only", "at most")
        + section("hours", description.hours(), MOST_ROWS, SiteText::hours, "jobs", "do not start")
        + section(
            "outage",
            description.outages(),
            outages,
            SiteText::outage,
            "from",
            "to",
            "takes",
            "kind")
        + "\nPolicy        "
        + SafeText.forTerminal(description.policy())
        + "\n"
        + (site.settings().containsKey("queue") ? queue(QueueWeights.of(site)) : "");
  }

  private static List<String> hours(ClosedHours rule) {
    StringJoiner jobs = new StringJoiner(", ").setEmptyValue("all");
    if (rule.longerThan() > 0) {
      jobs.add("over " + duration(rule.longerThan()));
    }
    if (rule.widerThan() > 0) {
      jobs.add("over " + Phrases.count(rule.widerThan(), "processor"));
    }
    if (!rule.partitions().isEmpty()) {
      jobs.add("in " + String.join(",", rule.partitions()));
    }
    if (!rule.qos().isEmpty()) {
      jobs.add("of QOS " + String.join(",", rule.qos()));
    }
    return List.of(jobs.toString(), String.join(", ", WeeklyHours.write(rule.closed())));
  }

  private static String queue(QueueWeights weights) {
    StringBuilder formula =
        new StringBuilder(weights.age() == 1 ? "" : Phrases.exact(weights.age()) + " x ")
            .append("hours waited")
            .append(power("processors", weights.widthPower()))
            .append(power("hours asked", weights.timePower()))
            .append(term(weights.width(), " x processors"))
            .append(term(weights.timeLimit(), " x hours asked"))
            .append(
                term(
                    -weights.fairShare(),
                    " x the user's share of usage (half-life "
                        + duration(weights.halfLife())
                        + ")"));
    weights
        .bonuses()
        .forEach(
            bonus ->
                formula.append(
                    term(
                        bonus.hours(),
                        " for "
                            + listed(
                                bonus.only(),
                                (key, names) -> String.join(",", new TreeSet<>(names))))));
    return "Priority      "
        + SafeText.forTerminal(formula.toString())
        + "\nReservations  "
        + weights.reservations()
        + "\n";
  }

  private static String power(String base, double exponent) {
    return exponent == 0 ? "" : " x " + base + "^" + Phrases.exact(exponent);
  }

  private static String term(double weight, String what) {
    return weight == 0 ? "" : (weight < 0 ? " - " : " + ") + Phrases.exact(Math.abs(weight)) + what;
  }

  /** As a site file writes it. */
  public static String duration(long time) {
    return Dimension.DURATION.write(BigDecimal.valueOf(time));
  }

  private static Table platforms(Site site) {
    Table table =
        new Table(
            "platform", "nodes", "each has", "processors", "GPUs", "speed", "features", "names");
    for (Platform platform : site.platforms()) {
      Node node = platform.node();
      String speed = platform.speed().toPlainString();
      table.add(
          Cell.text(platform.name()),
          amount(platform.nodes()),
          Cell.text(node == null ? "(a pool)" : contents(node)),
          amount(platform.processors()),
          amount(SiteJson.gpus(platform)),
          Cell.number(speed, speed),
          shortened(node == null ? "" : String.join(",", node.features())),
          shortened(HostList.compress(SiteDescription.nodeNames(platform))));
    }
    Cell blank = Cell.text("");
    return table.add(
        Cell.text("total"),
        amount(SiteJson.total(site, Platform::nodes)),
        blank,
        amount(SiteJson.total(site, Platform::processors)),
        amount(SiteJson.total(site, SiteJson::gpus)),
        blank,
        blank,
        blank);
  }

  private static String contents(Node node) {
    return Phrases.count(node.cpus(), "CPU")
        + (node.memory() == 0 ? "" : ", " + memory(node.memory()))
        + (node.gpus() == 0 ? "" : ", " + Phrases.count(node.gpus(), "GPU"));
  }

  private static Table partitions(Site site) {
    Table table = new Table("partition", "nodes", "max time", "max nodes", "rules", "platforms");
    for (Partition partition : site.partitions()) {
      List<String> rules = new ArrayList<>();
      if (partition.equals(site.defaultPartition())) {
        rules.add("default");
      }
      if (partition.wholeNodes()) {
        rules.add("whole nodes");
      }

      table.add(
          Cell.text(partition.name()),
          amount(SiteJson.nodes(site, partition)),
          partition.maxTime() == 0 ? Cell.NONE : Cell.text(duration(partition.maxTime())),
          amount(partition.maxNodes()),
          Cell.text(String.join(", ", rules)),
          shortened(String.join(",", partition.platforms())));
    }
    return table;
  }

  /** The first rows of a list, each with the index by which --set reaches it. */
  private static <T> String section(
      String noun, List<T> items, int most, Function<T, List<String>> row, String... headings) {
    Table table = new Table(Stream.concat(Stream.of(noun), Stream.of(headings)).toList());
    for (int at = 0; at < Math.min(items.size(), most); at++) {
      table.add(
          Stream.concat(
                  Stream.of(Cell.count(at)),
                  row.apply(items.get(at)).stream().map(SiteText::shortened))
              .toList());
    }
    String rest =
        items.size() <= most
            ? ""
            : "and "
                + Phrases.count(items.size() - most)
                + " more; the file of --out has them all\n";
    return items.isEmpty() ? "" : "\n" + table.toText() + rest;
  }

  private static List<String> limit(Limit limit) {
    return List.of(
        limit.per().stream().map(SiteKeys::key).collect(Collectors.joining(", ")),
        listed(limit.only(), (key, names) -> String.join(",", names)),
        listed(
            limit.most(),
            (key, most) -> key == Limit.Amount.MEMORY ? memory(most) : Phrases.count(most)));
  }

  private static <K extends Enum<K>, V> String listed(
      Map<K, V> values, BiFunction<K, V, String> shown) {
    return values.entrySet().stream()
        .map(it -> SiteKeys.key(it.getKey()) + " " + shown.apply(it.getKey(), it.getValue()))
        .collect(Collectors.joining(", "));
  }

  private static List<String> outage(DatedOutage outage) {
    Outage takes = outage.takes();
    String what =
        !takes.nodes().isEmpty()
            ? HostList.compress(takes.nodes())
            : takes.platform() == null
                ? "everything"
                : (takes.count() == 0 ? "all" : takes.count()) + " of " + takes.platform();
    return List.of(
        outage.from(),
        outage.to() == null ? "the end" : outage.to(),
        what,
        (takes.planned() ? "planned" : "unplanned")
            + (outage.takes().reservation() == null
                ? ""
                : ", for the jobs of reservation " + outage.takes().reservation())
            + (outage.reason() == null ? "" : ": " + outage.reason()));
  }

  private static String memory(long mebibytes) {
    return Dimension.MEMORY.write(BigDecimal.valueOf(mebibytes));
  }

  private static Cell amount(long count) {
    return count == 0 ? Cell.NONE : Cell.count(count);
  }

  private static Cell shortened(String text) {
    return Cell.text(
        text.length() <= LONGEST_LIST ? text : text.substring(0, LONGEST_LIST - 3) + "...");
  }
}
