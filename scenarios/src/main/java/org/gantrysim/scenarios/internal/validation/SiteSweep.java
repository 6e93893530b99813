package org.gantrysim.scenarios.internal.validation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.Placement;

/** Follows a schedule in time, and checks the rules of a site that concern jobs together. */
final class SiteSweep {
  private final Site site;
  private final Workload jobs;
  private final NodeHistory[] nodes;
  private final Tallies tallies;
  private final BiConsumer<Placement, String> faults;

  SiteSweep(
      Site site, Workload jobs, Berths berths, long origin, BiConsumer<Placement, String> faults) {
    this.site = site;
    this.jobs = jobs;
    this.faults = faults;
    this.tallies = new Tallies(site.limits(), jobs);
    this.nodes = new NodeHistory[site.nodeCount()];
    Arrays.setAll(
        nodes,
        node ->
            new NodeHistory(
                site.nodeName(node), site.platforms().get(site.platformOf(node)), origin));
    long[] takenUntil = new long[nodes.length];
    Arrays.fill(takenUntil, Long.MIN_VALUE);
    for (Outage outage :
        site.outages().stream().sorted(Comparator.comparingLong(Outage::from)).toList()) {
      for (int platform = 0; platform < site.platforms().size(); platform++) {
        int[] taken = taken(outage, platform, berths, takenUntil);
        for (int node : taken) {
          nodes[node].add(outage);
          if (taken.length < site.platforms().get(platform).nodes()) {
            takenUntil[node] = Math.max(takenUntil[node], outage.to());
          }
        }
      }
    }
  }

  /** A partial outage takes the last nodes that no earlier partial one has. */
  private int[] taken(Outage outage, int platform, Berths berths, long[] takenUntil) {
    int first = site.firstNode(platform);
    int end = site.firstNode(platform + 1);
    if (outage.platform() != null && site.platformNamed(outage.platform()) != platform) {
      return new int[0];
    }
    if (!outage.nodes().isEmpty()) {
      return outage.nodes().stream()
          .mapToInt(berths::node)
          .filter(node -> node >= first && node < end)
          .distinct()
          .toArray();
    }
    return IntStream.iterate(end - 1, node -> node >= first, node -> node - 1)
        .filter(node -> outage.count() == 0 || takenUntil[node] <= outage.from())
        .limit(outage.count() == 0 ? nodes.length : outage.count())
        .toArray();
  }

  void start(Run run) {
    if (site.isPools()) {
      return;
    }
    Consumer<String> own =
        problem ->
            faults.accept(run.row(), "starts at " + Time.seconds(run.start()) + " and " + problem);
    String reservation = jobs.reservation(run.job());
    run.berth().shares().forEach(share -> nodes[share.node()].start(run, share, reservation, own));
    tallies.start(run, own);
  }

  void finish(Run run) {
    if (site.isPools()) {
      return;
    }
    run.berth().shares().forEach(share -> nodes[share.node()].finish(run, share));
    tallies.finish(run);
  }

  /**
   * The processor-seconds of a platform that were down and held by no job, once all have finished.
   */
  double downTime(int platform, long end) {
    return IntStream.range(site.firstNode(platform), site.firstNode(platform + 1))
            .mapToDouble(node -> nodes[node].downTimeUntil(end))
            .sum()
        / Time.SECOND;
  }
}
