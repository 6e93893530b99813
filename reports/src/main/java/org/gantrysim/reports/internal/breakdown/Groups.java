package org.gantrysim.reports.internal.breakdown;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.WideSum;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Spreads;
import org.jspecify.annotations.Nullable;

/** Measures each group of jobs as the whole run is measured, so that the groups add up to it. */
public final class Groups {
  private static final Comparator<JobGroup> LARGEST_FIRST =
      Comparator.comparingInt(JobGroup::jobs)
          .thenComparingDouble(JobGroup::busy)
          .reversed()
          .thenComparing(JobGroup::name);

  private Groups() {}

  /** {@code causes} gives those of some jobs, or null. */
  public static List<JobGroup> of(
      Schedule schedule,
      int warmupJobs,
      SlowdownThreshold threshold,
      Membership members,
      Function<int[], @Nullable WaitCauses> causes) {
    long[] groupOf = members.groupOf();
    int[] order = Orders.ascending(groupOf);
    List<JobGroup> groups = new ArrayList<>();
    for (int begin = 0, end = 0; begin < order.length; begin = end) {
      long number = groupOf[order[begin]];
      while (end < order.length && groupOf[order[end]] == number) {
        end++;
      }
      JobGroup group =
          measure(
              schedule,
              warmupJobs,
              threshold,
              members.name().apply(number),
              Arrays.copyOfRange(order, begin, end),
              causes);
      if (group.busy() > 0) {
        groups.add(group);
      }
    }
    if (!members.key().isOrdered()) {
      groups.sort(LARGEST_FIRST);
    }
    return List.copyOf(groups);
  }

  private static JobGroup measure(
      Schedule schedule,
      int warmupJobs,
      SlowdownThreshold threshold,
      String name,
      int[] all,
      Function<int[], @Nullable WaitCauses> causes) {
    Workload jobs = schedule.workload();
    long origin = jobs.release(warmupJobs);
    WideSum busy = new WideSum();
    for (int job : all) {
      busy.addProduct(
          schedule.width(job),
          Math.max(schedule.finish(job), origin) - Math.max(schedule.start(job), origin));
    }
    int[] measured = Arrays.stream(all).filter(job -> job >= warmupJobs).toArray();
    long[] waits = new long[measured.length];
    long[] slowdowns = new long[measured.length];
    long[] recorded = new long[measured.length];
    int recordedJobs = 0;
    for (int i = 0; i < measured.length; i++) {
      int job = measured[i];
      long finish = schedule.finish(job);
      waits[i] = schedule.start(job) - jobs.release(job);
      slowdowns[i] =
          Spreads.slowdownBits(finish - jobs.release(job), finish - schedule.start(job), threshold);
      recorded[recordedJobs] = jobs.recordedWait(job);
      recordedJobs += recorded[recordedJobs] >= 0 ? 1 : 0;
    }
    return new JobGroup(
        name,
        measured.length,
        new BigDecimal(busy.value(), 6).doubleValue(),
        Spreads.ofTimes(waits, measured.length),
        Spreads.ofRatios(slowdowns, measured.length),
        recordedJobs,
        Spreads.ofTimes(recorded, recordedJobs),
        causes.apply(measured));
  }

  /** So many groups with the most jobs, in the order that they had. */
  public static List<JobGroup> largest(List<JobGroup> groups, int most) {
    Set<JobGroup> kept =
        groups.stream().sorted(LARGEST_FIRST).limit(most).collect(Collectors.toSet());
    return groups.stream().filter(kept::contains).toList();
  }
}
