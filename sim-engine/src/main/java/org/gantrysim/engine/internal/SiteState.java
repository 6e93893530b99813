package org.gantrysim.engine.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.jspecify.annotations.Nullable;

/**
 * A site during a run: what is free, what the limits count and what is down. It keeps the rules.
 */
public final class SiteState {
  /** Every hour of the week comes within that time, even if the clocks change. */
  private static final long TWO_WEEKS = 14 * Time.DAY;

  private final Site site;
  private final Workload jobs;
  private final Demands demands;
  private final Downtime downtime;
  private final Gates gates;
  private final Capacity capacity;
  private final @Nullable JobDemand[] present;
  private int unseenChanges;

  /** How Gantry's own policies reach the state, which the supported API does not show. */
  public abstract static class Holder {
    protected abstract SiteState state();
  }

  public SiteState(Site site, Workload jobs) {
    this.site = site;
    this.jobs = jobs;
    this.gates = new Gates(site, jobs);
    this.demands = new Demands(site, jobs, gates);
    this.downtime = new Downtime(site);
    this.capacity = new Capacity(site, downtime);
    this.present = new JobDemand[jobs.size()];
  }

  public static SiteState of(Holder simulation) {
    return simulation.state();
  }

  /** What makes the site more than pools, such as "nodes, limits". */
  public String beyondPools() {
    StringJoiner parts = new StringJoiner(", ");
    List<Node> nodes =
        site.platforms().stream().map(Platform::node).filter(Objects::nonNull).toList();
    List<String> names =
        List.of(
            "nodes", "memory", "GPUs", "partitions", "limits", "outages", "closed hours", "holds");
    List<Boolean> has =
        List.of(
            site.hasNodes(),
            nodes.stream().anyMatch(node -> node.memory() > 0),
            nodes.stream().anyMatch(node -> node.gpus() > 0),
            !site.partitions().isEmpty(),
            !site.limits().isEmpty(),
            !site.outages().isEmpty(),
            !site.hours().isEmpty(),
            site.holds() != null);
    IntStream.range(0, names.size()).filter(has::get).forEach(part -> parts.add(names.get(part)));
    return parts.toString();
  }

  public Gates gates() {
    return gates;
  }

  /** Moves the outages, holds and hours on. */
  public void advanceTo(long time) {
    downtime.advanceTo(time);
    if (gates.nextChange() < time) {
      // Hours that turned while no job waited are no news to the job that comes next.
      int before = gates.changes();
      gates.advanceTo(time - 1);
      unseenChanges += gates.changes() - before;
    }
    gates.advanceTo(time);
  }

  /** When one of them next begins or ends. Holds and hours matter only while jobs wait. */
  public long nextChange(boolean jobsWait) {
    return Math.min(downtime.nextChange(), jobsWait ? gates.nextChange() : Long.MAX_VALUE);
  }

  /** Whether an outage or a hold is still to end. */
  public boolean awaitsAnEnd() {
    return Math.min(downtime.nextChange(), gates.nextHoldEnd()) != Long.MAX_VALUE;
  }

  /** Whether, after so long without any other event, time alone can bring nothing new. */
  public boolean isSettled(long idle) {
    return !awaitsAnEnd() && (site.hours().isEmpty() || idle > TWO_WEEKS);
  }

  /**
   * A number that grows whenever an outage begins or ends, and with the holds and hours of waiting
   * jobs.
   */
  public int changes() {
    return downtime.changes() + gates.changes() - unseenChanges;
  }

  public Downtime downtime() {
    return downtime;
  }

  /** What is free now. Only the engine takes from it. */
  public Capacity capacity() {
    return capacity;
  }

  /** The demand of a job that waits or runs. */
  public JobDemand demand(int job) {
    JobDemand demand = present[job];
    if (demand == null) {
      demand = demands.of(job);
      present[job] = demand;
    }
    return demand;
  }

  public Ticket ticket(int job) {
    return Ticket.of(jobs, demand(job), Long.MAX_VALUE);
  }

  /** The jobs that were withdrawn while they waited, in order of release. */
  public Iterator<Ticket> withdrawn() {
    Workload others = jobs.withdrawn();
    if (others == null) {
      return Collections.emptyIterator();
    }
    Demands theirs = demands.of(others);
    return IntStream.range(0, others.size())
        .mapToObj(
            job -> Ticket.of(others, theirs.of(job), others.release(job) + others.runtime(job)))
        .iterator();
  }

  /** The demand of a moldable job on another width. */
  public JobDemand demand(int job, int width) {
    return width == demand(job).width ? demand(job) : demands.of(job, width);
  }

  public @Nullable String whyUnfit(int job) {
    return demands.whyUnfit(job);
  }

  /** The idle processors of a platform that are up. */
  public int free(int platform, long now) {
    if (site.platforms().get(platform).node() == null) {
      return capacity.poolOffer(platform, now, now);
    }
    int free = capacity.onPlatform(platform);
    BitSet closed = downtime.closed(now, now);
    for (int node = closed.nextSetBit(site.firstNode(platform));
        node >= 0 && node < site.firstNode(platform + 1);
        node = closed.nextSetBit(node + 1)) {
      free -= capacity.processors(node);
    }
    return free;
  }

