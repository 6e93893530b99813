package org.gantrysim.scenarios.internal.slurmconf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The partitions of a slurm.conf, and the platforms into which they and the hardware cut nodes. */
final class ConfPartitions {
  private final Map<String, ConfEntry> lines = new LinkedHashMap<>();
  private final List<NodeGroup> groups = new ArrayList<>();
  private final Map<String, List<NodeGroup>> members = new HashMap<>();
  private final NodeSelection selection;
  private final Omissions omissions;

  ConfPartitions(ConfFile conf, ConfNodes nodes, NodeSelection selection, Omissions omissions) {
    this.selection = selection;
    this.omissions = omissions;
    Map<String, List<String>> ofNode = new HashMap<>();
    for (ConfEntry line : conf.lines("PartitionName")) {
      String name = line.first().text();
      if (name.isEmpty() || lines.put(name, line) != null) {
        throw line.first().refusal(name.isEmpty() ? "needs a name" : "is defined a second time");
      }
      for (String node : nodes.named(line.get("Nodes"))) {
        if (!nodes.isDown(node)) {
          ofNode.computeIfAbsent(node, key -> new ArrayList<>()).add(name);
        }
      }
    }
    Map<List<Object>, NodeGroup> alike = new LinkedHashMap<>();
    nodes
        .all()
        .forEach(
            (node, hardware) -> {
              List<String> partitions = ofNode.getOrDefault(node, List.of());
              alike
                  .computeIfAbsent(
                      List.of(hardware, partitions), key -> new NodeGroup(hardware, partitions))
                  .add(node);
            });
    groups.addAll(alike.values());
    for (NodeGroup group : groups) {
      group
          .partitions()
          .forEach(name -> members.computeIfAbsent(name, key -> new ArrayList<>()).add(group));
    }
    NodeGroup.name(groups, this::lendsItsName);
  }

  Map<String, ConfEntry> lines() {
    return lines;
  }

  private List<NodeGroup> members(String partition) {
    return members.getOrDefault(partition, List.of());
  }

  Map<String, Object> platforms() {
    Map<String, Object> platforms = new LinkedHashMap<>();
    groups.forEach(group -> platforms.put(group.name(), group.platform(selection.memory())));
    return platforms;
  }

  Map<String, Object> partitions() {
    // As in Slurm, the last to claim it is the default.
    String preferred =
        lines.entrySet().stream()
            .filter(entry -> entry.getValue().get("Default").isYes())
            .map(Map.Entry::getKey)
            .reduce("", (earlier, later) -> later);
    Map<String, Object> partitions = new LinkedHashMap<>();
    lines.forEach(
        (name, line) -> {
          Map<String, Object> partition = new LinkedHashMap<>();
          partition.put("platforms", members(name).stream().map(NodeGroup::name).toList());
          long seconds = line.get("MaxTime").seconds();
          if (seconds > 0) {
            partition.put("max-time", duration(seconds));
          }
          ConfValue most = line.get("MaxNodes");
          if (!most.isUnlimited() && most.number(0, ConfValue.MOST) == 0) {
            omissions.add(UnmodelledSettings.CLOSED, name);
          } else if (!most.isUnlimited()) {
            partition.put("max-nodes", Math.min(most.number(0, ConfValue.MOST), Integer.MAX_VALUE));
          }
          if (selection.wholeNodes()
              || line.get("OverSubscribe", "Shared").is("EXCLUSIVE")
              || line.get("Exclusive").is("NODE")) {
            partition.put("whole-nodes", true);
          } else if (!selection.memory()
              && members(name).stream().map(group -> group.hardware().memory()).distinct().count()
                  > 1) {
            omissions.add(
                "Memory is not scheduled, so a job may get a node with less than it asks for in partitions of unlike nodes",
                name);
          }
          if (name.equals(preferred)) {
            partition.put("default", true);
          }
          partitions.put(name, partition);
        });
    return partitions;
  }

  /** Slurm keeps time limits in minutes, rounded up. */
  private static String duration(long seconds) {
    long minutes = (seconds + 59) / 60;
    return minutes % 1440 == 0
        ? minutes / 1440 + "d"
        : minutes % 60 == 0 ? minutes / 60 + "h" : minutes + "m";
  }

  /** The scheduler's settings, for the partitions that have any. */
  Map<String, Object> settings() {
    Map<String, Object> settings = new LinkedHashMap<>();
    lines.forEach(
        (name, line) -> {
          ConfEntry implied = new ConfEntry("");
          implied.put(line.get("Priority").part("PriorityTier", line.get("Priority").text()));
          implied.put(line.get("Priority").part("PriorityJobFactor", line.get("Priority").text()));
          Map<String, Object> kept =
              SchedulerSettings.checked(line.over(implied), SlurmKeys.PARTITION);
          List<Long> threads =
              members(name).stream().map(group -> group.hardware().threads()).distinct().toList();
          if (selection.wholeCores() && threads.size() > 1) {
            omissions.add(
                "Requests are not rounded up to whole cores in partitions whose nodes differ in ThreadsPerCore",
                name);
          } else if (selection.wholeCores() && threads.size() == 1 && threads.get(0) > 1) {
            kept.put("ThreadsPerCore", threads.get(0));
          }
          if (!kept.isEmpty()) {
            settings.put(name, kept);
          }
        });
    return settings;
  }

  private boolean lendsItsName(String partition) {
    ConfEntry line = Objects.requireNonNull(lines.get(partition));
    return members(partition).size() == 1 && !line.get("Hidden").isYes();
  }
}
