package org.gantrysim.scenarios.internal.comparison;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.GroupKey;

/**
 * Pairs the groups of one alternative with the baseline's, history by history. Groups are matched
 * by name alone, so the alternatives need not run the same jobs.
 */
final class GroupSamples {
  private record Named(GroupKey key, String name) {}

  private final Map<Named, Estimates.Samples> metrics = new HashMap<>();
  private final Map<Named, Estimates.Samples> differences = new HashMap<>();

  /** Adds one history. */
  void add(Breakdown own, Breakdown baseline) {
    Map<Named, Statistics> base = measured(baseline);
    measured(own)
        .forEach(
            (group, figures) -> {
              samples(metrics, group).add(figures);
              Statistics other = base.get(group);
              if (other != null) {
                samples(differences, group).addDifference(figures, other);
              }
            });
  }

  /**
   * The groups of the trace as it is. Under a key that no history has, they rest on that trace
   * alone.
   */
  Map<GroupKey, List<GroupChange>> changes(Breakdown own, Breakdown baseline, boolean chaotic) {
    GroupSamples traced = new GroupSamples();
    traced.add(own, baseline);
    Map<GroupKey, List<GroupChange>> changes = new LinkedHashMap<>();
    own.groups()
        .forEach(
            (key, groups) -> {
              GroupSamples basis =
                  metrics.keySet().stream().anyMatch(group -> group.key == key) ? this : traced;
              List<GroupChange> rows = new ArrayList<>();
              for (JobGroup group : groups) {
                Named named = new Named(key, group.name());
                Estimates difference = samples(basis.differences, named).estimates();
                rows.add(
                    new GroupChange(
                        group,
                        samples(differences, named).count(),
                        samples(basis.metrics, named).estimates(),
                        chaotic ? difference.ofChaoticRuns() : difference,
                        samples(traced.metrics, named).estimates(),
                        samples(traced.differences, named).estimates()));
              }
              changes.put(key, List.copyOf(rows));
            });
    return changes;
  }

  private static Estimates.Samples samples(Map<Named, Estimates.Samples> all, Named group) {
    return all.computeIfAbsent(group, first -> new Estimates.Samples(GroupChange.FIGURES));
  }

  private static Map<Named, Statistics> measured(Breakdown breakdown) {
    Map<Named, Statistics> figures = new HashMap<>();
    breakdown
        .groups()
        .forEach(
            (key, groups) ->
                groups.stream()
                    .filter(group -> group.jobs() > 0)
                    .forEach(
                        group ->
                            figures.put(
                                new Named(key, group.name()),
                                new Statistics(
                                    group.jobs(),
                                    0,
                                    0,
                                    group.busy(),
                                    0,
                                    0,
                                    0,
                                    group.waiting(),
                                    null,
                                    group.boundedSlowdown()))));
    return figures;
  }
}
