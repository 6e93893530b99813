package org.gantrysim.policies.internal.queue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;

/** The rules of a site as the manual states them, by counting everything afresh at every tick. */
final class NaiveSite {
  /** A job on some nodes (node to processors, in order) during [start, end), by its estimate. */
  record Hold(int job, Partition partition, Map<Integer, Integer> nodes, long start, long end) {}

  /** A pool, or the nodes of a partition. */
  record Choice(Partition partition, List<Integer> nodes) {}

  private final Site site;
  private final Workload jobs;
  private final List<Outage> outages;
  private final List<Map<Integer, Integer>> closed = new ArrayList<>();

  NaiveSite(Site site, Workload jobs) {
    this.site = site;
    this.jobs = jobs;
    outages = site.outages().stream().sorted(Comparator.comparingLong(Outage::from)).toList();
    for (Outage outage : outages) {
      Map<Integer, Integer> taken = new HashMap<>();
      for (int node = site.nodeCount() - 1; node >= 0; node--) {
        if (outage.platform() != null && !outage.platform().equals(platform(node).name())) {
          continue;
        }
        if (outage.count() == 0) {
          taken.put(node, cpus(node));
        } else if (isPool(node)) {
          taken.put(node, outage.count());
        } else if (taken.size() < outage.count() && !isInPartialOutage(node, outage.from())) {
          taken.put(node, cpus(node));
        }
      }
      closed.add(taken);
    }
  }

  private boolean isInPartialOutage(int node, long time) {
    return IntStream.range(0, closed.size())
        .anyMatch(
            i ->
                outages.get(i).to() > time
                    && outages.get(i).count() > 0
                    && closed.get(i).containsKey(node)
                    && closed.get(i).size() < platform(node).nodes());
  }

  Platform platform(int node) {
    return site.platforms().get(site.platformOf(node));
  }

  boolean isPool(int node) {
    return platform(node).node() == null;
  }

  private int cpus(int node) {
    return isPool(node) ? platform(node).processors() : platform(node).node().cpus();
  }

  long duration(long time, Collection<Integer> nodes) {
    return nodes.stream().mapToLong(node -> platform(node).duration(time)).max().orElseThrow();
  }

  /** When a job's hold ends, which is at its release if it has none. */
  long heldUntil(int job) {
    return jobs.release(job) + (site.holds() == null ? 0 : site.holds().delay(jobs, job));
  }

  boolean canEverRun(int job) {
    return !choices(job).isEmpty();
  }

  List<Choice> choices(int job) {
    List<Partition> partitions = new ArrayList<>();
    for (String name : Objects.requireNonNullElse(jobs.partition(job), "").split(",")) {
      site.partitions().stream()
          .filter(partition -> partition.name().equals(name))
          .forEach(partitions::add);
    }
    if (partitions.isEmpty()) {
      partitions.add(site.partitions().isEmpty() ? null : site.partitions().get(0));
    }
    List<Choice> choices = new ArrayList<>();
    for (Partition partition : partitions) {
      List<Integer> together = new ArrayList<>();
      for (int node = 0; node < site.nodeCount(); node++) {
        if ((partition == null || partition.platforms().contains(platform(node).name()))
            && suits(job, platform(node).node())) {
          if (isPool(node) || together.isEmpty()) {
            choices.add(new Choice(partition, isPool(node) ? List.of(node) : together));
          }
          if (!isPool(node)) {
            together.add(node);
          }
        }
      }
    }
    choices.removeIf(choice -> isForbidden(job, choice));
    return choices;
  }

  private boolean suits(int job, Node node) {
    return !site.hasNodes()
        || ((jobs.gpus(job) == 0 || (node != null && node.gpus() > 0))
            && (jobs.features(job) == null
                || (node != null && node.features().contains(jobs.features(job)))));
  }

