package org.gantrysim.scenarios.internal.slurmconf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** Nodes with the same hardware, features, weight and partitions: a platform. */
final class NodeGroup {
  private final ConfNodes.Hardware hardware;
  private final List<String> partitions;
  private final List<String> nodes = new ArrayList<>();
  private String name = "";

  NodeGroup(ConfNodes.Hardware hardware, List<String> partitions) {
    this.hardware = hardware;
    this.partitions = partitions;
  }

  void add(String node) {
    nodes.add(node);
  }

  ConfNodes.Hardware hardware() {
    return hardware;
  }

  List<String> partitions() {
    return partitions;
  }

  String name() {
    return name;
  }

  /**
   * Gives each group the first of its possible names that no other could have.
   *
   * @param lendsItsName whether a partition is known to users, and has only one group
   */
  static void name(List<NodeGroup> groups, Predicate<String> lendsItsName) {
    Map<NodeGroup, List<String>> wishes = new HashMap<>();
    Map<String, Integer> claims = new HashMap<>();
    for (NodeGroup group : groups) {
      List<String> names = group.possibleNames(lendsItsName);
      wishes.put(group, names);
      names.forEach(name -> claims.merge(name, 1, Integer::sum));
    }
    for (NodeGroup group : groups) {
      List<String> names = Objects.requireNonNull(wishes.get(group));
      group.name =
          names.stream().filter(name -> claims.getOrDefault(name, 0) == 1).findFirst().orElse("");
      for (int copy = 1; group.name.isEmpty(); copy++) {
        String numbered = names.get(names.size() - 1) + "-" + copy;
        group.name = claims.putIfAbsent(numbered, 0) == null ? numbered : "";
      }
    }
  }

  private List<String> possibleNames(Predicate<String> lendsItsName) {
    String stem = nodes.get(0).split("\\d", 2)[0].replaceFirst("[-_.]+$", "");
    String start = stem.isEmpty() ? "node" : stem;
    List<String> names = new ArrayList<>(partitions.stream().filter(lendsItsName).toList());
    names.add(start);
    List<String> traits = new ArrayList<>();
    hardware.features().stream()
        .filter(feature -> feature.startsWith("gpu:"))
        .forEach(feature -> traits.add(feature.substring(4)));
    if (hardware.gpus() > 0) {
      traits.add("gpu");
    }
    String cpus = hardware.cpus() + "c";
    String memory = Math.round(hardware.memory() / 1024.0) + "g";
    traits.addAll(List.of(cpus, memory, cpus + "-" + memory));
    traits.addAll(partitions.isEmpty() ? List.of("unused") : partitions);
    traits.addAll(hardware.features());
    traits.forEach(trait -> names.add(start + "-" + trait));
    names.add(nodes.get(0));
    // A point would end the name in the path that --set takes.
    return names.stream().map(name -> name.replaceAll("[^\\w-]", "-")).distinct().toList();
  }

  Map<String, Object> platform(boolean withMemory) {
    Map<String, Object> platform = new LinkedHashMap<>();
    platform.put("nodes", (long) nodes.size());
    platform.put("cpus", hardware.cpus());
    if (withMemory) {
      platform.put("memory", memory(hardware.memory()));
    }
    if (hardware.gpus() > 0) {
      platform.put("gpus", hardware.gpus());
    }
    if (!hardware.features().isEmpty()) {
      platform.put("features", hardware.features());
    }
    if (hardware.weight() != 1) {
      platform.put("weight", hardware.weight());
    }
    platform.put("names", HostList.compress(nodes));
    return platform;
  }

  /** An amount of memory as the site file has it. */
  static Object memory(long mebibytes) {
    return mebibytes > 0 && mebibytes % 1024 == 0 ? mebibytes / 1024 + "G" : (Object) mebibytes;
  }
}
