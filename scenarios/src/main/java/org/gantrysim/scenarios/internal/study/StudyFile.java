package org.gantrysim.scenarios.internal.study;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.experiments.Warmup;
import org.gantrysim.scenarios.internal.yaml.YamlField;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.InputFiles;
import org.gantrysim.workloads.internal.Resampling;

/** Reads a study file and its traces, and refuses it with all its problems at once. */
public final class StudyFile {
  private static final int MOST_SCENARIOS = 100_000;
  private static final int MOST_RUNS = 100_000_000;
  private static final String OWN_PLATFORM = "default";
  private static final List<String> KEYS =
      List.of(
          "workloads",
          "platforms",
          "sites",
          "policies",
          "loads",
          "replications",
          "resample",
          "warmup",
          "seed",
          "statistics",
          "targets",
          "slowdown-threshold",
          "keep-jobs");

  private final YamlField root;
  private final Map<String, YamlField> fields;
  private final List<NamedPolicy> own;

  private StudyFile(YamlField root, List<NamedPolicy> own) {
    this.own = own;
    this.root = root;
    this.fields = root.keyed(KEYS, "workloads: { site: { trace: site.swf } }");
  }

  /** The file may name the user's own policies; those that it does not name come after its list. */
  public static Grid read(Path file, List<NamedPolicy> own, Consumer<String> warnings) {
    return read(file, InputFiles.text(file, warnings), own, warnings);
  }

  /** Reads this text as if it stood in the file. */
  static Grid read(Path file, String text, List<NamedPolicy> own, Consumer<String> warnings) {
    return new StudyFile(
            YamlField.root(text, file.toString(), "a study needs at least workloads"), own)
        .study(file, text, warnings);
  }

  private Grid study(Path file, String text, Consumer<String> warnings) {
    int replications = single("replications", value -> Quantities.count(value, Histories.MOST), 1);
    long seed =
        single("seed", value -> Quantities.whole(value, Long.MIN_VALUE, Long.MAX_VALUE), 1L);
    Resampling resampling = single("resample", Resampling::parse, Resampling.BLOCKS);
    Warmup warmup = single("warmup", Warmup::parse, Warmup.NONE);
    SlowdownThreshold threshold =
        single("slowdown-threshold", SlowdownThreshold::parse, SlowdownThreshold.DEFAULT);
    boolean keepJobs = single("keep-jobs", StudyFile::yesOrNo, false);
    List<NamedPolicy> policies = policies();
    List<BigDecimal> loads = loads();
    List<Target> targets =
        distinct("targets", Target::parse, Comparator.comparing(Target::text), List.of());
    List<Figure> figures =
        distinct(
            "statistics",
            name -> Figure.named(name.toLowerCase(Locale.ROOT)),
            Comparator.naturalOrder(),
            usualFigures(targets));
    Map<String, StudyMachine> platforms = platforms();
    WorkloadReader reader = new WorkloadReader(file, resampling, replications, seed, warnings);
    List<StudyWorkload> workloads = workloads(reader);
    StudySites siteReader = new StudySites(reader::resolve, workloads, warnings);
    YamlField siteSection = fields.get("sites");
    if (siteSection != null) {
      if (fields.containsKey("platforms")) {
        siteSection.problem("stands in place of platforms; keep one of the two");
      }
      platforms.putAll(siteReader.read(siteSection));
    }
    if (!platforms.isEmpty() || siteSection == null) {
      targets.forEach(target -> check(target, platforms.values(), workloads));
    }
    Map<String, List<NamedPolicy>> ownPolicies = new HashMap<>();
    platforms.forEach((name, machine) -> ownPolicies.put(name, policiesOn(machine, policies)));
    double count =
        (double) workloads.size() * Math.max(platforms.size(), 1) * policies.size() * loads.size();
    if (count > MOST_SCENARIOS || count * replications > MOST_RUNS) {
      root.problem(
          "a study has at most "
              + Phrases.count(MOST_SCENARIOS, "scenario")
              + " and "
              + Phrases.count(MOST_RUNS, "run")
              + "; split this one");
    }
    root.refuseProblems();

    List<Grid.Setup> cells =
        cells(workloads, platforms, name -> ownPolicies.getOrDefault(name, policies), loads);
    List<Path> inputs =
        Stream.of(List.of(file), reader.files(), siteReader.files()).flatMap(List::stream).toList();
    return new Grid(
        file,
        text,
        inputs,
        cells,
        replications,
        seed,
        warmup,
        threshold,
        figures,
        targets,
        keepJobs);
  }

  private static List<Grid.Setup> cells(
      List<StudyWorkload> workloads,
      Map<String, StudyMachine> platforms,
      Function<String, List<NamedPolicy>> policiesOn,
      List<BigDecimal> loads) {
    List<Grid.Setup> cells = new ArrayList<>();
    for (StudyWorkload workload : workloads) {
      Map<String, StudyMachine> sites =
          platforms.isEmpty()
              ? Map.of(
                  OWN_PLATFORM,
                  StudyMachine.of(List.of(new Platform("p0", workload.processors().orElseThrow()))))
              : platforms;
      sites.forEach(
          (name, site) -> {
            for (NamedPolicy policy : policiesOn.apply(name)) {
              for (BigDecimal load : loads) {
                StudySummary.Scenario scenario =
                    new StudySummary.Scenario(
                        workload.name(), name, policy.name(), policy.label(), load);
                cells.add(new Grid.Setup(scenario, workload, site, policy));
              }
            }
          });
    }
    return cells;
  }

