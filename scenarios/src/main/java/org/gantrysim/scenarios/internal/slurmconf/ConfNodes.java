package org.gantrysim.scenarios.internal.slurmconf;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.jspecify.annotations.Nullable;

/** The nodes of a slurm.conf, in Slurm's order. */
final class ConfNodes {
  private static final int MOST_CPUS = 1 << 16;

  /** Lists may name the same nodes again and again; this bounds the work for all of them. */
  private static final long MOST_MENTIONS = 20L * HostList.MOST;

  /**
   * What a node has.
   *
   * @param memory in MiB, less what the system keeps
   * @param threads the CPUs of a core
   */
  record Hardware(
      long cpus, long threads, long memory, long gpus, List<String> features, long weight) {}

  private final Map<String, Hardware> nodes = new TreeMap<>(HostList.NATURAL);
  private final Set<String> future = new HashSet<>();
  private final Set<String> down = new TreeSet<>(HostList.NATURAL);
  private final Map<String, ConfEntry> sets = new HashMap<>();
  private final Omissions omissions;
  private long mentions;

  ConfNodes(
      ConfFile conf, @Nullable ConfFile gres, Omissions omissions, Consumer<String> warnings) {
    this.omissions = omissions;
    Map<String, Set<String>> types = gres == null ? Map.of() : gpuTypes(gres);
    conf.lines("NodeName").forEach(line -> define(line, types));
    String file = conf.settings().get("NodeName").place();
    if (nodes.isEmpty()) {
      throw new InputException(
          file + ": no NodeName line defines a node in service; is this the whole slurm.conf?");
    }
    conf.lines("NodeSet").forEach(line -> sets.put(line.first().text(), line));
    for (ConfEntry line : conf.lines("DownNodes")) {
      if (!line.get("State").is("UNKNOWN")) {
        down.addAll(named(line.first()));
      }
    }
    if (!future.isEmpty()) {
      warnings.accept(file + ": nodes in state FUTURE are left out: " + brief(future));
    }
    if (!down.isEmpty()) {
      warnings.accept(
          file
              + ": nodes that the file marks as down or drained are in no partition: "
              + brief(down));
    }
  }

  Map<String, Hardware> all() {
    return nodes;
  }

  Hardware get(String name) {
    return Objects.requireNonNull(nodes.get(name));
  }

  boolean isDown(String name) {
    return down.contains(name);
  }

  /** The nodes of a list, in which ALL and the names of node sets may stand. */
  Set<String> named(ConfValue list) {
    Set<String> names = new HashSet<>();
    for (String name : hosts(list)) {
      ConfEntry set = sets.get(name);
      if (set == null || nodes.containsKey(name)) {
        add(name, list, names);
        continue;
      }
      hosts(set.get("Nodes")).forEach(member -> add(member, set.get("Nodes"), names));
      String feature = set.get("Feature").text();
      if (feature.matches(".*[&|].*")) {
        throw set.get("Feature").refusal("joins features; list the set's nodes with Nodes=");
      }
      count(nodes.size(), list);
      nodes.forEach(
          (node, hardware) -> {
            if (hardware.features.contains(feature)) {
              names.add(node);
            }
          });
    }
    return names;
  }

  private void add(String name, ConfValue list, Set<String> names) {
    if (nodes.containsKey(name)) {
      names.add(name);
    } else if (name.equalsIgnoreCase("ALL")) {
      count(nodes.size(), list);
      names.addAll(nodes.keySet());
    } else if (!future.contains(name)) {
      throw list.refusal(
          "names " + SafeText.quote(name) + ", which no NodeName or NodeSet line defines");
    }
  }

  /** The names in a list, be they nodes or not. */
  List<String> hosts(ConfValue list) {
    List<String> names = list.hosts();
    count(names.size(), list);
    return names;
  }

  /** Counts names against the limit for all lists together. */
  void count(int more, ConfValue list) {
    mentions += more;
    if (mentions > MOST_MENTIONS) {
      throw list.refusal("takes the host lists together past the limit of 20,000,000 names");
    }
  }

  /** Some nodes as a message names them. */
  static String brief(Collection<String> names) {
    return Omissions.some(
        List.of(HostList.compress(names.stream().sorted(HostList.NATURAL).toList())));
  }

  /** The types of GPU that gres.conf gives each node. Lines for every node are under "". */
  private Map<String, Set<String>> gpuTypes(ConfFile gres) {
    Map<String, Set<String>> types = new HashMap<>();
    for (String key : List.of("NodeName", "Name")) {
      for (ConfEntry line : gres.lines(key)) {
        if (line.get("Name").is("gpu") && line.get("Type").isGiven()) {
          for (String node :
              line.get("NodeName").isGiven() ? hosts(line.get("NodeName")) : List.of("")) {
            types.computeIfAbsent(node, name -> new TreeSet<>()).add(line.get("Type").text());
          }
        }
      }
    }
    return types;
  }

