package org.gantrysim.scenarios.internal.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.workloads.internal.Placement;
import org.jspecify.annotations.Nullable;

/** Finds where each row ran, and checks those rules of a site that concern one job alone. */
final class Berths {
  private static final long MOST_GRACE = Time.MINUTE;

  private final Site site;
  private final Workload jobs;
  private final Map<String, Integer> nodeNamed = new HashMap<>();

  Berths(Site site, Workload jobs) {
    this.site = site;
    this.jobs = jobs;
    for (int node = 0; node < site.nodeCount(); node++) {
      String name = SafeText.forTerminal(site.nodeName(node));
      if (site.platforms().get(site.platformOf(node)).node() != null
          && nodeNamed.put(name, node) != null) {
        throw new InputException(
            "two nodes of the site are named "
                + SafeText.quote(name)
                + "; give their platforms other names");
      }
    }
  }

  /** The node of that name, or -1. */
  int node(String name) {
    return nodeNamed.getOrDefault(SafeText.forTerminal(name), -1);
  }

  Berth inPool(Placement row, int job, int pool, int width) {
    return berth(row, job, List.of(new Berth.Share(pool, site.firstNode(pool), width, 0, 0)));
  }

  /** Null, after a fault, unless the parts are on different nodes of the site. */
  @Nullable Berth onNodes(
      Placement row, int job, List<Placement.Part> parts, Consumer<String> faults) {
    List<Berth.Share> shares = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    int count = parts.size();
    for (Placement.Part part : parts) {
      int node = node(part.node());
      if (node < 0 || part.processors() == 0 || !seen.add(node)) {
        faults.accept(
            "names the node "
                + SafeText.quote(part.node())
                + (node < 0 ? ", which the site lacks" : " twice, or with no processor"));
        return null;
      }
      int platform = site.platformOf(node);
      boolean scheduled =
          Objects.requireNonNull(site.platforms().get(platform).node()).memory() > 0;
      long memory = scheduled ? -Math.floorDiv(-jobs.memory(job), count) : 0;
      int gpus = (int) ((jobs.gpus(job) + count - 1L - shares.size()) / count);
      shares.add(new Berth.Share(platform, node, part.processors(), memory, gpus));
    }
    return berth(row, job, shares);
  }

  private Berth berth(Placement row, int job, List<Berth.Share> shares) {
    Map<Integer, Long> held = new TreeMap<>();
    shares.forEach(share -> held.merge(share.platform(), (long) share.processors(), Long::sum));
    int main = Collections.max(held.entrySet(), Map.Entry.comparingByValue()).getKey();
    int pace =
        Collections.min(
            held.keySet(),
            Comparator.comparing(platform -> site.platforms().get(platform).speed()));
    String stated = Objects.requireNonNullElse(row.partition(), "");
    // A schedule that names no partition gets the first of the job's that has its platforms.
    Partition partition =
        stated.isEmpty()
            ? partitionsOf(job).stream()
                .min(
                    Comparator.comparing(
                        own -> !shares.stream().allMatch(share -> has(own, share))))
                .orElse(null)
            : site.partitions().stream()
                .filter(own -> SafeText.forTerminal(own.name()).equals(stated))
                .findFirst()
                .orElse(null);
    return new Berth(main, pace, partition, shares);
  }

  private boolean has(Partition partition, Berth.Share share) {
    return partition.platforms().contains(site.platforms().get(share.platform()).name());
  }

  /** Those that the job names, or else the default. */
  private List<Partition> partitionsOf(int job) {
    List<Partition> all = site.partitions();
    if (all.isEmpty()) {
      return all;
    }
    List<String> names =
        Stream.of(Objects.requireNonNullElse(jobs.partition(job), "").split(",", -1))
            .map(String::strip)
            .toList();
    List<Partition> named = all.stream().filter(own -> names.contains(own.name())).toList();
    return named.isEmpty()
        ? List.of(all.stream().filter(Partition::isDefault).findFirst().orElse(all.get(0)))
        : named;
  }

  void check(Run run, Consumer<String> faults) {
    if (!site.partitions().isEmpty()) {
      checkPartition(run, faults);
    }
    if (!site.hasNodes()) {
      return;
    }
    String features = jobs.features(run.job());
    for (Berth.Share share : run.berth().shares()) {
      Node node = site.platforms().get(share.platform()).node();
      String on = "runs on " + SafeText.quote(site.nodeName(share.node()));
      if (features != null
          && !Constraint.isMet(features, node == null ? List.of() : node.features())) {
        faults.accept(on + ", which lacks the features " + SafeText.quote(features));
      }
      if (jobs.gpus(run.job()) > 0 && (node == null || node.gpus() == 0)) {
        faults.accept(on + ", which has no GPUs");
      }
    }
    if (site.platforms().get(run.platform()).node() != null) {
      checkNodes(run, faults);
    }
  }

  private void checkPartition(Run run, Consumer<String> faults) {
    Partition partition = run.berth().partition();
    if (partition == null || !partitionsOf(run.job()).contains(partition)) {
      faults.accept(
          "may not use the partition " + SafeText.quote(String.valueOf(run.row().partition())));
      return;
    }
    String its = "its partition " + SafeText.quote(partition.name());
    run.berth().shares().stream()
        .filter(share -> !has(partition, share))
        .findFirst()
        .ifPresent(
            share ->
                faults.accept(
                    "runs on " + SafeText.quote(site.nodeName(share.node())) + ", outside " + its));
    if (partition.maxNodes() > 0 && run.berth().shares().size() > partition.maxNodes()) {
      faults.accept(
          "takes more nodes than the " + partition.maxNodes() + " that " + its + " allows");
    }
    long longest = partition.maxTime();
    long limit = jobs.timeLimit(run.job());
    // A job without a limit of its own is ended a moment after the partition's.
    long asked = limit > 0 ? limit : jobs.estimate(run.job()) - Math.min(MOST_GRACE, longest / 100);
    if (longest > 0 && asked > longest) {
      faults.accept(
          "has a time limit above the " + Time.seconds(longest) + " s that " + its + " allows");
    }
  }

  private void checkNodes(Run run, Consumer<String> faults) {
    LongSummaryStatistics split =
        run.berth().shares().stream().mapToLong(Berth.Share::processors).summaryStatistics();
    int nodes = jobs.nodes(run.job());
    if (split.getSum() != run.width()) {
      faults.accept(
          "has " + split.getSum() + " processors on its nodes, but its width is " + run.width());
    } else if (nodes > 0 && (split.getCount() != nodes || split.getMax() > split.getMin() + 1)) {
      faults.accept("needs " + Phrases.count(nodes, "node") + ", with its processors split evenly");
    }
    String main = site.platforms().get(run.platform()).name();
    String stated = run.row().platform();
    if (stated != null && !stated.equals(SafeText.forTerminal(main))) {
      faults.accept(
          "states the platform "
              + SafeText.quote(stated)
              + ", but most of its processors are on "
              + SafeText.quote(main));
    }
  }
}
