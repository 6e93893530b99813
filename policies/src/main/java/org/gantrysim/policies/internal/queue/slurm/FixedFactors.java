package org.gantrysim.policies.internal.queue.slurm;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Ticket;
import org.jspecify.annotations.Nullable;

/** The terms of a multifactor priority that a job keeps for good, and what the job is billed. */
final class FixedFactors {
  private final SlurmSettings settings;
  private final Site site;
  private final double sizeWeight;
  private final double assocWeight;
  private final double[] resourceWeights;
  private final boolean favoursSmall;
  private final boolean relativeToTime;
  private final boolean resourcesAsTheyAre;
  private final boolean billsLargest;
  private final double nodes;
  private final double cpus;

  /** The weighted factor, and then the billing weights, if any. */
  private final Map<QueueLane, double[][]> byLane = new HashMap<>();

  /** The weighted factor, and the usage factor. */
  private final Map<String, double[]> byQos = new HashMap<>();

  FixedFactors(Site site, SlurmSettings settings, double highestAssoc) {
    this.site = site;
    this.settings = settings;
    sizeWeight = settings.number("PriorityWeightJobSize", 0);
    assocWeight = weight("Assoc", "ASSOC", highestAssoc);
    resourceWeights = settings.byResource("PriorityWeightTRES", true);
    favoursSmall = settings.isOn("PriorityFavorSmall");
    relativeToTime = settings.lists("PriorityFlags", "SMALL_RELATIVE_TO_TIME");
    resourcesAsTheyAre = isUndivided("TRES");
    billsLargest = settings.lists("PriorityFlags", "MAX_TRES");
    cpus = site.platforms().stream().mapToDouble(Platform::processors).sum();
    nodes =
        site.platforms().stream()
            .mapToDouble(
                platform -> platform.node() == null ? platform.processors() : platform.nodes())
            .sum();
  }

  private boolean isUndivided(String kind) {
    return settings.lists("PriorityFlags", "NO_NORMAL_" + kind)
        || settings.lists("PriorityFlags", "NO_NORMAL_ALL");
  }

  /** A weight over the largest factor of its kind. */
  private double weight(String name, String flag, double largest) {
    double weight = settings.number("PriorityWeight" + name, 0);
    return isUndivided(flag) ? weight : largest == 0 ? 0 : weight / largest;
  }

  private double[][] of(QueueLane lane) {
    return byLane.computeIfAbsent(
        lane,
        first -> {
          double largest =
              site.partitions().stream()
                  .mapToDouble(
                      partition ->
                          settings
                              .entry("partitions")
                              .entry(partition.name())
                              .number("PriorityJobFactor", 1))
                  .max()
                  .orElse(1);
          double[] billing =
              lane.settings.has("TRESBillingWeights")
                  ? lane.settings.byResource("TRESBillingWeights", true)
                  : new double[] {1, 0, 0, 0};
          return new double[][] {
            {weight("Partition", "PART", largest) * lane.settings.number("PriorityJobFactor", 1)},
            billing
          };
        });
  }

  private double[] of(@Nullable String qos) {
    return byQos.computeIfAbsent(
        Objects.requireNonNullElse(qos, "normal"),
        name -> {
          SlurmSettings all = settings.entry("qos");
          double largest =
              all.names().stream()
                  .mapToDouble(other -> all.entry(other).number("Priority", 0))
                  .max()
                  .orElse(0);
          return new double[] {
            weight("QOS", "QOS", largest) * all.entry(name).number("Priority", 0),
            all.entry(name).number("UsageFactor", 1)
          };
        });
  }

  double of(QueueEntry entry, double assocPriority) {
    Ticket job = entry.ticket;
    double askedNodes = entry.isInPool() ? job.askedWidth() : Math.max(job.askedNodes(), 1);
    double size =
        relativeToTime
            ? Math.max(job.askedWidth(), askedNodes * cpus / nodes)
                / Math.ceil(entry.limit / (double) Time.MINUTE)
                / cpus
            : (askedNodes / nodes + job.askedWidth() / cpus) / 2;
    double sum =
        sizeWeight * (favoursSmall ? 1 - Math.min(size, 1) : Math.min(size, 1))
            + of(entry.lane)[0][0]
            + of(job.qos())[0]
            + assocWeight * assocPriority;
    double[] asked = {
      job.askedWidth(), (double) entry.demand.memory, entry.demand.gpus, askedNodes
    };
    for (int resource = 0; resource < asked.length; resource++) {
      double total = resourcesAsTheyAre ? 1 : entry.lane.totals[resource];
      sum += total == 0 ? 0 : resourceWeights[resource] * asked[resource] / total;
    }
    return sum;
  }

  /** What a running job adds to usage in a second. */
  double billing(QueueEntry entry, Allocation allocation) {
    double[] weights = of(entry.lane)[1];
    double[] held = {
      entry.demand.width, (double) entry.demand.memory, entry.demand.gpus, allocation.size()
    };
    double billing = 0;
    for (int resource = 0; resource < held.length; resource++) {
      double term = weights[resource] * held[resource];
      billing = billsLargest ? Math.max(billing, term) : billing + term;
    }
    return billing * of(entry.ticket.qos())[1];
  }
}
