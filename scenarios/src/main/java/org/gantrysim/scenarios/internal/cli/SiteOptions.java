package org.gantrysim.scenarios.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what machine a trace runs on, as a mixin. */
final class SiteOptions {
  static final String SET_HELP =
      "Change a field of the site: platforms.cpu.nodes=80, =+16 or =+25%%. Repeat it for more.";

  private static final List<String> SLURM_FILES =
      List.of("slurm.conf", "gres.conf", "qos.txt", "assoc.txt", "events.txt", "reservations.txt");

  @Option(
      names = "--platform",
      paramLabel = "SPEC",
      description =
          "128, fast=256@1.5 (name, processors, speed) or 4x64 (four alike). Repeat it for more. Left out, it comes from the trace's header.")
  private List<String> platformSpecs = new ArrayList<>();

  @Option(
      names = "--site",
      paramLabel = "PATH",
      description =
          "A site file, a slurm.conf, or a folder with one, in place of --platform. compare takes several.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = SET_HELP)
  private List<String> changes = new ArrayList<>();

  private boolean takesSeveral;

  /** Lets --site be repeated, and reads the sites after the first, each after --set. */
  List<SiteFile> readOthers() {
    takesSeveral = true;
    return paths.stream().skip(1).map(this::read).toList();
  }

  /** Whether there is more to the machine than --platform or the trace's header says. */
  boolean isSite() {
    return !paths.isEmpty() || !changes.isEmpty();
  }

  /** Those of --platform, before any --set. */
  List<Platform> platforms() {
    if (paths.size() > 1 && !takesSeveral) {
      throw new InputException("--site is given more than once; only compare takes several sites");
    }
    if (!paths.isEmpty() && !platformSpecs.isEmpty()) {
      throw new InputException(
          "--site and --platform exclude each other; change a site's platform with --set");
    }
    return Platform.parse(specifications());
  }

  /** The same as they were typed. */
  String[] specifications() {
    return platformSpecs.toArray(new String[0]);
  }

  /** The site of --site or --platform, after --set; null where only the trace can give it. */
  @Nullable SiteFile read() {
    List<Platform> platforms = platforms();
    if (!paths.isEmpty()) {
      return read(paths.get(0));
    }
    return platforms.isEmpty() ? null : changed(SiteFile.of(platforms));
  }

  private SiteFile read(Path path) {
    SiteFile site = SiteFile.read(path);
    return paths.size() == 1
        ? changed(site)
        : OptionValues.parse(path.toString(), "", same -> changed(site));
  }

  /** The machine in the trace's header, after --set, for where {@link #read} gives none. */
  SiteFile ofHeader(Trace trace) {
    return changed(SiteFile.of(trace.platforms()));
  }

  SiteFile changed(SiteFile site) {
    return changed(site, changes);
  }

  static SiteFile changed(SiteFile site, List<String> changes) {
    try {
      return site.set(changes.toArray(new String[0]));
    } catch (InputException e) {
      throw new InputException("--set " + e.getMessage(), e);
    }
  }

  /** The files behind --site, which no output may overwrite. */
  List<Path> inputs() {
    return paths.stream().flatMap(path -> inputs(path).stream()).toList();
  }

  static List<Path> inputs(Path site) {
    Path folder = Files.isDirectory(site) ? site : site.resolveSibling("");
    return Stream.concat(Stream.of(site), SLURM_FILES.stream().map(folder::resolve)).toList();
  }
}
