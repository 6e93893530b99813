package org.gantrysim.reports.internal.html;

import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;

/**
 * Counts time since the first release in ticks that are as long as possible, which keeps numbers
 * short. Only runs of more than 35 years lose microseconds, so that a script can hold their times.
 *
 * @param origin the first release
 * @param tick in microseconds
 */
record Clock(long origin, long tick) {
  private static final int MOST_BITS = 50;

  static Clock of(Schedule schedule) {
    Workload workload = schedule.workload();
    long origin = workload.release(0);
    long tick = 0;
    for (int job = 0; job < workload.size() && tick != 1; job++) {
      tick = commonDivisor(workload.release(job) - origin, tick);
      tick = commonDivisor(schedule.start(job) - origin, tick);
      tick = commonDivisor(schedule.finish(job) - origin, tick);
    }
    for (Outage outage : schedule.site().outages()) {
      for (long time : new long[] {outage.from(), outage.to()}) {
        tick =
            time > origin && time - origin < schedule.makespan()
                ? commonDivisor(time - origin, tick)
                : tick;
      }
    }
    return new Clock(origin, Math.max(tick, (schedule.makespan() >> MOST_BITS) + 1));
  }

  long ticks(long time) {
    return (time - origin) / tick;
  }

  private static long commonDivisor(long first, long second) {
    return second == 0 ? first : commonDivisor(second, first % second);
  }
}