  private void define(ConfEntry line, Map<String, Set<String>> gresTypes) {
    List<String> names = hosts(line.first());
    if (names.isEmpty()) {
      throw line.first().refusal("names no node");
    } else if (nodes.size() + future.size() + names.size() > HostList.MOST) {
      throw line.first().refusal("takes the site past the limit of 1,000,000 nodes");
    }
    Set<String> ownTypes = new TreeSet<>();
    long gpus = gpus(line.get("Gres"), ownTypes);
    Map<Set<String>, Hardware> byTypes = new HashMap<>();
    ConfValue state = line.get("State");
    if (state.is("CLOUD")) {
      omissions.add(UnmodelledSettings.POWER, "State=CLOUD");
    }
    for (String name : names) {
      if (nodes.containsKey(name) || future.contains(name)) {
        throw line.first().refusal("defines " + SafeText.quote(name) + " a second time");
      } else if (state.is("FUTURE")) {
        future.add(name);
        continue;
      } else if (state.is("DOWN", "DRAIN", "DRAINED", "FAIL", "FAILING")) {
        down.add(name);
      }
      Set<String> types =
          gpus == 0 || !ownTypes.isEmpty()
              ? ownTypes
              : gresTypes.getOrDefault(name, gresTypes.getOrDefault("", ownTypes));
      if (types.size() > 1) {
        omissions.add(
            "A node's GPUs of several types count as one stock, which serves a request for any of them",
            line.first().text());
      }
      nodes.put(name, byTypes.computeIfAbsent(types, key -> hardware(line, gpus, key)));
    }
  }

  private static Hardware hardware(ConfEntry line, long gpus, Set<String> gpuTypes) {
    long boards = line.get("Boards").numberOr(1, 1, MOST_CPUS);
    long sockets = line.get("SocketsPerBoard", "Sockets").numberOr(1, 1, MOST_CPUS);
    long cores =
        Math.min(boards * sockets, MOST_CPUS + 1)
            * line.get("CoresPerSocket").numberOr(1, 1, MOST_CPUS);
    long threads = line.get("ThreadsPerCore").numberOr(1, 1, MOST_CPUS);
    long cpus = line.get("CPUs", "Procs").numberOr(cores * threads, 1, MOST_CPUS);
    if (cpus > MOST_CPUS) {
      throw line.first()
          .refusal("has more than 65,536 CPUs a node; check its sockets, cores and threads");
    }
    long memory = line.get("RealMemory").numberOr(1, 1, 1L << 40);
    Set<String> features = new TreeSet<>(line.get("Features", "Feature").items());
    gpuTypes.forEach(type -> features.add("gpu:" + type));
    return new Hardware(
        cpus,
        cpus == cores ? 1 : threads,
        memory - line.get("MemSpecLimit").numberOr(0, 0, memory - 1),
        gpus,
        List.copyOf(features),
        Math.min(
            line.get("Weight").is("INFINITE", "UNLIMITED")
                ? ConfValue.MOST
                : line.get("Weight").numberOr(1, 0, ConfValue.MOST),
            Integer.MAX_VALUE));
  }

  /** Counts the GPUs in items of the form {@code name[:type][:no_consume][:count]}. */
  private long gpus(ConfValue gres, Set<String> types) {
    long gpus = 0;
    for (String item : gres.part("Gres", gres.text().replaceAll("\\([^()]*+\\)", "")).items()) {
      List<String> parts = new ArrayList<>(List.of(item.split(":", -1)));
      String name = parts.remove(0);
      boolean consumed = !parts.remove("no_consume");
      if (!name.equalsIgnoreCase("gpu")) {
        omissions.add("Generic resources other than GPUs keep no job waiting", name);
        continue;
      } else if (!consumed) {
        omissions.add("GPUs are used up by jobs, though the file says otherwise", "no_consume");
      }
      boolean counted =
          parts.size() > 1 || (parts.size() == 1 && !parts.get(0).matches(".*[a-zA-Z].*"));
      long count =
          counted
              ? gres.part("the GPU count of Gres", parts.remove(parts.size() - 1))
                  .number(0, MOST_CPUS)
              : 1;
      gpus += count;
      if (parts.size() > 1 || gpus > MOST_CPUS) {
        throw gres.refusal("is not of the form gpu[:type]:count, with at most 65,536 GPUs");
      } else if (count > 0) {
        types.addAll(parts);
      }
    }
    return gpus;
  }
}
