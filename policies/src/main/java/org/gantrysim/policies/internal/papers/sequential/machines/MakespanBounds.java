package org.gantrysim.policies.internal.papers.sequential.machines;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.gantrysim.engine.Time;

/** Lower bounds on the makespan of a farm that take linear time. */
public final class MakespanBounds {
  private MakespanBounds() {}

  public static long of(Farm farm) {
    long bound =
        Math.max(
            longestOnFastest(farm, farm.jobs()), longestOnFastest(farm, mostCrowdedPrefix(farm)));
    return farm.roundUp(Math.max(bound, pigeonhole(farm)));
  }

  /** The k longest jobs use at most k machines, which are at best the k fastest. */
  private static long longestOnFastest(Farm farm, int count) {
    long work = 0;
    for (int job = 0; job < count; job++) {
      work += farm.size(job);
    }
    BigDecimal speed = BigDecimal.ZERO;
    for (int machine = 0; machine < Math.min(count, farm.machines()); machine++) {
      speed = speed.add(farm.exactSpeed(machine));
    }
    return BigDecimal.valueOf(work)
        .divide(speed, 0, RoundingMode.CEILING)
        .min(BigDecimal.valueOf(Time.MAX + 1))
        .longValueExact();
  }

  private static int mostCrowdedPrefix(Farm farm) {
    int best = 1;
    double longest = 0;
    double work = 0;
    double speed = 0;
    for (int i = 0; i < farm.machines(); i++) {
      work += (double) farm.size(i);
      speed += farm.speed(i);
      if (work / speed > longest) {
        longest = work / speed;
        best = i + 1;
      }
    }
    return best;
  }

  /** Of the km + 1 longest jobs some machine runs k + 1, which are at best the shortest. */
  private static long pigeonhole(Farm farm) {
    long[] workBefore = new long[farm.jobs() + 1];
    for (int job = 0; job < farm.jobs(); job++) {
      workBefore[job + 1] = workBefore[job] + farm.size(job);
    }
    long most = 0;
    for (int k = 0; (long) k * farm.machines() < farm.jobs(); k++) {
      int end = k * farm.machines() + 1;
      most = Math.max(most, workBefore[end] - workBefore[end - k - 1]);
    }
    return farm.timeOnFastest(most);
  }
}