  private boolean isForbidden(int job, Choice choice) {
    Partition partition = choice.partition();
    int least = leastNodes(job, choice);
    return least == 0
        || isHeld(job, choice, List.of())
        || (partition != null
            && ((partition.maxTime() > 0 && jobs.estimate(job) > partition.maxTime())
                || (partition.maxNodes() > 0 && least > partition.maxNodes())));
  }

  private int leastNodes(int job, Choice choice) {
    Map<Integer, Integer> nodes =
        choose(
            job,
            choice,
            jobs.width(job),
            node -> free(node, List.of(), Long.MAX_VALUE / 2, Long.MIN_VALUE));
    return nodes == null ? 0 : nodes.size();
  }

  boolean isHeld(int job, Choice choice, List<Hold> running) {
    for (Limit limit : site.limits()) {
      if (!counts(limit, job, choice.partition())) {
        continue;
      }
      List<Hold> others =
          running.stream()
              .filter(
                  hold ->
                      counts(limit, hold.job(), hold.partition())
                          && (limit.per().isEmpty()
                              || jobs.user(hold.job()).equals(jobs.user(job))))
              .toList();
      for (Map.Entry<Limit.Amount, Long> most : limit.most().entrySet()) {
        IntToLongFunction amount =
            switch (most.getKey()) {
              case CPUS -> jobs::width;
              case GPUS -> jobs::gpus;
              case MEMORY -> jobs::memory;
              default -> any -> 1;
            };
        long total =
            most.getKey() == Limit.Amount.NODES
                ? others.stream().flatMap(hold -> hold.nodes().keySet().stream()).distinct().count()
                    + leastNodes(job, choice)
                : others.stream().mapToLong(hold -> amount.applyAsLong(hold.job())).sum()
                    + amount.applyAsLong(job);
        if (total > most.getValue()) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean counts(Limit limit, int job, Partition partition) {
    return (limit.per().isEmpty() || jobs.user(job) != null)
        && (limit.only().isEmpty()
            || "b".equals(partition == null ? jobs.partition(job) : partition.name()));
  }

  /** Processors, memory and GPUs free on a node at a tick, by what is known now. */
  long[] free(int node, List<Hold> holds, long tick, long now) {
    Node kind = platform(node).node();
    long[] free = {
      cpus(node),
      kind == null || kind.memory() == 0 ? 1_000_000 : kind.memory(),
      kind == null ? 1_000_000 : kind.gpus()
    };
    for (Hold hold : holds) {
      int rank = new ArrayList<>(hold.nodes().keySet()).indexOf(node);
      if (rank >= 0 && hold.start() <= tick && tick < hold.end()) {
        int size = hold.nodes().size();
        free[0] -=
            kind != null && hold.partition() != null && hold.partition().wholeNodes()
                ? cpus(node)
                : hold.nodes().get(node);
        free[1] -= -Math.floorDiv(-jobs.memory(hold.job()), size);
        free[2] -= (jobs.gpus(hold.job()) + size - 1 - rank) / size;
      }
    }
    for (int i = 0; i < outages.size(); i++) {
      long when = outages.get(i).planned() ? tick : now;
      free[0] -=
          outages.get(i).from() <= when && when < outages.get(i).to()
              ? closed.get(i).getOrDefault(node, 0)
              : 0;
    }
    return free;
  }

  /** The hold with which a job would start at a time on the nodes of at least a speed, or null. */
  Hold place(int job, Choice choice, BigDecimal speed, List<Hold> holds, long start, long now) {
    List<Integer> fast =
        choice.nodes().stream()
            .filter(node -> platform(node).speed().compareTo(speed) >= 0)
            .toList();
    long end = start + duration(jobs.estimate(job), fast);
    Partition partition = choice.partition();
    int most =
        jobs.gpus(job) > 0 ? Math.max(jobs.gpus(job), leastNodes(job, choice)) : jobs.width(job);
    Map<Integer, Integer> nodes =
        choose(
            job,
            new Choice(partition, fast),
            partition != null && partition.maxNodes() > 0
                ? Math.min(most, partition.maxNodes())
                : most,
            node -> {
              long[] least = free(node, holds, start, now);
              for (long tick = start + 1; tick < end; tick++) {
                long[] then = free(node, holds, tick, now);
                Arrays.setAll(least, i -> Math.min(least[i], then[i]));
              }
              return least;
            });
    return nodes == null
        ? null
        : new Hold(
            job, partition, nodes, start, start + duration(jobs.estimate(job), nodes.keySet()));
  }

  List<BigDecimal> speeds(Choice choice) {
    return choice.nodes().stream().map(node -> platform(node).speed()).distinct().sorted().toList();
  }

  private Map<Integer, Integer> choose(
      int job, Choice choice, int mostNodes, IntFunction<long[]> offer) {
    Map<Integer, long[]> free = new HashMap<>();
    choice.nodes().forEach(node -> free.put(node, offer.apply(node)));
    int first = choice.nodes().get(0);
    if (isPool(first)) {
      return free.get(first)[0] >= jobs.width(job) ? Map.of(first, jobs.width(job)) : null;
    }
    boolean whole = choice.partition() != null && choice.partition().wholeNodes();
    List<Integer> fullestFirst =
        choice.nodes().stream()
            .filter(node -> free.get(node)[0] >= (whole ? cpus(node) : 1))
            .sorted(Comparator.comparingLong(node -> free.get(node)[0]))
            .toList();
    if (jobs.nodes(job) > 0) {
      return choose(job, jobs.nodes(job), fullestFirst, free);
    }
    return IntStream.rangeClosed(1, Math.min(mostNodes, jobs.width(job)))
        .mapToObj(size -> choose(job, size, fullestFirst, free))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private Map<Integer, Integer> choose(
      int job, int size, List<Integer> fullestFirst, Map<Integer, long[]> free) {
    Map<Integer, Integer> chosen = new LinkedHashMap<>();
    int left = jobs.width(job);
    for (int rank = 0; rank < size; rank++) {
      int gpus = (jobs.gpus(job) + size - 1 - rank) / size;
      List<Integer> able =
          fullestFirst.stream()
              .filter(
                  node ->
                      !chosen.containsKey(node)
                          && free.get(node)[1] * size >= jobs.memory(job)
                          && free.get(node)[2] >= gpus)
              .toList();
      int rest = size - 1 - rank;
      Integer next;
      int share = (jobs.width(job) + rest) / size;
      if (jobs.nodes(job) > 0) {
        next = able.stream().filter(node -> free.get(node)[0] >= share).findFirst().orElse(null);
      } else if (rank < jobs.gpus(job) % size) {
        next = able.stream().max(Comparator.comparingLong(node -> free.get(node)[0])).orElse(null);
      } else {
        long missing =
            jobs.width(job) - chosen.keySet().stream().mapToLong(node -> free.get(node)[0]).sum();
        next =
            able.size() <= rest
                ? null
                : able.stream()
                    .filter(
                        node ->
                            free.get(node)[0]
                                    + able.stream()
                                        .filter(other -> !other.equals(node))
                                        .map(other -> free.get(other)[0])
                                        .sorted(Comparator.reverseOrder())
                                        .limit(rest)
                                        .mapToLong(Long::longValue)
                                        .sum()
                                >= missing)
                    .findFirst()
                    .orElse(null);
      }
      if (next == null) {
        return null;
      }
      chosen.put(
          next, jobs.nodes(job) > 0 ? share : (int) Math.min(free.get(next)[0], left - rest));
      left -= chosen.get(next);
    }
    return left == 0 ? chosen : null;
  }

  boolean anyOutageChangesAt(long tick) {
    return outages.stream().anyMatch(outage -> outage.from() == tick || outage.to() == tick);
  }

  boolean failureChangesAt(long tick, boolean beginning) {
    return IntStream.range(0, outages.size())
        .anyMatch(
            i ->
                !outages.get(i).planned()
                    && !closed.get(i).isEmpty()
                    && (beginning ? outages.get(i).from() : outages.get(i).to()) == tick);
  }
}
