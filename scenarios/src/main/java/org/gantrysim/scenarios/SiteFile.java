package org.gantrysim.scenarios;

import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.scenarios.internal.sites.SiteDoubts;
import org.gantrysim.scenarios.internal.sites.SiteFit;
import org.gantrysim.scenarios.internal.sites.SiteHolds;
import org.gantrysim.scenarios.internal.sites.SiteJson;
import org.gantrysim.scenarios.internal.sites.SiteText;
import org.gantrysim.scenarios.internal.sites.SiteYaml;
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
  static {
    SiteDescription.grant(site -> site.description);
  }

  private final String name;
  private final SiteDescription description;
  private final List<String> warnings;
  private final @Nullable SiteFile original;

  SiteFile(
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
    String place = name.isEmpty() ? "" : name + ": ";
    return Stream.concat(
            warnings.stream(),
            SiteDoubts.beside(description, trace).stream().map(doubt -> place + doubt))
        .toList();
  }

  /** The site for the engine, on this trace's clock and with the holds of its jobs. */
  public Site on(Trace trace) {
    return description.on(trace);
  }

  /** The verdict of calibration, if the site comes from one: good, rough or poor. */
  public Optional<String> verdict() {
    return Optional.ofNullable(description.fit()).map(SiteFit::verdict);
  }

  /** A site file that gives the same runs. It names the file from which any holds were read. */
  public String toYaml() {
    SiteHolds holds = description.holds();
    return SiteYaml.of(
        description,
        holds == null || holds.file().isEmpty()
            ? ""
            : Path.of(holds.file()).toAbsolutePath().toString());
  }

  /** Writes a site file, and any holds beside it: those of today.yaml go into today.holds.csv. */
  public void write(Path file) {
    Map<String, OutputFiles.Content<Writer>> texts = new LinkedHashMap<>();
    SiteHolds holds = description.holds();
    String holdsName = SiteHolds.beside(file).getFileName().toString();
    if (holds != null) {
      texts.put(holdsName, out -> out.write(holds.table().toCsv()));
    }
    texts.put(file.getFileName().toString(), out -> out.write(SiteYaml.of(description, holdsName)));
    new OutputFiles(List.of()).writeTogether(file.resolveSibling(""), texts);
  }

  /** What {@code gantry site} prints. */
  public String toText() {
    return SiteText.of(description);
  }

  public String toJson() {
    return SiteJson.of(description);
  }
}
