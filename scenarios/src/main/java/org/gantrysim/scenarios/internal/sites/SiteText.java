package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.slurmconf.HostList;

/** A site for people. */
public final class SiteText {
  private static final int MOST_ROWS = 20;
  private static final int LONGEST_LIST = 48;

  private SiteText() {}

  public static String of(SiteDescription description) {
    Site site = description.site();
    StringBuilder text = new StringBuilder(platforms(site).toText());
    if (!site.partitions().isEmpty()) {
      text.append('\n').append(partitions(site).toText());
    }
    text.append(section("limit", site.limits(), SiteText::limit, "per", "only", "at most"));
    text.append(
        section("outage", description.outages(), SiteText::outage, "from", "to", "takes", "kind"));
    text.append("\nPolicy        ").append(SafeText.forTerminal(description.policy())).append('\n');
    for (String setting : description.notModelled()) {
      text.append("Not modelled  ").append(SafeText.forTerminal(setting)).append('\n');
    }
    return text.toString();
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
      String time = Dimension.DURATION.write(BigDecimal.valueOf(partition.maxTime()));
      table.add(
          Cell.text(partition.name()),
          amount(SiteJson.nodes(site, partition)),
          partition.maxTime() == 0 ? Cell.NONE : Cell.text(time),
          amount(partition.maxNodes()),
          Cell.text(String.join(", ", rules)),
          shortened(String.join(",", partition.platforms())));
    }
    return table;
  }

  /** The first rows of a list, each with the index by which --set reaches it. */
  private static <T> String section(
      String noun, List<T> items, Function<T, List<String>> row, String... headings) {
    Table table = new Table(Stream.concat(Stream.of(noun), Stream.of(headings)).toList());
    for (int at = 0; at < Math.min(items.size(), MOST_ROWS); at++) {
      table.add(
          Stream.concat(
                  Stream.of(Cell.count(at)),
                  row.apply(items.get(at)).stream().map(SiteText::shortened))
              .toList());
    }
    String rest =
        items.size() <= MOST_ROWS
            ? ""
            : "and " + Phrases.count(items.size() - MOST_ROWS) + " more; --out writes them all\n";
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