  /** Without machines, each workload runs on a pool of its own. */
  private void check(
      Target target, Collection<StudyMachine> machines, List<StudyWorkload> workloads) {
    fields
        .getOrDefault("targets", root)
        .attempt(
            () -> {
              for (StudyMachine machine :
                  machines.isEmpty() ? List.of(StudyMachine.of(List.of())) : machines) {
                for (StudyWorkload workload : workloads) {
                  target.check(
                      machine.machine(),
                      () -> workload.trace().orElseGet(() -> workload.histories().draw(1)));
                }
              }
              return target;
            });
  }

  private static List<Figure> usualFigures(List<Target> targets) {
    Stream<Figure> usual =
        Stream.of(Figure.WAIT_MEAN, Figure.WAIT_P95, Figure.SLOWDOWN_MEAN, Figure.UTILIZATION);
    return Stream.concat(targets.stream().map(Target::figure), usual).distinct().toList();
  }

  private <T> T single(String key, Function<String, T> parser, T fallback) {
    YamlField field = fields.get(key);
    return field == null ? fallback : field.value(parser).orElse(fallback);
  }

  private <T> List<T> distinct(
      String key, Function<String, T> parser, Comparator<T> order, List<T> fallback) {
    YamlField field = fields.get(key);
    Set<T> seen = new TreeSet<>(order);
    return field == null
        ? fallback
        : field.values(
            text -> {
              T value = parser.apply(text);
              if (!seen.add(value)) {
                throw new InputException(SafeText.quote(text) + " is in the list twice");
              }
              return value;
            });
  }

  private static boolean yesOrNo(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw new InputException(SafeText.quote(text) + " is neither true nor false");
    };
  }

  private List<NamedPolicy> policies() {
    YamlField section = fields.get("policies");
    List<NamedPolicy> policies =
        new ArrayList<>(
            section != null && section.isMap()
                ? labelled(section)
                : distinct(
                    "policies",
                    this::policy,
                    Comparator.comparing(NamedPolicy::name),
                    List.of(policy("easy"))));
    for (NamedPolicy policy : own) {
      if (policies.stream().noneMatch(listed -> listed.name().equals(policy.name()))) {
        fields
            .getOrDefault("policies", root)
            .attempt(
                () -> {
                  policy.checkDistinctFrom(policies);
                  return policies.add(policy);
                });
      }
    }
    return policies;
  }

  /** An entry without a value is a policy that needs no label. */
  private List<NamedPolicy> labelled(YamlField section) {
    Map<String, NamedPolicy> byName = new LinkedHashMap<>();
    section
        .named("SJF: easy:order=shortest")
        .forEach(
            (label, field) -> {
              Optional<NamedPolicy> policy =
                  field.isEmpty() ? field.attempt(() -> policy(label)) : field.value(this::policy);
              policy
                  .map(each -> byName.putIfAbsent(each.name(), each.as(label)))
                  .ifPresent(
                      earlier ->
                          field.problem(
                              "is the same policy as "
                                  + SafeText.quote(earlier.label())
                                  + "; keep one of the two"));
            });
    return List.copyOf(byName.values());
  }

  /** Where the file lists no policies, a site's own takes the place of the usual one. */
  private List<NamedPolicy> policiesOn(StudyMachine machine, List<NamedPolicy> policies) {
    SiteFile site = machine.machine().site();
    if (site == null || fields.containsKey("policies")) {
      return policies;
    }
    return Stream.concat(root.attempt(() -> policy(site.policy())).stream(), own.stream())
        .distinct()
        .toList();
  }

  private NamedPolicy policy(String specification) {
    for (NamedPolicy policy : own) {
      if (policy.name().equals(specification)) {
        return policy;
      }
    }
    if (specification.contains("=") && !specification.contains(":")) {
      throw new InputException(
          SafeText.quote(specification)
              + " is not a policy; within [ ] or { } a comma ends a value, so put a policy with several options in quotes");
    }
    return NamedPolicy.of(specification);
  }

  private List<BigDecimal> loads() {
    YamlField field = fields.get("loads");
    if (field != null && field.hasDecimalCommas()) {
      field.problem("the decimal mark is a point, and a comma separates loads, as in [1.0, 1.2]");
      return List.of();
    }
    return distinct(
        "loads", Quantities::positive, Comparator.naturalOrder(), List.of(BigDecimal.ONE));
  }

  private Map<String, StudyMachine> platforms() {
    Map<String, StudyMachine> platforms = new LinkedHashMap<>();
    YamlField section = fields.get("platforms");
    if (section != null) {
      section
          .named("today: [100]")
          .forEach(
              (name, field) -> {
                String[] specifications = field.values(StudyFile::platform).toArray(String[]::new);
                if (field.cutsNumber()) {
                  field.problem(
                      "a comma between digits is ambiguous; the decimal mark is a point, thousands have no mark, and a space follows the comma between platforms");
                }
                field
                    .attempt(() -> Platform.parse(specifications))
                    .ifPresent(site -> platforms.put(name, StudyMachine.of(site)));
              });
    }
    return platforms;
  }

  private static String platform(String specification) {
    Platform.parse(specification);
    return specification;
  }

  private List<StudyWorkload> workloads(WorkloadReader reader) {
    List<StudyWorkload> workloads = new ArrayList<>();
    YamlField section = fields.get("workloads");
    if (section == null) {
      root.problem("a study needs workloads, as in workloads: { site: { trace: site.swf } }");
      return workloads;
    }
    section
        .named("site: { trace: site.swf }")
        .forEach(
            (name, entry) ->
                reader
                    .read(name, entry)
                    .ifPresent(
                        workload -> {
                          workloads.add(workload);
                          if (!fields.containsKey("platforms")
                              && !fields.containsKey("sites")
                              && workload.processors().isEmpty()) {
                            entry.problem(
                                "the trace does not give the machine's size; add platforms, as in platforms: { today: [100] }");
                          }
                        }));
    return workloads;
  }
}
