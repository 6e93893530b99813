package org.gantrysim.engine.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.jspecify.annotations.Nullable;

/** Works out what each job of a workload asks of a site, and where the site's rules let it run. */
public final class Demands {
  /** A job without a limit of its own is ended a moment after the partition's. */
  private static final long MOST_GRACE = Time.MINUTE;

  private record Wish(@Nullable String partitions, @Nullable String features, boolean gpus) {}

  private final Site site;
  private final Workload jobs;
  private final int widest;
  private final Capacity idle;
  private final Quotas quotas;
  private final Gates gates;
  private final boolean hasHolds;
  private final Map<Wish, JobDemand.Place[]> reaches = new HashMap<>();

  public Demands(Site site, Workload jobs) {
    this(site, jobs, new Gates(site));
  }

  Demands(Site site, Workload jobs, Gates gates) {
    this(site, jobs, new Quotas(site.limits()), gates, true);
  }

  private Demands(Site site, Workload jobs, Quotas quotas, Gates gates, boolean hasHolds) {
    this.site = site;
    this.gates = gates;
    this.hasHolds = hasHolds;
    this.jobs = jobs;
    this.widest = site.widest();
    this.idle = new Capacity(site, new Downtime(site.withOutages(List.of())));
    this.quotas = quotas;
  }

  /** The demands of other jobs, which the same limits hold. */
  Demands of(Workload others) {
    return new Demands(site, others, quotas, gates, false);
  }

  /** The job's demand on its own width; a moldable job that fits nowhere is narrowed. */
  public JobDemand of(int job) {
    return of(job, jobs.speedUp(job) == null ? jobs.width(job) : Math.min(jobs.width(job), widest));
  }

  /** The same on a given width. */
  public JobDemand of(int job, int width) {
    JobDemand demand = request(job, width);
    JobDemand.Place[] places = reach(job);
    JobDemand.Way[] ways = new JobDemand.Way[places.length];
    int count = 0;
    demand.heldUntil = hasHolds ? gates.heldUntil(job) : 0;
    boolean gated = demand.heldUntil > 0;
    for (JobDemand.Place place : places) {
      int least = idle.nodesNeeded(demand, place);
      if (obstacle(demand, place, least) == null) {
        // A job that asks for GPUs is spread no further than they go.
        int most =
            demand.gpus > 0 ? Math.min(Math.max(demand.gpus, least), demand.width) : demand.width;
        Partition partition = place.partition();
        most =
            partition != null && partition.maxNodes() > 0
                ? Math.min(most, partition.maxNodes())
                : most;
        long closings = gates.closings(jobs, job, partition);
        gated |= closings != 0;
        ways[count++] =
            new JobDemand.Way(
                place, least, most, quotas.of(jobs, job, partition).shared(), closings);
      }
    }
    demand.ways = count == ways.length ? ways : Arrays.copyOf(ways, count);
    demand.gates = gated ? gates : null;
    demand.reservation = jobs.reservation(job);
    demand.scopes = count == 1 && demand.reservation == null ? ways[0].place().scopes() : null;
    return demand;
  }

  /** Why a job can never run, in words that follow "it", or null if it can. */
  public @Nullable String whyUnfit(int job) {
    JobDemand demand = of(job);
    if (demand.ways.length > 0) {
      return null;
    }
    JobDemand.Place[] places = reach(job);
    if (places.length > 0) {
      return obstacle(demand, places[0], idle.nodesNeeded(demand, places[0]));
    }
    return demand.gpus > 0 && reach(new Wish(jobs.partition(job), null, true)).length == 0
        ? "asks for GPUs, and its nodes have none"
        : jobs.features(job) == null
            ? "has a partition without nodes"
            : "asks for features that its nodes lack";
  }

  private JobDemand request(int job, int width) {
    return new JobDemand(
        job, width, jobs.estimate(job, width), jobs.nodes(job), jobs.memory(job), jobs.gpus(job));
  }

