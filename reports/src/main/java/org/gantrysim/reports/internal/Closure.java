package org.gantrysim.reports.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.internal.Downtime;

/**
 * A time in which the same part of a platform is down, for one outage or several.
 *
 * @param nodes those that are down, numbered across the site; none on a pool
 */
public record Closure(long from, long to, int platform, BitSet nodes, int processors) {
  /** For each platform, its closures within a period, in order. They do not overlap. */
  public static List<List<Closure>> within(Site site, long from, long to) {
    List<List<Closure>> closures = new ArrayList<>();
    site.platforms().forEach(platform -> closures.add(new ArrayList<>()));
    Downtime downtime = new Downtime(site);
    for (long time = from; time < to; time = downtime.nextChange()) {
      downtime.advanceTo(time);
      Map<Integer, List<Downtime.Stop>> active =
          downtime.active().stream().collect(Collectors.groupingBy(Downtime.Stop::platform));
      for (List<Downtime.Stop> stops : active.values()) {
        Closure closure = of(site, stops, time, Math.min(downtime.nextChange(), to));
        closures.get(closure.platform).add(closure);
      }
    }
    return closures;
  }

  private static Closure of(Site site, List<Downtime.Stop> stops, long from, long to) {
    int index = stops.get(0).platform();
    Platform platform = site.platforms().get(index);
    BitSet nodes = new BitSet();
    stops.forEach(stop -> nodes.or(stop.nodes()));
    long processors =
        platform.nodes() > 0
            ? (long) nodes.cardinality() * (platform.processors() / platform.nodes())
            : stops.stream().mapToLong(Downtime.Stop::processors).sum();
    return new Closure(from, to, index, nodes, (int) Math.min(processors, platform.processors()));
  }
}
