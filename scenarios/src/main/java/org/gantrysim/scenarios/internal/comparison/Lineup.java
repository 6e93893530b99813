package org.gantrysim.scenarios.internal.comparison;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.sites.SiteDifferences;
import org.jspecify.annotations.Nullable;

/**
 * The alternatives of a comparison: the baseline, each further site and each try, in that order.
 * Each runs under every policy that was given, or else under its site's; a try that names a policy
 * runs that alone.
 *
 * @param warnings the doubts about the input; those of one alternative begin with its label
 * @param notes the same for what qualifies the answer
 */
public record Lineup(
    String question, List<Entrant> entrants, List<String> warnings, List<String> notes) {
  public static final int MOST = 1000;

  private static final int MOST_NAMED = 3;

  /** An alternative but for its policy, unless it has one of its own. */
  private record Setting(
      String label,
      Machine machine,
      Runs runs,
      List<String> changes,
      @Nullable NamedPolicy policy) {}

  public static Lineup of(
      Runs runs,
      Machine baseline,
      List<SiteFile> sites,
      List<WhatIf> tries,
      List<NamedPolicy> policies) {
    List<Machine> machines =
        Stream.concat(Stream.of(baseline), sites.stream().map(Machine::of)).toList();
    List<Setting> settings = new ArrayList<>();
    for (Machine machine : machines) {
      List<String> changes =
          settings.isEmpty() ? List.of() : SiteDifferences.between(site(baseline), site(machine));
      settings.add(
          new Setting(name(machine, machines, settings.size()), machine, runs, changes, null));
    }
    tries.forEach(each -> settings.add(about(each.label(), () -> tried(each, baseline, runs))));
    List<Entrant> entrants = entrants(settings, policies);
    return new Lineup(
        question(settings, entrants, !tries.isEmpty() && sites.isEmpty()),
        entrants,
        remarks(settings, setting -> setting.machine.warnings(setting.runs.trace())),
        remarks(
            settings,
            setting ->
                Stream.concat(setting.machine.notes().stream(), setting.runs.notes().stream())
                    .toList()));
  }

  /** Names the alternative in an error that it alone causes. */
  static <T> T about(String label, Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      String name = SafeText.forTerminal(label);
      throw String.valueOf(e.getMessage()).startsWith(name)
          ? e
          : new InputException(name + ": " + e.getMessage(), e);
    }
  }

  private static Setting tried(WhatIf changes, Machine baseline, Runs runs) {
    return new Setting(
        changes.label(),
        changes.ofSite().isEmpty()
            ? baseline
            : Machine.of(site(baseline).set(changes.ofSite().toArray(new String[0]))),
        changes.demand().values().isEmpty() ? runs : runs.withDemand(changes.demand()),
        changes.changes(),
        changes.policy());
  }

  private static SiteFile site(Machine machine) {
    return Objects.requireNonNullElseGet(machine.site(), () -> SiteFile.of(machine.platforms()));
  }

  /** A site's file name, or its whole path where another site has that name too. */
  private static String name(Machine machine, List<Machine> all, int position) {
    String path = site(machine).name();
    if (path.isEmpty()) {
      return position == 0 ? "baseline" : "site " + (position + 1);
    }
    String name = new File(path).getName();
    boolean shared =
        all.stream()
            .map(other -> site(other).name())
            .anyMatch(other -> !other.equals(path) && new File(other).getName().equals(name));
    return shared || name.isEmpty() ? path : name;
  }

  private static List<Entrant> entrants(List<Setting> settings, List<NamedPolicy> given) {
    List<Entrant> entrants = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (Setting setting : settings) {
      List<NamedPolicy> policies =
          setting.policy != null
              ? List.of(setting.policy)
              : given.isEmpty() ? List.of(NamedPolicy.of(site(setting.machine).policy())) : given;
      for (NamedPolicy policy : policies) {
        String label = policy.label();
        if (settings.size() > 1) {
          label = setting.label + (policies.size() > 1 ? " under " + policy.label() : "");
          int use = uses.merge(label, 1, Integer::sum);
          label += use > 1 ? " (" + use + ")" : "";
        }
        List<String> changes = new ArrayList<>(setting.changes);
        if (setting.policy == null
            && !entrants.isEmpty()
            && !policy.name().equals(entrants.get(0).policy().name())) {
          changes.add("policy=" + policy.name());
        }
        entrants.add(
            new Entrant(label, setting.machine, policy, setting.runs, List.copyOf(changes)));
      }
    }
    if (entrants.size() > MOST) {
      throw new InputException("compare takes at most " + MOST + " alternatives; use a study");
    }
    return List.copyOf(entrants);
  }

  /** The baseline's, and then what each other setting adds to them. */
  private static List<String> remarks(List<Setting> settings, Function<Setting, List<String>> of) {
    List<String> first = of.apply(settings.get(0));
    Set<String> all = new LinkedHashSet<>(first);
    for (Setting setting : settings.subList(1, settings.size())) {
      about(setting.label, () -> of.apply(setting)).stream()
          .filter(remark -> !first.contains(remark))
          .forEach(
              remark ->
                  all.add(
                      remark.startsWith(setting.label + ": ")
                          ? remark
                          : setting.label + ": " + remark));
    }
    return List.copyOf(all);
  }

  private static String question(
      List<Setting> settings, List<Entrant> entrants, boolean onlyTries) {
    Setting first = settings.get(0);
    String jobs = "the jobs of " + new File(first.runs.trace().name()).getName();
    if (entrants.size() == 1) {
      return "How long do " + jobs + " wait under " + entrants.get(0).label() + "?";
    }
    if (onlyTries && entrants.size() == settings.size()) {
      return "How would waits change for "
          + jobs
          + (first.machine.name() == null ? "" : " on " + first.label)
          + " with "
          + either(entrants.subList(1, entrants.size()), "changes")
          + "?";
    }
    return "Which gives "
        + jobs
        + " the shortest waits: "
        + either(entrants, settings.size() == 1 ? "policies" : "alternatives")
        + "?";
  }

  private static String either(List<Entrant> entrants, String kind) {
    List<String> labels = entrants.stream().map(Entrant::label).toList();
    int last = labels.size() - 1;
    if (last > MOST_NAMED) {
      return labels.get(0) + " or one of " + last + " other " + kind;
    }
    return (last == 0 ? "" : String.join(", ", labels.subList(0, last)) + " or ")
        + labels.get(last);
  }
}
