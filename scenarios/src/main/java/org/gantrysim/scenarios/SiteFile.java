package org.gantrysim.scenarios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.scenarios.internal.sites.SiteJson;
import org.gantrysim.scenarios.internal.sites.SiteText;
import org.gantrysim.scenarios.internal.yaml.Yaml;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/**
 * A cluster as a site file or Slurm's own files describe it. It never changes, so threads may share
 * it. Bad input raises one {@code InputException} that lists every problem.
 *
 * <pre>{@code
 * SiteFile today = SiteFile.read(Path.of("slurm.conf"));
 * Result result = Gantry.replay(trace, today.set("platforms.gpu.nodes=+4"), "easy");
 * }</pre>
 */
public final class SiteFile {
  private final String name;
  private final SiteDescription description;
  private final List<String> warnings;
  private final @Nullable SiteFile original;

  private SiteFile(
      String name,
      SiteDescription description,
      List<String> warnings,
      @Nullable SiteFile original) {
    this.name = name;
    this.description = description;
    this.warnings = List.copyOf(warnings);
    this.original = original;
  }

  /** Reads a site file, a slurm.conf, or a folder with slurm.conf and sacctmgr's listings. */
  public static SiteFile read(Path path) {
    List<String> warnings = new ArrayList<>();
    SiteDescription description = SiteDescription.read(path, warnings::add);
    return new SiteFile(path.toString(), description, warnings, null);
  }

  /** Platforms that every job may use, at any time. */
  public static SiteFile of(List<Platform> platforms) {
    return new SiteFile("", SiteDescription.of(platforms), List.of(), null);
  }

  /**
   * The site after changes such as {@code platforms.cpu.nodes=+25%}, as by {@code --set}. They are
   * checked together, so give in one call those that make sense only together.
   */
  public SiteFile set(String... changes) {
    return changes.length == 0
        ? this
        : new SiteFile(name, description.set(List.of(changes)), warnings, original());
  }

  /** The site before any {@link #set}: the machine on which the trace is taken to have run. */
  public SiteFile original() {
    return original == null ? this : original;
  }

  /** The path as it was given, or the empty text for a site made {@link #of} platforms. */
  public String name() {
    return name;
  }

  public List<Platform> platforms() {
    return description.site().platforms();
  }

  /** The site's own policy, which is {@code easy} where it names none. */
  public String policy() {
    return description.policy();
  }

  /** The settings that change start times and that a replay ignores, a sentence each. */
  public List<String> notModelled() {
    return description.notModelled();
  }

  /** What reading remarked on, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }

  /** The same, and what is doubtful about this site beside a trace. */
  public List<String> warnings(Trace trace) {
    List<String> all = new ArrayList<>(warnings);
    Workload jobs = trace.workload();
    long first = jobs.release(0);
    long end = first;
    for (int job = 0; job < jobs.size(); job++) {
      end = Math.max(end, jobs.release(job) + jobs.runtime(job));
    }
    long last = end;
    if (!description.outages().isEmpty()
        && outages(trace).stream().noneMatch(it -> it.to() > first && it.from() < last)) {
      all.add(
          (name.isEmpty() ? "" : name + ": ")
              + "no outage falls within the time of "
              + trace.name()
              + "; check their dates, and the trace's time zone");
    }
    return List.copyOf(all);
  }

  /** The site for the engine, with its outages on this trace's clock. */
  public Site on(Trace trace) {
    return description.site().withOutages(outages(trace));
  }

  /** A site file that gives the same runs. */
  public String toYaml() {
    return Yaml.write(description.stored());
  }

  /** What {@code gantry site} prints. */
  public String toText() {
    return SiteText.of(description);
  }

  public String toJson() {
    return SiteJson.of(description);
  }

  private List<Outage> outages(Trace trace) {
    return description.outages().stream().flatMap(outage -> outage.on(trace).stream()).toList();
  }
}