  private @Nullable String obstacle(JobDemand demand, JobDemand.Place place, int nodes) {
    Partition partition = place.partition();
    if (nodes == 0) {
      return demand.nodes > demand.width
          ? "asks for more nodes than processors"
          : "needs more processors, memory or GPUs than its nodes have";
    }
    if (partition != null && partition.maxNodes() > 0 && nodes > partition.maxNodes()) {
      return "needs more nodes than its partition allows";
    }
    if (partition != null && partition.maxTime() > 0 && isTooLong(demand, partition.maxTime())) {
      return "has a time limit above its partition's";
    }
    if (!gates.isEverOpen(gates.closings(jobs, demand.job, partition))) {
      return "has no hour of the week that is open to it";
    }
    Quotas.Counted counted = quotas.of(jobs, demand.job, partition);
    return everAdmit(counted.shared(), demand, nodes) && everAdmit(counted.perJob(), demand, nodes)
        ? null
        : "asks for more than a limit allows";
  }

  private boolean isTooLong(JobDemand demand, long maxTime) {
    long limit = jobs.timeLimit(demand.job);
    return limit > 0
        ? limit > maxTime
        : demand.estimate > maxTime + Math.min(MOST_GRACE, maxTime / 100);
  }

  private static boolean everAdmit(Quota[] quotas, JobDemand demand, int nodes) {
    for (Quota quota : quotas) {
      if (!quota.everAdmits(demand, nodes)) {
        return false;
      }
    }
    return true;
  }

  private JobDemand.Place[] reach(int job) {
    String partitions = site.partitions().isEmpty() ? null : jobs.partition(job);
    return reach(
        site.hasNodes()
            ? new Wish(partitions, jobs.features(job), jobs.gpus(job) > 0)
            : new Wish(partitions, null, false));
  }

  private JobDemand.Place[] reach(Wish wish) {
    return reaches.computeIfAbsent(wish, this::find);
  }

  private JobDemand.Place[] find(Wish wish) {
    List<JobDemand.Place> places = new ArrayList<>();
    List<Partition> named =
        Arrays.stream(Objects.requireNonNullElse(wish.partitions, "").split(","))
            .map(String::strip)
            .distinct()
            .flatMap(
                name ->
                    site.partitions().stream().filter(partition -> partition.name().equals(name)))
            .toList();
    if (named.isEmpty()) {
      addPlaces(places, site.defaultPartition(), wish);
    }
    named.forEach(partition -> addPlaces(places, partition, wish));
    return places.toArray(new JobDemand.Place[0]);
  }

  /**
   * Each pool is a place, and all the nodes are one, which stands where their first platform does.
   */
  private void addPlaces(List<JobDemand.Place> places, @Nullable Partition partition, Wish wish) {
    List<Platform> all = site.platforms();
    int[] suitable =
        IntStream.range(0, all.size())
            .filter(
                index -> partition == null || partition.platforms().contains(all.get(index).name()))
            .filter(index -> suits(all.get(index).node(), wish))
            .toArray();
    int[] withNodes =
        Arrays.stream(suitable).filter(index -> all.get(index).node() != null).toArray();
    for (int index : suitable) {
      if (all.get(index).node() == null) {
        places.add(new JobDemand.Place(partition, scopes(new int[] {index})));
      } else if (index == withNodes[0]) {
        places.add(new JobDemand.Place(partition, scopes(withNodes)));
      }
    }
  }

  private static boolean suits(@Nullable Node node, Wish wish) {
    return (!wish.gpus || (node != null && node.gpus() > 0))
        && (wish.features == null
            || Features.satisfy(wish.features, node == null ? List.of() : node.features()));
  }

  private JobDemand.Scope[] scopes(int[] platforms) {
    List<Platform> all = site.platforms();
    List<JobDemand.Scope> scopes = new ArrayList<>();
    for (int[] left = platforms; left.length > 0; ) {
      Platform pace =
          Arrays.stream(left)
              .mapToObj(all::get)
              .min(Comparator.comparing(Platform::speed))
              .orElseThrow();
      scopes.add(new JobDemand.Scope(left, pace));
      left =
          Arrays.stream(left)
              .filter(index -> all.get(index).speed().compareTo(pace.speed()) > 0)
              .toArray();
    }
    return scopes.toArray(new JobDemand.Scope[0]);
  }
}
