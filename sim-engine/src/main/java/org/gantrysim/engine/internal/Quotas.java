package org.gantrysim.engine.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Workload;
import org.jspecify.annotations.Nullable;

/** Finds the quotas that count a job. Each is made when the first job of its group comes. */
final class Quotas {
  private static final Quota[] NONE = {};

  private record Owner(
      @Nullable String user,
      @Nullable String account,
      @Nullable String partition,
      @Nullable String qos) {
    @Nullable String field(Limit.Key key) {
      return switch (key) {
        case USER -> user;
        case ACCOUNT -> account;
        case PARTITION -> partition;
        case QOS -> qos;
        case JOB -> "";
      };
    }
  }

  private record Group(int limit, List<String> names) {}

  /** The quotas that jobs share, and those that only say what a single job may ask for. */
  record Counted(Quota[] shared, Quota[] perJob) {}

  private static final Counted UNLIMITED = new Counted(NONE, NONE);

  private final List<Limit> limits;
  private final Map<Owner, Counted> byOwner = new HashMap<>();
  private final Map<Group, Quota> byGroup = new HashMap<>();

  Quotas(List<Limit> limits) {
    this.limits = limits;
  }

  Counted of(Workload jobs, int job, @Nullable Partition partition) {
    if (limits.isEmpty()) {
      return UNLIMITED;
    }
    String where = partition == null ? jobs.partition(job) : partition.name();
    return byOwner.computeIfAbsent(
        new Owner(jobs.user(job), jobs.account(job), where, jobs.qos(job)), this::find);
  }

  private Counted find(Owner owner) {
    List<Quota> shared = new ArrayList<>();
    List<Quota> perJob = new ArrayList<>();
    for (int index = 0; index < limits.size(); index++) {
      Limit limit = limits.get(index);
      List<String> names = limit.per().stream().map(owner::field).filter(Objects::nonNull).toList();
      if (names.size() == limit.per().size() && concerns(limit, owner)) {
        Quota quota = byGroup.computeIfAbsent(new Group(index, names), group -> new Quota(limit));
        (limit.per().contains(Limit.Key.JOB) ? perJob : shared).add(quota);
      }
    }
    return new Counted(shared.toArray(NONE), perJob.toArray(NONE));
  }

  private static boolean concerns(Limit limit, Owner owner) {
    for (Map.Entry<Limit.Key, Set<String>> filter : limit.only().entrySet()) {
      String name = owner.field(filter.getKey());
      if (name == null || !filter.getValue().contains(name)) {
        return false;
      }
    }
    return true;
  }
}
