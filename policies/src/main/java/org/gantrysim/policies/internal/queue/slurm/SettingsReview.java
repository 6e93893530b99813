package org.gantrysim.policies.internal.queue.slurm;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.internal.SafeText;

/**
 * Reads the whole {@code slurm} block before a run, so that a bad value is refused even where no
 * job uses it, and names the settings that the run does not follow.
 */
final class SettingsReview {
  private static final String FLAGS =
      "accrue_always|small_relative_to_time|no_normal_(all|part|qos|assoc|tres)|incr_only|max_tres"
          + "|(no_)?fair_tree|calculate_running";
  private static final String PREEMPTION = "no job is preempted";
  private static final String LIMITS = "only the site's limits hold jobs";

  /** The settings without effect, by the reason. */
  private final Map<String, Set<String>> ignored = new LinkedHashMap<>();

  SettingsReview(Site site, SlurmSettings settings) {
    memoryAndOverrun(settings);
    selection(site, settings);
    priority(settings);
    unused(settings, PREEMPTION, "PreemptType", "PreemptMode", "PreemptExemptTime");
    unused(settings, LIMITS, "AccountingStorageEnforce");
    for (SlurmSettings partition : settings.entries("partitions")) {
      memoryAndOverrun(partition);
      List.of("PriorityTier", "PriorityJobFactor", "ThreadsPerCore")
          .forEach(key -> partition.count(key, 0));
      partition.minutes("DefaultTime", 0);
      partition.isOn("LLN");
      partition.byResource("TRESBillingWeights", true);
      unused(partition, PREEMPTION, "PreemptMode", "GraceTime");
      unused(partition, LIMITS, "QOS");
    }
    for (SlurmSettings qos : settings.entries("qos")) {
      qos.count("Priority", 0);
      qos.number("UsageFactor", 1);
      words(qos, "Flags", "noreserve");
      unused(qos, PREEMPTION, "Preempt", "PreemptMode", "GraceTime");
    }
  }

  private static void memoryAndOverrun(SlurmSettings level) {
    List.of("DefMemPerCPU", "DefMemPerNode", "MaxMemPerCPU", "MaxMemPerNode")
        .forEach(level::memory);
    level.minutes("OverTimeLimit", 0);
  }

  private void selection(Site site, SlurmSettings settings) {
    if (settings.has("SelectType")
        && !settings.isLinear()
        && site.partitions().stream().anyMatch(Partition::wholeNodes)) {
      ignore("SelectType", "a partition with whole-nodes shares no node");
    }
    String key = "SelectTypeParameters";
    words(settings, key, "cr_((cpu|core)(_memory)?|memory|lln)");
    boolean hasMemory =
        site.platforms().stream().map(Platform::node).anyMatch(it -> it != null && it.memory() > 0);
    if (settings.text(key).matches(".*cr_(cpu|core|memory).*")
        && settings.text(key).contains("memory") != hasMemory) {
      ignore(key, "memory is scheduled where a platform has memory, and nowhere else");
    }
  }

  private void priority(SlurmSettings settings) {
    words(settings, "PriorityFlags", FLAGS);
    if (!settings.isMultifactor()) {
      for (String factor :
          List.of("Age", "Assoc", "Fairshare", "JobSize", "Partition", "QOS", "TRES")) {
        unused(
            settings,
            "weights count only with PriorityType=priority/multifactor",
            "PriorityWeight" + factor);
      }
    }
  }

  private void unused(SlurmSettings level, String reason, String... keys) {
    for (String key : keys) {
      if (!level.text(key).matches("|0|no|off|(\\w+/)?none")) {
        ignore(key, reason);
      }
    }
  }

  private void words(SlurmSettings level, String key, String known) {
    Arrays.stream(level.exact(key).split(","))
        .map(String::strip)
        .filter(word -> !word.isEmpty() && !word.matches("(?i)" + known))
        .forEach(word -> ignore(key + " " + SafeText.quote(word), "the policy has no such rule"));
  }

  /** Names a setting that would have changed this run in Slurm. */
  void ignore(String setting, String reason) {
    ignored.computeIfAbsent(reason, first -> new LinkedHashSet<>()).add(setting);
  }

  List<String> notes() {
    return ignored.entrySet().stream()
        .map(
            kind -> "No effect: " + String.join(", ", kind.getValue()) + "; " + kind.getKey() + ".")
        .toList();
  }
}
