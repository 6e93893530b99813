package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.slurmconf.HostList;
import org.gantrysim.scenarios.internal.yaml.YamlField;
import org.jspecify.annotations.Nullable;

/** Makes a site of its file, checking how the fields go together, with every problem at once. */
final class SiteReader {
  static final String NEEDS = "a site needs platforms, as in " + SiteKeys.SITE.example();

  private static final List<String> OF_NODES =
      List.of("nodes", "cpus", "memory", "gpus", "features", "names", "weight");

  private final SiteField root;

  /** Those without a problem of their own, by name. */
  private final Map<String, Platform> platforms = new LinkedHashMap<>();

  private final Map<String, String> platformOfNode = new HashMap<>();
  private @Nullable String defaultPartition;

  private SiteReader(SiteField root) {
    this.root = root;
  }

  /** Reads a site; {@code holds} opens the file of holds that it may name. */
  static SiteDescription read(YamlField top, Function<String, SiteHolds> holds) {
    refuseLaterFormat(top);
    return new SiteReader(new SiteField(top, SiteKeys.SITE)).site(holds);
  }

  /** The other problems of such a file are no problems, so none is listed. */
  private static void refuseLaterFormat(YamlField top) {
    YamlField format = top.named(SiteKeys.SITE.example()).get("format");
    String number = format == null ? "" : format.value(text -> text).orElse("");
    if (format != null
        && number.matches("\\d{1,9}")
        && Integer.parseInt(number) > SiteKeys.FORMAT) {
      throw new InputException(
          format.place()
              + ": this site file has format "
              + number
              + ", and this Gantry reads up to "
              + SiteKeys.FORMAT
              + "; use a later Gantry");
    }
  }

  private SiteDescription site(Function<String, SiteHolds> opener) {
    if (root.entries("platforms").isEmpty()) {
      root.place("platforms").problem(NEEDS);
    }
    root.entries("platforms")
        .forEach((name, entry) -> platform(name, entry).ifPresent(it -> platforms.put(name, it)));
    Optional<Site> bare =
        root.place("platforms").attempt(() -> Site.of(List.copyOf(platforms.values())));
    // Too many nodes are never named, so then no platform counts as known.
    bare.ifPresentOrElse(site -> site.platforms().forEach(this::nameNodes), platforms::clear);
    List<Partition> partitions = new ArrayList<>();
    root.entries("partitions").forEach((name, entry) -> partitions.add(partition(name, entry)));
    List<Limit> limits =
        root.entries("limits").values().stream().flatMap(entry -> limit(entry).stream()).toList();
    List<DatedOutage> outages =
        root.entries("outages").values().stream().flatMap(entry -> outage(entry).stream()).toList();
    Optional<SiteField> slurm = root.get("slurm");
    slurm.ifPresent(
        block ->
            block
                .entries("partitions")
                .forEach((name, entry) -> refer(entry.place(), "partition", name)));
    LearnedRules learned = new LearnedRules(root, this::referToPartitions);
    List<ClosedHours> hours = learned.hours();
    Optional<SiteHolds> holds = learned.holds(opener);
    Optional<SiteFit> fit = learned.fit();
    learned.checkBonuses();
    root.place().refuseProblems();
    Map<String, Object> settings = new LinkedHashMap<>();
    Stream.of("slurm", "queue")
        .forEach(key -> root.get(key).ifPresent(block -> settings.put(key, block.tree())));
    Site site =
        bare.orElseThrow().withPartitions(partitions).withLimits(limits).withSettings(settings);
    return new SiteDescription(
        root.map(),
        site,
        outages,
        hours,
        holds.orElse(null),
        fit.orElse(null),
        root.text("policy")
            .orElse(
                root.has("queue") ? SiteDescription.WEIGHTED_POLICY : SiteDescription.USUAL_POLICY),
        List.copyOf(root.texts("not-modelled")));
  }

