package org.gantrysim.scenarios.internal.sites;

import static org.gantrysim.scenarios.internal.sites.SiteChanges.list;
import static org.gantrysim.scenarios.internal.sites.SiteChanges.map;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.scenarios.internal.slurmconf.HostList;

/**
 * Brings a changed site's node names and outages in line with the new sizes of its platforms. An
 * outage of everything still takes everything, and a partial one keeps its count.
 */
final class Resizing {
  /** Larger platforms are refused later, and must not be named node by node first. */
  private static final int MOST_NODES = 1 << 22;

  private final Map<String, Object> tree;
  private final Set<String> taken = new HashSet<>();
  private final List<Object> outages;

  private Resizing(Site before, Map<String, Object> tree) {
    this.tree = tree;
    this.outages = list(tree.get("outages"));
    before.platforms().forEach(platform -> taken.addAll(SiteDescription.nodeNames(platform)));
  }

  static void follow(Site before, Map<String, Object> tree) {
    Resizing resizing = new Resizing(before, tree);
    resizing.unnameEverything();
    before.platforms().forEach(resizing::resize);
  }

  /** An outage that lists every node is one of everything, whatever is added. */
  private void unnameEverything() {
    boolean hasPools =
        map(tree.get("platforms")).values().stream()
            .anyMatch(it -> map(it).containsKey("processors"));
    for (Object outage : outages) {
      Set<String> hosts = hosts(map(outage));
      if (!hasPools && !hosts.isEmpty() && hosts.equals(taken)) {
        map(outage).remove("hosts");
      }
    }
  }

  private void resize(Platform platform) {
    Map<String, Object> entry = map(map(tree.get("platforms")).get(platform.name()));
    boolean isPool = platform.node() == null;
    String key = isPool ? "processors" : "nodes";
    int old = isPool ? platform.processors() : platform.nodes();
    int size = count(entry, key, old);
    if (size == old || (!isPool && size > MOST_NODES)) {
      return;
    }
    List<String> before = SiteDescription.nodeNames(platform);
    List<String> after = isPool ? before : rename(platform.name(), entry, before, size);
    for (Object item : List.copyOf(outages)) {
      Map<String, Object> outage = map(item);
      if (platform.name().equals(outage.get("platform")) && count(outage, key, 0) > size) {
        outage.put(key, Integer.toString(size));
      } else if (outage.containsKey("hosts") && !isPool) {
        moveHosts(outage, platform.name(), before, after);
      }
    }
  }

  /** The first nodes stay. New ones are named after the platform, past any name that is taken. */
  private List<String> rename(
      String platform, Map<String, Object> entry, List<String> before, int size) {
    List<String> given =
        entry.get("names") instanceof String names ? HostList.expand(names) : List.of();
    List<String> names = new ArrayList<>(given.subList(0, Math.min(given.size(), size)));
    boolean mustList = given.size() > size;
    for (int number = names.size() + 1; names.size() < size; number++) {
      String name = platform + number;
      boolean isOwn = names.size() < before.size() && before.get(names.size()).equals(name);
      if (isOwn || taken.add(name)) {
        names.add(name);
      } else {
        mustList = true;
      }
    }
    if (mustList) {
      entry.put("names", HostList.compress(names));
    }
    return names;
  }

  private void moveHosts(
      Map<String, Object> outage, String platform, List<String> before, List<String> after) {
    Set<String> hosts = hosts(outage);
    long count = before.stream().filter(hosts::contains).count();
    if (count == 0) {
      return;
    }
    Set<String> kept = new HashSet<>(after);
    before.stream().filter(node -> !kept.contains(node)).forEach(hosts::remove);
    long missing = Math.min(count, after.size()) - after.stream().filter(hosts::contains).count();
    // The failure of a platform's only node says nothing about the nodes that join it.
    if (count == before.size() && count > 1) {
      hosts.addAll(after);
    } else if (missing > 0) {
      // A number, so that the engine picks nodes which no other outage has at the time.
      Map<String, Object> rest = hosts.isEmpty() ? outage : new LinkedHashMap<>(outage);
      rest.remove("hosts");
      rest.put("platform", platform);
      rest.put("nodes", Long.toString(missing));
      if (hosts.isEmpty()) {
        return;
      }
      outages.add(rest);
    }
    outage.put("hosts", HostList.compress(List.copyOf(hosts)));
  }

  private static Set<String> hosts(Map<String, Object> outage) {
    return new LinkedHashSet<>(
        outage.get("hosts") instanceof String hosts ? HostList.expand(hosts) : List.of());
  }

  private static int count(Map<String, Object> entry, String key, int absent) {
    return entry.get(key) instanceof String text ? Dimension.COUNT.read(text).intValue() : absent;
  }
}
