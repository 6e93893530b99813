package org.gantrysim.reports;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.WideSum;
import org.gantrysim.reports.internal.Closure;
import org.gantrysim.reports.internal.Resource;

/** Adds what a site's platforms held and drew to the figures of their jobs. */
final class SiteMeasurement {
  private static final double WATT_MICROSECONDS_IN_KWH = 1000.0 * Time.HOUR;

  private final Schedule schedule;
  private final long origin;
  private final long span;

  /** What was used of a platform or of all, and what there was, in amount x microseconds. */
  private static final class Use {
    final Map<Resource, WideSum> sums = new EnumMap<>(Resource.class);
    final Map<Resource, Double> capacity = new EnumMap<>(Resource.class);
    final WideSum down = new WideSum();
    long lastFinish;
    double energy = Double.NaN;

    WideSum held(Resource resource) {
      return sums.computeIfAbsent(resource, none -> new WideSum());
    }

    double share(Resource resource, double without) {
      double there = capacity.getOrDefault(resource, 0.0) - without;
      return there > 0 ? Math.min(1, held(resource).approximate() / there) : Double.NaN;
    }
  }

  SiteMeasurement(Schedule schedule, long origin, long span) {
    this.schedule = schedule;
    this.origin = origin;
    this.span = span;
  }

  /** Whether a site has more to measure than the processors of pools. */
  static boolean concerns(Site site) {
    for (Platform platform : site.platforms()) {
      if (!Double.isNaN(platform.busyWatts())) {
        return true;
      }
    }
    return site.hasNodes() || !site.outages().isEmpty();
  }

  RunStatistics addTo(RunStatistics ofJobs) {
    int[][] holders = Resource.holders(schedule);
    List<List<Closure>> closures = Closure.within(schedule.site(), origin, origin + span);
    Use total = new Use();
    List<Statistics> each = new ArrayList<>();
    for (int platform = 0; platform < holders.length; platform++) {
      Use own = new Use();
      countHeld(platform, holders[platform], List.of(own, total));
      countDown(closures.get(platform), holders[platform], List.of(own, total));
      own.energy = energy(schedule.platforms().get(platform), own.share(Resource.PROCESSORS, 0));
      if (!Double.isNaN(own.energy)) {
        total.energy = own.energy + (Double.isNaN(total.energy) ? 0 : total.energy);
      }
      each.add(statistics(ofJobs.platforms().get(platform), own));
    }
    return new RunStatistics(statistics(ofJobs.total(), total), each, ofJobs.slowdownThreshold());
  }

  private void countHeld(int platform, int[] jobs, List<Use> uses) {
    for (Resource resource : Resource.values()) {
      for (Use use : uses) {
        use.capacity.merge(
            resource,
            (double) resource.capacity(schedule.platforms().get(platform)) * span,
            Double::sum);
      }
      for (int job : jobs) {
        long finish = Math.max(schedule.finish(job), origin);
        long held = resource.held(schedule, job, platform);
        for (Use use : uses) {
          use.held(resource).addProduct(held, finish - Math.max(schedule.start(job), origin));
          use.lastFinish = Math.max(use.lastFinish, finish - origin);
        }
      }
    }
  }

  /**
   * Counts the processors that outages took, but not while jobs that had started still held them.
   */
  private void countDown(List<Closure> closures, int[] jobs, List<Use> uses) {
    long[] ends = closures.stream().mapToLong(Closure::to).toArray();
    List<TreeMap<Long, Long>> changes =
        closures.stream().map(closure -> new TreeMap<>(Map.of(closure.to(), 0L))).toList();
    for (int job : jobs) {
      int found = Arrays.binarySearch(ends, schedule.start(job));
      for (int at = Math.abs(found + 1);
          at < ends.length && closures.get(at).from() < schedule.finish(job);
          at++) {
        long held = heldIn(closures.get(at), job);
        if (held > 0) {
          changes
              .get(at)
              .merge(Math.max(schedule.start(job), closures.get(at).from()), held, Long::sum);
          changes.get(at).merge(Math.min(schedule.finish(job), ends[at]), -held, Long::sum);
        }
      }
    }
    for (int at = 0; at < ends.length; at++) {
      Closure closure = closures.get(at);
      // An outage of a pool takes whichever processors are idle.
      long idle =
          closure.nodes().isEmpty()
              ? schedule.platforms().get(closure.platform()).processors()
              : closure.processors();
      long time = closure.from();
      for (Map.Entry<Long, Long> change : changes.get(at).entrySet()) {
        for (Use use : uses) {
          use.down.addProduct(Math.min(idle, closure.processors()), change.getKey() - time);
        }
        time = change.getKey();
        idle -= change.getValue();
      }
    }
  }

  private long heldIn(Closure closure, int job) {
    Allocation nodes = schedule.allocation(job);
    long held = 0;
    for (int i = 0; i < nodes.size(); i++) {
      held +=
          closure.nodes().isEmpty() || closure.nodes().get(nodes.node(i)) ? nodes.processors(i) : 0;
    }
    return held;
  }

  private double energy(Platform platform, double utilization) {
    double watts =
        platform.idleWatts() + utilization * (platform.busyWatts() - platform.idleWatts());
    int drawing = platform.nodes() > 0 ? platform.nodes() : platform.processors();
    return watts * drawing * span / WATT_MICROSECONDS_IN_KWH;
  }

  private Statistics statistics(Statistics ofJobs, Use use) {
    return new Statistics(
        ofJobs.jobs(),
        ofJobs.processors(),
        use.lastFinish / (double) Time.SECOND,
        new BigDecimal(use.held(Resource.PROCESSORS).value(), 6).doubleValue(),
        use.share(Resource.PROCESSORS, 0),
        ofJobs.queueMean(),
        ofJobs.queueMax(),
        ofJobs.waiting(),
        ofJobs.response(),
        ofJobs.boundedSlowdown(),
        new ResourceUse(
            schedule.site().outages().isEmpty()
                ? Double.NaN
                : use.share(Resource.PROCESSORS, use.down.approximate()),
            use.share(Resource.GPUS, 0),
            use.share(Resource.MEMORY, 0),
            use.energy),
        ofJobs.predictions());
  }
}
