package org.gantrysim.reports.internal.breakdown;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.WaitSweep;
import org.gantrysim.engine.internal.WideSum;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Breakdown;

/**
 * Adds up the causes of the measured jobs' waits: of all, of each platform's, over time, or of any
 * group.
 */
public final class CauseSums {
  private static final List<WaitCause> CAUSES = List.of(WaitCause.values());
  private static final int MOST_SPANS = 240;

  /** Each divides the next, and beyond a week they double. */
  private static final long[] STEPS = {
    1,
    10,
    100,
    1000,
    10_000,
    100_000,
    Time.SECOND,
    5 * Time.SECOND,
    15 * Time.SECOND,
    Time.MINUTE,
    5 * Time.MINUTE,
    15 * Time.MINUTE,
    Time.HOUR,
    3 * Time.HOUR,
    6 * Time.HOUR,
    12 * Time.HOUR,
    Time.DAY,
    7 * Time.DAY
  };

  private final Schedule schedule;
  private final int warmupJobs;
  private final long step;
  private final WaitSweep sweep;

  public CauseSums(Schedule schedule, int warmupJobs) {
    this.schedule = schedule;
    this.warmupJobs = warmupJobs;
    Workload jobs = schedule.workload();
    this.step =
        step(schedule.start(schedule.startedJob(jobs.size() - 1)) - jobs.release(warmupJobs));
    this.sweep = WaitSweep.of(schedule, warmupJobs, step);
  }

  private static long step(long period) {
    long step = 1;
    for (int next = 0; period / step >= MOST_SPANS; next++) {
      step = next < STEPS.length ? STEPS[next] : 2 * step;
    }
    return step;
  }

  /** Those of some measured jobs. */
  public WaitCauses of(int[] jobs) {
    return of(
        cause -> {
          WideSum sum = new WideSum();
          for (int job : jobs) {
            sum.add(sweep.time(job, cause));
          }
          return sum;
        });
  }

  static WaitCauses of(Function<WaitCause, WideSum> time) {
    return new WaitCauses(
        CAUSES.stream()
            .collect(
                Collectors.toMap(
                    cause -> cause, cause -> new BigDecimal(time.apply(cause).value(), 6))));
  }

  public Breakdown.Causes all() {
    int[] measured = IntStream.range(warmupJobs, schedule.workload().size()).toArray();
    List<IntStream.Builder> jobsOn =
        Stream.generate(IntStream::builder).limit(schedule.platforms().size()).toList();
    Arrays.stream(measured).forEach(job -> jobsOn.get(schedule.platform(job)).add(job));
    List<WaitCauses> platforms = jobsOn.stream().map(jobs -> of(jobs.build().toArray())).toList();
    List<WaitCauses> spans =
        IntStream.range(0, sweep.spans())
            .mapToObj(span -> of(cause -> sweep.timeIn(span, cause)))
            .toList();
    WaitCauses total = of(measured);
    return new Breakdown.Causes(
        total,
        platforms,
        new Breakdown.Timeline(schedule.workload().release(warmupJobs), step, spans),
        Conclusion.of(total, platforms, schedule.site()));
  }
}
