package org.gantrysim.policies.internal.queue.slurm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.internal.JobDemand;
import org.gantrysim.engine.internal.Ticket;
import org.jspecify.annotations.Nullable;

/** Turns a job into its entries in the queue, with the defaults of its partitions. */
final class Entries {
  private record LaneKey(@Nullable String partition, int pool) {}

  private final Site site;
  private final SlurmSettings settings;
  private final NodeTable table;
  private final SettingsReview review;
  private final boolean linear;
  private final SlurmSettings accounts;
  private final @Nullable String usualQos;
  private final Map<LaneKey, QueueLane> lanes = new LinkedHashMap<>();
  private final IdentityHashMap<JobDemand.Scope[], Defaults> defaults = new IdentityHashMap<>();

  /** What the jobs of one place have in common. */
  private final class Defaults {
    final QueueLane lane;
    final BitSet nodes;
    final Platform commonest;
    final long limit;
    final long memoryPerCpu;
    final long memoryPerNode;
    final long mostPerCpu;
    final long mostPerNode;
    final long leastMemory;
    final int threads;
    final Set<Integer> sizes;
    final Map<NodeTable.Share, BitSet> eligible = new HashMap<>();

    Defaults(JobDemand.Place place) {
      Partition partition = place.partition();
      int[] platforms = place.scopes()[0].platforms();
      List<Node> kinds =
          Arrays.stream(platforms)
              .mapToObj(index -> site.platforms().get(index).node())
              .filter(Objects::nonNull)
              .toList();
      lane =
          lanes.computeIfAbsent(
              new LaneKey(
                  partition == null ? null : partition.name(), place.isPool() ? platforms[0] : -1),
              key -> lane(partition, key.pool));
      nodes = nodesOf(platforms);
      commonest =
          Arrays.stream(platforms)
              .mapToObj(site.platforms()::get)
              .max(Comparator.comparingInt(Platform::processors))
              .orElseThrow();
      long usual = lane.settings.minutes("DefaultTime", 0);
      limit = usual > 0 || partition == null ? usual : partition.maxTime();
      SlurmSettings memory = levelOf("DefMem");
      memoryPerCpu = memory.memory("DefMemPerCPU");
      memoryPerNode = memory.memory("DefMemPerNode");
      SlurmSettings most = levelOf("MaxMem");
      mostPerCpu = most.memory("MaxMemPerCPU");
      mostPerNode = most.memory("MaxMemPerNode");
      leastMemory = kinds.stream().mapToLong(Node::memory).min().orElse(0);
      threads = Math.max(lane.settings.count("ThreadsPerCore", 1), 1);
      sizes = kinds.stream().map(Node::cpus).collect(Collectors.toSet());
    }

    /** Either of a partition's two keys overrides both of the cluster's. */
    private SlurmSettings levelOf(String stem) {
      boolean own = lane.settings.has(stem + "PerCPU") || lane.settings.has(stem + "PerNode");
      return own ? lane.settings : settings;
    }
  }

  Entries(Site site, SlurmSettings settings, NodeTable table, SettingsReview review) {
    this.site = site;
    this.settings = settings;
    this.table = table;
    this.review = review;
    linear = settings.isLinear();
    accounts = settings.entry("accounts");
    usualQos = settings.entry("qos").names().contains("normal") ? "normal" : null;
  }

  Collection<QueueLane> lanes() {
    return lanes.values();
  }

  List<QueueEntry> of(Ticket submitted) {
    Ticket ticket = withQos(submitted);
    List<QueueEntry> entries = new ArrayList<>(1);
    for (JobDemand.Way way : ticket.demand().ways()) {
      Defaults usual =
          defaults.computeIfAbsent(way.place().scopes(), scopes -> new Defaults(way.place()));
      // Without any limit, the estimate stands in; an endless one would rule out all backfilling.
      long limit =
          ticket.limit() > 0
              ? ticket.limit()
              : usual.limit > 0 ? usual.limit : ticket.demand().estimate;
      QueueEntry entry =
          new QueueEntry(
              ticket, way, usual.lane, limit, evenNodes(ticket.demand(), way, usual.commonest));
      if (!way.place().isPool()) {
        NodeTable.Share share = share(entry, usual);
        if (usual.eligible.size() > 4096) {
          usual.eligible.clear();
        }
        entry.share = share;
        entry.eligible =
            usual.eligible.computeIfAbsent(share, needed -> table.largeEnough(usual.nodes, needed));
      }
      noteUnfollowed(entry, usual);
      entries.add(entry);
    }
    return entries;
  }

