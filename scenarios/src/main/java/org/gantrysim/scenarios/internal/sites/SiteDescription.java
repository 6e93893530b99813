package org.gantrysim.scenarios.internal.sites;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.slurmconf.HostList;
import org.gantrysim.scenarios.internal.slurmconf.SlurmFiles;
import org.gantrysim.scenarios.internal.yaml.YamlField;
import org.gantrysim.workloads.internal.InputFiles;

/**
 * A site that has passed its checks.
 *
 * @param tree what its file holds, as maps, lists and texts; never changed
 * @param site without its outages, which have no time until there is a trace
 */
public record SiteDescription(
    Map<String, Object> tree,
    Site site,
    List<DatedOutage> outages,
    String policy,
    List<String> notModelled) {
  static final String USUAL_POLICY = "easy";

  /** Reads a site file, a slurm.conf or a folder that holds one. */
  public static SiteDescription read(Path path, Consumer<String> warnings) {
    String name = path.toString();
    return SiteReader.read(
        SlurmFiles.recognises(path)
            ? YamlField.of(SlurmFiles.read(path, warnings), name)
            : YamlField.root(InputFiles.text(path, warnings), name, SiteReader.NEEDS));
  }

  public static SiteDescription of(List<Platform> platforms) {
    Map<String, Object> entries = new LinkedHashMap<>();
    platforms.forEach(platform -> entries.put(platform.name(), entry(platform)));
    return new SiteDescription(
        Map.of("platforms", entries), Site.of(platforms), List.of(), USUAL_POLICY, List.of());
  }

  /** The site after each {@code KEY=VALUE} in turn. Only the end result has to be a sound site. */
  public SiteDescription set(List<String> changes) {
    Map<String, Object> changed = SiteChanges.apply(tree, changes);
    Resizing.follow(site, changed);
    return SiteReader.read(YamlField.of(changed, String.join(", ", changes)));
  }

  /** What a site file of today's format holds, in the format's order. */
  public Map<String, Object> stored() {
    Map<String, Object> stored = new LinkedHashMap<>(Map.of("format", SiteKeys.FORMAT));
    SiteKeys.SITE.keys().keySet().stream()
        .filter(tree::containsKey)
        .forEach(key -> stored.putIfAbsent(key, tree.get(key)));
    return stored;
  }

  static List<String> nodeNames(Platform platform) {
    return IntStream.range(0, platform.nodes()).mapToObj(platform::nodeName).toList();
  }

  private static Map<String, Object> entry(Platform platform) {
    Map<String, Object> entry = new LinkedHashMap<>();
    Node node = platform.node();
    if (node == null) {
      entry.put("processors", Integer.toString(platform.processors()));
    } else {
      entry.put("nodes", Integer.toString(platform.nodes()));
      entry.put("cpus", Integer.toString(node.cpus()));
      entry.put("memory", Long.toString(node.memory()));
      entry.put("gpus", Integer.toString(node.gpus()));
      entry.put("features", new ArrayList<>(node.features()));
      entry.put("weight", Integer.toString(node.weight()));
      if (IntStream.range(0, platform.nodes())
          .anyMatch(at -> !platform.nodeName(at).equals(platform.name() + (at + 1)))) {
        entry.put("names", HostList.compress(nodeNames(platform)));
      }
    }
    entry.put("speed", platform.speed().toPlainString());
    if (!Double.isNaN(platform.cost())) {
      entry.put("cost", Phrases.exact(platform.cost()));
    }
    if (!Double.isNaN(platform.idleWatts())) {
      Map<String, Object> watts = new LinkedHashMap<>();
      watts.put("idle", Phrases.exact(platform.idleWatts()));
      watts.put("busy", Phrases.exact(platform.busyWatts()));
      entry.put("watts", watts);
    }
    return entry;
  }
}
