package org.gantrysim.scenarios.internal.validation;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Workload;

/** Counts what the running jobs hold under each of a site's limits. */
final class Tallies {
  private final List<Limit> limits;
  private final Workload jobs;
  private final Map<Map<Limit.Key, String>, List<Tally>> byOwner = new HashMap<>();
  private final Map<List<Object>, Tally> byGroup = new HashMap<>();

  private static final class Tally {
    final int limit;
    final Map<Limit.Amount, Long> held = new EnumMap<>(Limit.Amount.class);
    final Map<Integer, Integer> jobsOnNode = new HashMap<>();

    Tally(int limit) {
      this.limit = limit;
    }
  }

  Tallies(List<Limit> limits, Workload jobs) {
    this.limits = limits;
    this.jobs = jobs;
  }

  void start(Run run, Consumer<String> faults) {
    for (Tally shared : talliesOf(run)) {
      Limit limit = limits.get(shared.limit);
      Tally tally = limit.per().contains(Limit.Key.JOB) ? new Tally(shared.limit) : shared;
      count(tally, run, 1);
      limit
          .most()
          .forEach(
              (amount, most) -> {
                long held = tally.held.getOrDefault(amount, 0L);
                if (held > most) {
                  String name = amount.name().toLowerCase(Locale.ROOT).replace('_', '-');
                  faults.accept(
                      "brings limits."
                          + tally.limit
                          + "."
                          + name
                          + " to "
                          + held
                          + ", above "
                          + most);
                }
              });
    }
  }

  void finish(Run run) {
    for (Tally tally : talliesOf(run)) {
      if (!limits.get(tally.limit).per().contains(Limit.Key.JOB)) {
        count(tally, run, -1);
      }
    }
  }

  private void count(Tally tally, Run run, int sign) {
    for (Berth.Share share : run.berth().shares()) {
      tally.jobsOnNode.merge(share.node(), sign, Integer::sum);
      tally.jobsOnNode.remove(share.node(), 0);
    }
    tally.held.put(Limit.Amount.NODES, (long) tally.jobsOnNode.size());
    tally.held.merge(Limit.Amount.RUNNING_JOBS, (long) sign, Long::sum);
    tally.held.merge(Limit.Amount.CPUS, (long) sign * run.width(), Long::sum);
    tally.held.merge(Limit.Amount.GPUS, (long) sign * jobs.gpus(run.job()), Long::sum);
    tally.held.merge(Limit.Amount.MEMORY, sign * jobs.memory(run.job()), Long::sum);
  }

  private List<Tally> talliesOf(Run run) {
    Partition partition = run.berth().partition();
    Map<Limit.Key, String> owner = new EnumMap<>(Limit.Key.class);
    owner.put(Limit.Key.JOB, "");
    owner.compute(Limit.Key.USER, (key, none) -> jobs.user(run.job()));
    owner.compute(Limit.Key.ACCOUNT, (key, none) -> jobs.account(run.job()));
    owner.compute(Limit.Key.QOS, (key, none) -> jobs.qos(run.job()));
    owner.compute(
        Limit.Key.PARTITION,
        (key, none) -> partition == null ? jobs.partition(run.job()) : partition.name());
    return byOwner.computeIfAbsent(owner, this::find);
  }

  private List<Tally> find(Map<Limit.Key, String> owner) {
    List<Tally> found = new ArrayList<>();
    for (int index = 0; index < limits.size(); index++) {
      Limit limit = limits.get(index);
      if (owner.keySet().containsAll(limit.per())
          && owner.keySet().containsAll(limit.only().keySet())
          && limit.only().entrySet().stream()
              .allMatch(only -> only.getValue().contains(owner.get(only.getKey())))) {
        Tally fresh = new Tally(index);
        found.add(
            byGroup.computeIfAbsent(
                List.of(index, limit.per().stream().map(owner::get).toList()), group -> fresh));
      }
    }
    return found;
  }
}
