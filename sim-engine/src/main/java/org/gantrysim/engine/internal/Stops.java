package org.gantrysim.engine.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;

/** Works out which nodes each outage of a site takes. */
final class Stops {
  private final Site site;
  private final List<Downtime.Stop> stops = new ArrayList<>();
  private final List<Downtime.Stop> overlapping = new ArrayList<>();
  private final Map<String, Integer> nodeNamed = new HashMap<>();

  private Stops(Site site) {
    this.site = site;
  }

  /** In order of their beginnings. */
  static List<Downtime.Stop> of(Site site) {
    Stops all = new Stops(site);
    site.outages().stream().sorted(Comparator.comparingLong(Outage::from)).forEach(all::add);
    return List.copyOf(all.stops);
  }

  private void add(Outage outage) {
    overlapping.removeIf(stop -> stop.to() <= outage.from());
    BitSet named = named(outage.nodes());
    String only = outage.platform();
    for (int index = 0; index < site.platforms().size(); index++) {
      Platform platform = site.platforms().get(index);
      Node node = platform.node();
      if (only != null && site.platformNamed(only) != index) {
        continue;
      }
      BitSet nodes = new BitSet();
      int processors;
      if (node == null) {
        int count =
            outage.count() == 0
                ? platform.processors()
                : Math.min(outage.count(), platform.processors());
        processors = named.isEmpty() ? count : 0;
      } else {
        nodes.set(site.firstNode(index), site.firstNode(index + 1));
        if (!named.isEmpty()) {
          nodes.and(named);
        } else if (outage.count() > 0) {
          keepLastUp(nodes, outage.count());
        }
        processors = nodes.cardinality() * node.cpus();
      }
      if (processors > 0) {
        Downtime.Stop stop =
            new Downtime.Stop(
                outage.from(),
                outage.to(),
                outage.planned(),
                index,
                nodes,
                processors,
                outage.reservation());
        stops.add(stop);
        // An outage of everything leaves no other nodes to choose.
        if (processors < platform.processors()) {
          overlapping.add(stop);
        }
      }
    }
  }

  private void keepLastUp(BitSet nodes, int count) {
    overlapping.forEach(stop -> nodes.andNot(stop.nodes()));
    for (int spare = nodes.cardinality() - count, node = 0; spare > 0; spare--) {
      node = nodes.nextSetBit(node);
      nodes.clear(node);
    }
  }

  private BitSet named(List<String> names) {
    BitSet nodes = new BitSet();
    for (int node = 0;
        !names.isEmpty() && nodeNamed.size() < site.nodeCount() && node < site.nodeCount();
        node++) {
      nodeNamed.putIfAbsent(site.nodeName(node), node);
    }
    for (String name : names) {
      Integer node = nodeNamed.get(name);
      if (node == null || site.platforms().get(site.platformOf(node)).node() == null) {
        throw new InputException(
            "an outage names the node " + SafeText.quote(name) + ", which the site lacks");
      }
      nodes.set(node);
    }
    return nodes;
  }
}
