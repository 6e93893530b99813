package org.gantrysim.workloads.internal.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Demands;
import org.gantrysim.engine.internal.Reason;

/**
 * What a trace was fitted to, and the fitting itself.
 *
 * @param processors of all platforms, or 0 before any is known
 * @param workLost the share of the work that is set aside as too wide or unfit
 * @param site whether that is more than pools
 * @param partitions those of the site
 * @param unfit why jobs are unfit, with how many are and an example
 */
record Fitting(
    int widest,
    long processors,
    double workLost,
    boolean site,
    Set<String> partitions,
    List<String> unfit) {
  static final Fitting NONE = new Fitting(Integer.MAX_VALUE, 0, 0, false, Set.of(), List.of());

  boolean takesDefault(Workload jobs, int job) {
    String names =
        partitions.isEmpty() ? null : Objects.requireNonNullElse(jobs.partition(job), "");
    return names != null
        && !partitions.contains(names)
        && Arrays.stream(names.split(",")).map(String::strip).noneMatch(partitions::contains);
  }

  /** Jobs that were set aside as unfit stay so, and keep their reasons. */
  CleanTrace onPools(CleanTrace trace, List<Platform> platforms) {
    int widestPlatform = 0;
    long all = 0;
    for (Platform platform : platforms) {
      widestPlatform = Math.max(widestPlatform, platform.processors());
      all += platform.processors();
    }
    int most = Math.min(widestPlatform, widest);
    if (trace.widestJob() <= most) {
      return trace.with(new Fitting(widest, all, workLost, false, Set.of(), unfit));
    }
    Workload jobs = trace.workload();
    IntPredicate tooWide = job -> jobs.width(job) > most && jobs.speedUp(job) == null;
    return trace.select(
        job -> tooWide.test(job) ? Reason.TOO_WIDE : null,
        new Fitting(most, all, lost(trace, tooWide), false, Set.of(), unfit));
  }

  CleanTrace onSite(CleanTrace trace, Site other) {
    Workload jobs = trace.workload();
    Demands demands = new Demands(other, jobs);
    Map<String, List<String>> idsByReason = new TreeMap<>();
    BitSet never = new BitSet();
    for (int job = 0; job < jobs.size(); job++) {
      String why = demands.whyUnfit(job);
      if (why != null) {
        never.set(job);
        idsByReason.computeIfAbsent(why, first -> new ArrayList<>()).add(jobs.id(job));
      }
    }
    List<String> reasons = CleaningMessages.unfit(idsByReason);
    if (never.cardinality() == jobs.size()) {
      throw new InputException(
          trace.origin().name()
              + ": no job is left to run, as every one is unfit for the site: "
              + String.join("; ", reasons));
    }
    return trace.select(
        job -> never.get(job) ? Reason.UNFIT : null,
        new Fitting(
            other.widest(),
            other.platforms().stream().mapToLong(Platform::processors).sum(),
            lost(trace, never::get),
            true,
            other.partitions().stream().map(Partition::name).collect(Collectors.toSet()),
            reasons));
  }

  private double lost(CleanTrace trace, IntPredicate isLost) {
    return workLost + (1 - workLost) * trace.shareOfWork(isLost);
  }
}