  /** A job that names no QOS gets its user's DefaultQOS, or else {@code normal}. */
  private Ticket withQos(Ticket job) {
    if (job.qos() != null || (usualQos == null && accounts.isEmpty())) {
      return job;
    }
    String own = accounts.entry(job.account()).entry("users").entry(job.user()).exact("DefaultQOS");
    return new Ticket(
        job.demand(),
        job.id(),
        job.submit(),
        job.release(),
        job.limit(),
        job.askedWidth(),
        job.askedNodes(),
        job.user(),
        job.account(),
        own.isEmpty() ? usualQos : own,
        job.reservation(),
        job.withdrawal());
  }

  /**
   * Slurm changes some requests on submission. An export shows the result, and other traces do not.
   */
  private void noteUnfollowed(QueueEntry entry, Defaults usual) {
    JobDemand job = entry.demand;
    if (!entry.ticket.runs()) {
      return;
    }
    if (usual.mostPerCpu > 0 && job.memory > usual.mostPerCpu * job.width) {
      review.ignore("MaxMemPerCPU", "jobs that ask for more memory run as they are");
    }
    if (usual.mostPerNode > 0
        && entry.share != null
        && job.memory > 0
        && entry.share.memory() > usual.mostPerNode) {
      review.ignore("MaxMemPerNode", "jobs that ask for more memory run as they are");
    }
    if (job.width % usual.threads != 0) {
      review.ignore("ThreadsPerCore", "a job's processors are not rounded up to whole cores");
    }
    if (job.memory == 0
        && job.nodes == 0
        && usual.leastMemory > 0
        && usual.memoryPerCpu + usual.memoryPerNode > 0) {
      review.ignore(
          usual.memoryPerCpu > 0 ? "DefMemPerCPU" : "DefMemPerNode",
          "a job that names neither memory nor nodes holds no memory");
    }
  }

  /**
   * The nodes over which a job is split evenly, or 0. One with memory or GPUs that names no number
   * takes as many as it would of the commonest kind.
   */
  private static int evenNodes(JobDemand job, JobDemand.Way way, Platform commonest) {
    Node node = commonest.node();
    if (job.nodes > 0 || node == null || (job.memory == 0 && job.gpus == 0)) {
      return job.nodes;
    }
    long nodes =
        Math.max((job.width - 1) / node.cpus(), job.gpus == 0 ? 0 : (job.gpus - 1) / node.gpus());
    nodes = 1 + Math.max(nodes, node.memory() == 0 ? 0 : (job.memory - 1) / node.memory());
    return way.leastNodes() == 1
        ? 1
        : nodes <= Math.min(way.mostNodes(), commonest.nodes()) ? (int) nodes : 0;
  }

  private NodeTable.Share share(QueueEntry entry, Defaults usual) {
    JobDemand job = entry.demand;
    int nodes = Math.max(entry.nodes, 1);
    int cpus = entry.even ? job.width / nodes : 1;
    long memory = (job.memory + nodes - 1) / nodes;
    if (job.memory == 0 && job.nodes > 0) {
      memory =
          Math.min(Math.max(usual.memoryPerCpu * cpus, usual.memoryPerNode), usual.leastMemory);
    }
    // A job that got whole nodes, and more processors than whole cores explain, asked for that.
    boolean surplus = job.width - entry.ticket.askedWidth() >= nodes * usual.threads;
    boolean exclusive =
        linear
            || entry.way.place().wholeNodes()
            || (job.nodes > 0 && surplus && job.width % nodes == 0 && usual.sizes.contains(cpus));
    return new NodeTable.Share(cpus, memory, job.gpus / nodes, exclusive);
  }

  private QueueLane lane(@Nullable Partition partition, int pool) {
    List<Platform> all = site.platforms();
    int[] platforms =
        IntStream.range(0, all.size())
            .filter(
                index ->
                    pool >= 0
                        ? index == pool
                        : all.get(index).node() != null
                            && (partition == null
                                || partition.platforms().contains(all.get(index).name())))
            .toArray();
    return new QueueLane(
        settings,
        partition,
        Arrays.stream(platforms).mapToObj(all::get).toList(),
        nodesOf(platforms));
  }

  private BitSet nodesOf(int[] platforms) {
    BitSet nodes = new BitSet();
    for (int platform : platforms) {
      nodes.set(site.firstNode(platform), site.firstNode(platform + 1));
    }
    return table.ranks(nodes);
  }
}
