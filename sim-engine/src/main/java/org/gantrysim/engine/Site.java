package org.gantrysim.engine;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.internal.Gates;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;
import org.jspecify.annotations.Nullable;

/**
 * A cluster: platforms, and the rules for who may use them when. Pools with no rules are its simple
 * case. Nodes are numbered across platforms, in order, from 0; a pool counts as one node.
 */
public final class Site {
  private static final int MOST_NODES = 1 << 22;

  private final List<Platform> platforms;
  private final List<Partition> partitions;
  private final List<Limit> limits;
  private final List<Outage> outages;
  private final Map<String, Object> settings;
  private final Admission admission;
  private final int[] firstNodes;
  private final boolean hasNodes;

  /** What keeps jobs from starting by the clock. */
  private record Admission(
      List<ClosedHours> hours, @Nullable ZonedDateTime timeZero, @Nullable Holds holds) {}

  private Site(
      List<Platform> platforms,
      List<Partition> partitions,
      List<Limit> limits,
      List<Outage> outages,
      Map<String, Object> settings,
      Admission admission) {
    this.admission = admission;
    this.platforms = List.copyOf(platforms);
    this.partitions = List.copyOf(partitions);
    this.limits = List.copyOf(limits);
    this.outages = List.copyOf(outages);
    this.settings = settings;
    this.firstNodes = new int[platforms.size() + 1];
    long processors = 0;
    for (int index = 0; index < platforms.size(); index++) {
      Platform platform = platforms.get(index);
      processors += platform.node() == null ? 0 : platform.processors();
      if (platform.nodes() > MOST_NODES - firstNodes[index] || processors > Integer.MAX_VALUE) {
        throw new InputException("a site has at most 4 million nodes, with 2 billion processors");
      }
      firstNodes[index + 1] = firstNodes[index] + Math.max(platform.nodes(), 1);
    }
    this.hasNodes = processors > 0;
  }

  /** Platforms that every job may use, at any time. */
  public static Site of(List<Platform> platforms) {
    return new Site(
        platforms, List.of(), List.of(), List.of(), Map.of(), new Admission(List.of(), null, null));
  }

  /** Without one marked as the default, the first partition is. */
  public Site withPartitions(List<Partition> others) {
    others.forEach(partition -> partition.platforms().forEach(this::platformNamed));
    return new Site(platforms, others, limits, outages, settings, admission);
  }

  public Site withLimits(List<Limit> others) {
    return new Site(platforms, partitions, others, outages, settings, admission);
  }

  public Site withOutages(List<Outage> others) {
    return new Site(platforms, partitions, limits, others, settings, admission);
  }

  /** Settings for policies, as a tree of maps with texts for leaves; the engine reads none. */
  public Site withSettings(Map<String, Object> tree) {
    return new Site(
        platforms,
        partitions,
        limits,
        outages,
        Collections.unmodifiableMap(new LinkedHashMap<>(tree)),
        admission);
  }

  /** The site with closed hours, whose clocks show {@code timeZero} at the workload's time 0. */
  public Site withHours(List<ClosedHours> hours, ZonedDateTime timeZero) {
    if (hours.size() > Gates.MOST_RULES) {
      throw new InputException("a site has at most " + Gates.MOST_RULES + " rules for its hours");
    }
    return new Site(
        platforms,
        partitions,
        limits,
        outages,
        settings,
        new Admission(List.copyOf(hours), timeZero, holds()));
  }

  /** The site with these holds, or with none. */
  public Site withHolds(@Nullable Holds holds) {
    return new Site(
        platforms,
        partitions,
        limits,
        outages,
        settings,
        new Admission(hours(), timeZero(), holds));
  }

  public List<ClosedHours> hours() {
    return admission.hours;
  }

  /** Null until {@link #withHours} gives it. */
  public @Nullable ZonedDateTime timeZero() {
    return admission.timeZero;
  }

  public @Nullable Holds holds() {
    return admission.holds;
  }

  public List<Platform> platforms() {
    return platforms;
  }

  public List<Partition> partitions() {
    return partitions;
  }

  /** The partition of the jobs that name none of the site's; null where it has no partitions. */
  public @Nullable Partition defaultPartition() {
    return partitions.isEmpty()
        ? null
        : partitions.stream().filter(Partition::isDefault).findFirst().orElse(partitions.get(0));
  }

  public List<Limit> limits() {
    return limits;
  }

  public List<Outage> outages() {
    return outages;
  }

  public Map<String, Object> settings() {
    return settings;
  }

  /** Whether any platform is made of nodes. Without such, jobs need processors alone. */
  public boolean hasNodes() {
    return hasNodes;
  }

  /** Whether the site is no more than pools with speeds. */
  public boolean isPools() {
    return !hasNodes
        && partitions.isEmpty()
        && limits.isEmpty()
        && outages.isEmpty()
        && hours().isEmpty()
        && holds() == null;
  }

  /** The most processors that one job could get: those of a pool, or of all nodes. */
  public int widest() {
    int onNodes = 0;
    int widestPool = 0;
    for (Platform platform : platforms) {
      onNodes += platform.node() == null ? 0 : platform.processors();
      widestPool = Math.max(widestPool, platform.processors());
    }
    return Math.max(onNodes, widestPool);
  }

  public int nodeCount() {
    return firstNodes[platforms.size()];
  }

  /** A platform's first node; one past the last platform gives {@link #nodeCount}. */
  public int firstNode(int platform) {
    return firstNodes[platform];
  }

  public int platformOf(int node) {
    int found = Arrays.binarySearch(firstNodes, Objects.checkIndex(node, nodeCount()));
    return found >= 0 ? found : -found - 2;
  }

  public String nodeName(int node) {
    int platform = platformOf(node);
    return platforms.get(platform).nodeName(node - firstNodes[platform]);
  }

  /** The index of a platform. */
  public int platformNamed(String name) {
    for (int index = 0; index < platforms.size(); index++) {
      if (platforms.get(index).name().equals(name)) {
        return index;
      }
    }
    throw new InputException(
        "the site has no platform "
            + SafeText.quote(name)
            + "."
            + Suggestions.hint(name, platforms.stream().map(Platform::name).toList()));
  }
}
