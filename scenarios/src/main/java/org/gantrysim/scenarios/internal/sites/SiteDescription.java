package org.gantrysim.scenarios.internal.sites;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.slurmconf.HostList;
import org.gantrysim.scenarios.internal.slurmconf.SlurmFiles;
import org.gantrysim.scenarios.internal.yaml.YamlField;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.HoldTable;
import org.gantrysim.workloads.internal.InputFiles;
import org.gantrysim.workloads.internal.TraceDetails;
import org.jspecify.annotations.Nullable;

/**
 * A site that has passed its checks.
 *
 * @param tree what its file holds, as maps, lists and texts; never changed
 * @param site without its outages, hours and holds, which mean nothing until there is a trace
 */
public record SiteDescription(
    Map<String, Object> tree,
    Site site,
    List<DatedOutage> outages,
    List<ClosedHours> hours,
    @Nullable SiteHolds holds,
    @Nullable SiteFit fit,
    String policy,
    List<String> notModelled) {
  static final String USUAL_POLICY = "easy";

  /** The policy that reads the {@code queue} block. */
  public static final String WEIGHTED_POLICY = "priority";

  /** A trace without dates begins its week at time 0. */
  private static final String A_MONDAY = "1970-01-05T00:00Z";

  private static @Nullable Function<SiteFile, SiteDescription> access;

  /** Called by {@link SiteFile} as its class is loaded, which keeps this out of the public API. */
  public static void grant(Function<SiteFile, SiteDescription> granted) {
    access = granted;
  }

  public static SiteDescription of(SiteFile site) {
    return Objects.requireNonNull(access).apply(site);
  }

  /** Reads a site file, a slurm.conf or a folder that holds one. */
  public static SiteDescription read(Path path, Consumer<String> warnings) {
    String name = path.toString();
    return SiteReader.read(
        SlurmFiles.recognises(path)
            ? YamlField.of(SlurmFiles.read(path, warnings), name)
            : YamlField.root(InputFiles.text(path, warnings), name, SiteReader.NEEDS),
        file -> open(path, file));
  }

  private static SiteHolds open(Path site, String file) {
    if (file.isEmpty()) {
      throw new InputException("needs the file of holds, as in { file: today.holds.csv }");
    }
    try {
      Path path = site.resolveSibling(file);
      if (Files.notExists(path)) {
        throw new InputException(
            path
                + ": no such file; keep it beside the site file, or delete the holds block to use the rules alone");
      }
      return new SiteHolds(path.toString(), HoldTable.read(path), "fitted");
    } catch (InvalidPathException e) {
      throw new InputException(SafeText.quote(file) + " is not a file name here", e);
    }
  }

  /** What the site's clocks show at a trace's time 0. */
  public static ZonedDateTime timeZero(Trace trace) {
    return Objects.requireNonNullElseGet(
        TraceDetails.timeZero(trace), () -> ZonedDateTime.parse(A_MONDAY));
  }

  /** The site for the engine, on a trace's clock and with the holds of its jobs. */
  public Site on(Trace trace) {
    Site placed =
        site.withOutages(outages.stream().flatMap(outage -> outage.on(trace).stream()).toList())
            .withHolds(holds == null ? null : holds.on(trace.workload()));
    return hours.isEmpty() ? placed : placed.withHours(hours, timeZero(trace));
  }

  /** The site with other sections, and with holds that are in no file yet. */
  public SiteDescription with(Map<String, Object> sections, @Nullable HoldTable table) {
    Map<String, Object> changed = new LinkedHashMap<>(tree);
    changed.remove("holds");
    changed.putAll(sections);
    if (table != null) {
      changed.put("holds", Map.of("use", "fitted"));
    }
    return SiteReader.read(
        YamlField.of(changed, "the calibrated site"),
        file -> new SiteHolds("", Objects.requireNonNull(table), "fitted"));
  }

  public static SiteDescription of(List<Platform> platforms) {
    Map<String, Object> entries = new LinkedHashMap<>();
    platforms.forEach(platform -> entries.put(platform.name(), entry(platform)));
    return new SiteDescription(
        Map.of("platforms", entries),
        Site.of(platforms),
        List.of(),
        List.of(),
        null,
        null,
        USUAL_POLICY,
        List.of());
  }

  /** The site after each {@code KEY=VALUE} in turn. Only the end result has to be a sound site. */
  public SiteDescription set(List<String> changes) {
    Map<String, Object> changed = SiteChanges.apply(tree, changes);
    Resizing.follow(site, changed);
    Object named = SiteChanges.map(tree.get("holds")).getOrDefault("file", "");
    return SiteReader.read(
        YamlField.of(changed, String.join(", ", changes)),
        file -> holds != null && file.equals(named) ? holds : open(Path.of(""), file));
  }

  /** What a site file of today's format holds, in the format's order, with a name for its holds. */
  public Map<String, Object> stored(String holdsFile) {
    Map<String, Object> stored = new LinkedHashMap<>(Map.of("format", SiteKeys.FORMAT));
    SiteKeys.SITE.keys().keySet().stream()
        .filter(tree::containsKey)
        .forEach(key -> stored.putIfAbsent(key, tree.get(key)));
    Stream.of("limits", "hours")
        .forEach(
            key ->
                stored.computeIfPresent(
                    key,
                    (same, entries) ->
                        SiteChanges.list(entries).stream()
                            .map(SiteDescription::withoutListsOfOne)
                            .toList()));
    if (holds != null) {
      Map<String, Object> block = new LinkedHashMap<>(Map.of("file", holdsFile));
      block.put("use", holds.use());
      stored.put("holds", block);
    }
    return stored;
  }

  private static Map<String, Object> withoutListsOfOne(Object entry) {
    Map<String, Object> plain = new LinkedHashMap<>(SiteChanges.map(entry));
    plain.replaceAll(
        (key, value) -> value instanceof List<?> list && list.size() == 1 ? list.get(0) : value);
    return plain;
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
