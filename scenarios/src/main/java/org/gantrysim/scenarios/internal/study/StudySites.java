package org.gantrysim.scenarios.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.yaml.YamlField;

/** Turns the entries under {@code sites} into machines. Each site is read once. */
final class StudySites {
  private static final String EXAMPLE = "{ site: site.yaml, set: { platforms.cpu.nodes: +16 } }";

  private final Function<String, Path> paths;
  private final List<StudyWorkload> workloads;
  private final Consumer<String> warnings;
  private final Map<Path, SiteFile> loaded = new LinkedHashMap<>();

  StudySites(
      Function<String, Path> paths, List<StudyWorkload> workloads, Consumer<String> warnings) {
    this.paths = paths;
    this.workloads = workloads;
    this.warnings = warnings;
  }

  /** The files and folders that have been read. */
  List<Path> files() {
    return List.copyOf(loaded.keySet());
  }

  /** The sites by name, without those whose entry has a problem. */
  Map<String, StudyMachine> read(YamlField section) {
    Map<String, StudyMachine> sites = new LinkedHashMap<>();
    section
        .named("today: site.yaml")
        .forEach(
            (name, entry) ->
                site(entry)
                    .flatMap(site -> entry.attempt(() -> checked(site)))
                    .ifPresent(site -> sites.put(name, site)));
    return sites;
  }

  private Optional<SiteFile> site(YamlField entry) {
    if (entry.isSingle()) {
      return entry.value(this::load);
    }
    int before = entry.problemCount();
    Map<String, YamlField> fields = entry.keyed(List.of("site", "set"), EXAMPLE);
    YamlField path = fields.get("site");
    YamlField set = fields.get("set");
    if (path == null) {
      if (entry.problemCount() == before) {
        entry.problem("needs a site, as in " + EXAMPLE);
      }
      return Optional.empty();
    }
    Optional<SiteFile> site = path.value(this::load);
    if (set == null) {
      return site;
    }
    List<String> changes = new ArrayList<>();
    set.named("platforms.cpu.nodes: +16")
        .forEach(
            (key, field) ->
                changes.add(key + "=" + String.join(",", field.values(Function.identity()))));
    return site.filter(read -> entry.problemCount() == before)
        .flatMap(read -> set.attempt(() -> read.set(changes.toArray(String[]::new))));
  }

  private SiteFile load(String written) {
    return loaded.computeIfAbsent(paths.apply(written), SiteFile::read);
  }

  /** Placing the outages shows, before any run, whether their times suit each trace. */
  private StudyMachine checked(SiteFile site) {
    site.warnings().forEach(warnings);
    for (StudyWorkload workload : workloads) {
      workload.trace().ifPresent(trace -> site.warnings(trace).forEach(warnings));
    }
    return StudyMachine.of(site);
  }
}