  private static Optional<Platform> platform(String name, SiteField entry) {
    int earlier = entry.place().problemCount();
    if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]*")) {
      entry.place().problem("a platform's name holds letters, digits, '.', '_' and '-'");
    }
    if (entry.has("processors")) {
      OF_NODES.stream()
          .filter(entry::has)
          .forEach(
              key ->
                  entry
                      .place(key)
                      .problem("a pool has no " + key + "; give processors, or nodes and cpus"));
    } else if (entry.isSound() && !(entry.has("nodes") && entry.has("cpus"))) {
      entry.place().problem("needs nodes and cpus (of each node), or processors for a pool");
    }
    entry
        .get("watts")
        .filter(watts -> watts.isSound() && !(watts.has("idle") && watts.has("busy")))
        .ifPresent(watts -> watts.place().problem("needs both idle and busy"));
    return entry.isSound() && entry.place().problemCount() == earlier
        ? entry.place().attempt(() -> priced(machines(name, entry), entry))
        : Optional.empty();
  }

  private static Platform machines(String name, SiteField entry) {
    BigDecimal speed = entry.amount("speed").orElse(BigDecimal.ONE);
    if (entry.has("processors")) {
      return new Platform(name, entry.count("processors"), speed);
    }
    Node node =
        new Node(
            entry.count("cpus"),
            entry.amount("memory").orElse(BigDecimal.ZERO).longValueExact(),
            entry.count("gpus"),
            entry.texts("features"),
            entry.has("weight") ? entry.count("weight") : 1);
    List<String> names = entry.text("names").map(HostList::expand).orElse(List.of());
    if (names.size() > entry.count("nodes")) {
      throw new InputException(
          "has " + names.size() + " names for " + Phrases.count(entry.count("nodes"), "node"));
    }
    return Platform.ofNodes(name, entry.count("nodes"), node, speed).withNodeNames(names);
  }

  private static Platform priced(Platform bare, SiteField entry) {
    Platform platform =
        entry.amount("cost").map(it -> bare.withCost(it.doubleValue())).orElse(bare);
    return entry
        .get("watts")
        .map(
            watts ->
                platform.withWatts(
                    watts.amount("idle").orElseThrow().doubleValue(),
                    watts.amount("busy").orElseThrow().doubleValue()))
        .orElse(platform);
  }

  private void nameNodes(Platform platform) {
    boolean told = false;
    for (String node : SiteDescription.nodeNames(platform)) {
      String other = platformOfNode.putIfAbsent(node, platform.name());
      if (other != null && !told) {
        told = true;
        root.entries("platforms")
            .getOrDefault(platform.name(), root)
            .place("names")
            .problem(
                SafeText.quote(node)
                    + " is already a node of "
                    + other
                    + "; give each node a name of its own, with names");
      }
    }
  }

  private Partition partition(String name, SiteField entry) {
    if (entry.isSound() && !entry.has("platforms")) {
      entry.place().problem("needs platforms, as in { platforms: [cpu] }");
    }
    entry.texts("platforms").forEach(it -> refer(entry.place("platforms"), "platform", it));
    if (entry.flag("default")) {
      if (defaultPartition != null) {
        entry.place("default").problem(defaultPartition + " is the default too; keep one");
      }
      defaultPartition = name;
    }
    return new Partition(
        name,
        entry.texts("platforms").stream().distinct().toList(),
        entry.amount("max-time").orElse(BigDecimal.ZERO).longValueExact(),
        entry.count("max-nodes"),
        entry.flag("whole-nodes"),
        entry.flag("default"));
  }

  private Optional<Limit> limit(SiteField entry) {
    Set<Limit.Key> per = EnumSet.noneOf(Limit.Key.class);
    Map<Limit.Key, Set<String>> only = new EnumMap<>(Limit.Key.class);
    for (Limit.Key field : Limit.Key.values()) {
      String key = SiteKeys.key(field);
      if (entry.texts("per").contains(key)) {
        per.add(field);
      }
      if (entry.has(key)) {
        only.put(field, Set.copyOf(entry.texts(key)));
        if (entry.place(key).isEmpty()) {
          entry.place(key).problem("names nobody; leave it out to limit every job");
        }
      }
    }
    referToPartitions(entry);
    Map<Limit.Amount, Long> most = new EnumMap<>(Limit.Amount.class);
    for (Limit.Amount amount : Limit.Amount.values()) {
      entry.amount(SiteKeys.key(amount)).ifPresent(it -> most.put(amount, it.longValueExact()));
    }
    if (most.isEmpty() && entry.isSound()) {
      entry.place().problem("needs a ceiling: running-jobs, cpus, gpus, memory or nodes");
    }
    return most.isEmpty() ? Optional.empty() : Optional.of(new Limit(per, only, most));
  }

  private Optional<DatedOutage> outage(SiteField entry) {
    Optional<String> from = entry.text("from");
    String to = entry.text("to").orElse(null);
    if (entry.isSound() && from.isEmpty()) {
      entry.place().problem("needs from, a date or a duration as for --from");
    } else if (from.isPresent() && to != null && isBackwards(from.get(), to)) {
      entry.place("to").problem(to + " is not after from, " + from.get());
    }
    String name = entry.text("platform").orElse(null);
    if (name != null) {
      refer(entry.place("platform"), "platform", name);
    }
    List<String> hosts = entry.text("hosts").map(HostList::expand).orElse(List.of());
    checkHosts(entry.place("hosts"), hosts, name);
    Stream.of("nodes", "processors").filter(entry::has).forEach(key -> checkCount(entry, key));
    int count = name == null ? 0 : Math.max(entry.count("nodes"), entry.count("processors"));
    String reservation = entry.text("reservation").orElse(null);
    if (reservation != null
        && hosts.isEmpty()
        && platforms.values().stream()
            .anyMatch(it -> it.node() == null && (name == null || name.equals(it.name())))) {
      entry
          .place("reservation")
          .problem("jobs run only in a reservation of nodes; name a platform of nodes, or hosts");
    }
    boolean planned = entry.has("planned") ? entry.flag("planned") : reservation != null;
    Outage takes = new Outage(0, 1, planned, name, count, hosts, reservation);
    return from.map(
        start ->
            new DatedOutage(
                entry.place().place(), start, to, takes, entry.text("reason").orElse(null)));
  }

  private void checkHosts(YamlField place, List<String> hosts, @Nullable String platform) {
    // A platform with a problem has no nodes yet, so any host may be one of its.
    boolean allKnown = platforms.size() == root.entries("platforms").size();
    for (String host : hosts) {
      String owner = platformOfNode.get(host);
      if (owner == null && allKnown) {
        List<String> some = platformOfNode.keySet().stream().sorted().limit(10_000).toList();
        place.problem(
            "the site has no node " + SafeText.quote(host) + "." + Suggestions.hint(host, some));
        return;
      } else if (owner != null && platform != null && !owner.equals(platform)) {
        place.problem(host + " is a node of " + owner + "; with hosts, leave out platform");
        return;
      }
    }
  }

  private void checkCount(SiteField entry, String key) {
    YamlField place = entry.place(key);
    Platform platform = platforms.get(entry.text("platform").orElse(""));
    if (entry.has("hosts")) {
      place.problem("give hosts or a number of " + key + ", not both");
    } else if (!entry.has("platform")) {
      place.problem("needs the platform whose " + key + " these are");
    } else if (platform != null) {
      boolean isPool = platform.node() == null;
      int size = isPool ? platform.processors() : platform.nodes();
      if (isPool != key.equals("processors")) {
        place.problem(
            platform.name() + (isPool ? " is a pool; give processors" : " has nodes; give nodes"));
      } else if (entry.count(key) > size) {
        place.problem(platform.name() + " has only " + Phrases.count(size));
      }
    }
  }

  /** Whether an outage ends too early, as far as that shows without a trace's clock and zone. */
  private static boolean isBackwards(String from, String to) {
    try {
      return from.matches("\\d{4}-\\d\\d-.*")
          ? !wallClock(to).isAfter(wallClock(from))
          : Time.parse(to) <= Time.parse(from);
    } catch (DateTimeParseException | InputException notComparable) {
      return false;
    }
  }

  private static LocalDateTime wallClock(String date) {
    return LocalDateTime.parse(date.contains(":") ? date.replace(' ', 'T') : date + "T00:00");
  }

  private void refer(YamlField place, String kind, String name) {
    Set<String> names = root.entries(kind + "s").keySet();
    if (!names.contains(name)) {
      place.problem(SiteChanges.noSuch(kind, name, names));
    }
  }

  /** Without partitions of the site's own, an entry's are the names in the trace. */
  private void referToPartitions(SiteField entry) {
    if (!root.entries("partitions").isEmpty()) {
      entry.texts("partition").forEach(it -> refer(entry.place("partition"), "partition", it));
    }
  }
}