  public int freeOnNode(int node, long now) {
    int platform = capacity.platformOf(node);
    return site.platforms().get(platform).node() == null
        ? free(platform, now)
        : downtime.closed(now, now).get(node) ? 0 : capacity.processors(node);
  }

  /** Where a job would start now on one platform alone, or null. */
  public @Nullable Allocation placeOn(JobDemand job, int platform, long now) {
    JobDemand.Scope scope =
        new JobDemand.Scope(new int[] {platform}, site.platforms().get(platform));
    for (JobDemand.Way way : job.ways) {
      boolean open =
          Arrays.binarySearch(way.place().scopes()[0].platforms(), platform) >= 0
              && !job.isHeld(way);
      Allocation found = open ? capacity.place(job, way, scope, now) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The platform that holds most of an allocation's processors, and the first on a tie. */
  public int mainPlatform(Allocation allocation) {
    int main = capacity.platformOf(allocation.node(0));
    if (allocation.size() > 1) {
      int[] held = new int[site.platforms().size()];
      for (int i = 0; i < allocation.size(); i++) {
        held[capacity.platformOf(allocation.node(i))] += allocation.processors(i);
      }
      for (int platform = held.length - 1; platform >= 0; platform--) {
        main = held[platform] >= held[main] ? platform : main;
      }
    }
    return main;
  }

  /** The rule that starting a job there and now would break, or null. */
  public @Nullable String objection(JobDemand job, Allocation allocation, long now) {
    JobDemand.Way way = null;
    long processors = 0;
    for (int i = 0; i < allocation.size(); i++) {
      int node = allocation.node(i);
      if (node < 0 || node >= site.nodeCount() || allocation.processors(i) <= 0) {
        return "there is no node " + node + ", or it gets no processor there";
      }
      JobDemand.Way here = job.wayOf(allocation.partition(), capacity.platformOf(node));
      if (here == null || (way != null && !way.place().equals(here.place()))) {
        return here == null
            ? "it may not use " + site.nodeName(node) + " in that partition"
            : "a job cannot span a pool and another platform";
      }
      way = here;
      processors += allocation.processors(i);
    }
    if (way == null || processors != job.width || repeatsANode(allocation)) {
      return "it needs " + job.width + " processors, on nodes that are each named once";
    }
    if (job.isHeld(way)) {
      return job.isLimited(way) ? "a limit holds it" : "it is held, or the hour is closed to it";
    }
    long until = now + capacity.duration(job, allocation);
    if (!way.place().isPool()) {
      return objectionOnNodes(job, allocation, downtime.closed(now, until, job.reservation));
    }
    int offer = capacity.poolOffer(capacity.platformOf(allocation.node(0)), now, until);
    return offer >= job.width
        ? null
        : "it needs "
            + job.width
            + " processors, and "
            + site.nodeName(allocation.node(0))
            + " has "
            + offer
            + " idle";
  }

  private @Nullable String objectionOnNodes(JobDemand job, Allocation allocation, BitSet closed) {
    Partition partition = allocation.partition();
    int nodes = allocation.size();
    if (partition != null && partition.maxNodes() > 0 && nodes > partition.maxNodes()) {
      return "its partition allows " + partition.maxNodes() + " nodes";
    }
    for (int i = 0; i < nodes; i++) {
      int node = allocation.node(i);
      int extra = allocation.processors(i) - job.width / nodes;
      if (job.nodes > 0 && (nodes != job.nodes || extra < 0 || extra > 1)) {
        return "it needs " + job.nodes + " nodes, with its processors split evenly";
      }
      if (closed.get(node)) {
        return site.nodeName(node)
            + " has an outage now, or a planned one before the job's estimate ends";
      }
      if (Math.max(capacity.held(allocation, i), allocation.processors(i))
              > capacity.processors(node)
          || allocation.memoryShare(job.memory) > capacity.memory(node)
          || allocation.gpuShare(i, job.gpus) > capacity.gpus(node)) {
        return site.nodeName(node) + " has too few processors, GPUs or too little memory free";
      }
    }
    return null;
  }

  private static boolean repeatsANode(Allocation allocation) {
    int[] nodes = new int[allocation.size() > 1 ? allocation.size() : 0];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = allocation.node(i);
    }
    Arrays.sort(nodes);
    for (int i = 1; i < nodes.length; i++) {
      if (nodes[i] == nodes[i - 1]) {
        return true;
      }
    }
    return false;
  }

  public void start(JobDemand job, Allocation allocation, long start) {
    present[job.job] = job;
    capacity.take(job, allocation, start + capacity.duration(job, allocation));
    count(job, allocation, 1);
  }

  public void finish(int index, Allocation allocation, long start) {
    JobDemand job = demand(index);
    present[index] = null;
    capacity.release(job, allocation, start + capacity.duration(job, allocation));
    count(job, allocation, -1);
  }

  private void count(JobDemand job, Allocation allocation, int sign) {
    JobDemand.Way way = job.wayOf(allocation.partition(), capacity.platformOf(allocation.node(0)));
    for (Quota quota : Objects.requireNonNull(way).quotas()) {
      quota.count(job, allocation, sign);
    }
  }
}
