package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gantrysim.policies.internal.papers.platforms.ForestRounding.Choice;
import org.gantrysim.policies.internal.papers.platforms.PieceGroups.Group;
import org.gantrysim.policies.internal.planning.Instance;

/** Step 3 of Algorithm 10: a platform, period and width for each job. */
final class IntegralAssignment {
  /** The jobs of one platform in one period. */
  record Load(int platform, int period, List<Integer> whole, List<Integer> split) {}

  private final int[] widths;
  private final Map<Long, Load> loads = new TreeMap<>();

  /** Rounds the groups' fractions. */
  IntegralAssignment(Instance instance, PieceGroups groups) {
    widths = new int[instance.size()];
    for (Choice choice : ForestRounding.round(groups.edges(), widths.length, groups.all().size())) {
      Group group = groups.all().get(choice.edge().group());
      Load load =
          loads.computeIfAbsent(
              (long) group.period() << Integer.SIZE | group.platform(),
              unused ->
                  new Load(group.platform(), group.period(), new ArrayList<>(), new ArrayList<>()));
      (choice.split() ? load.split() : load.whole()).add(choice.edge().job());
      widths[choice.edge().job()] = choice.edge().width();
    }
  }

  /** In order of period. */
  List<Load> loads() {
    return List.copyOf(loads.values());
  }

  Collection<List<Load>> loadsByPeriod() {
    return loads().stream()
        .collect(Collectors.groupingBy(Load::period, TreeMap::new, Collectors.toList()))
        .values();
  }

  int[] widths() {
    return widths.clone();
  }
}
