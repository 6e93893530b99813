package org.gantrysim.policies.internal.papers.sequential.machines;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.gantrysim.engine.Time;

/** Lower bounds on the makespan of an instance that take linear time. */
public final class MakespanBounds {
  private MakespanBounds() {}

  public static long of(UniformInstance instance) {
    long bound =
        Math.max(
            longestOnFastest(instance, instance.jobs()),
            longestOnFastest(instance, mostCrowdedPrefix(instance)));
    return instance.roundUp(Math.max(bound, pigeonhole(instance)));
  }

  /** The k longest jobs use at most k machines, which are at best the k fastest. */
  private static long longestOnFastest(UniformInstance instance, int count) {
    long work = 0;
    for (int job = 0; job < count; job++) {
      work += instance.size(job);
    }
    BigDecimal speed = BigDecimal.ZERO;
    for (int machine = 0; machine < Math.min(count, instance.machines()); machine++) {
      speed = speed.add(instance.exactSpeed(machine));
    }
    return BigDecimal.valueOf(work)
        .divide(speed, 0, RoundingMode.CEILING)
        .min(BigDecimal.valueOf(Time.MAX + 1))
        .longValueExact();
  }

  private static int mostCrowdedPrefix(UniformInstance instance) {
    int best = 1;
    double longest = 0;
    double work = 0;
    double speed = 0;
    for (int i = 0; i < instance.machines(); i++) {
      work += (double) instance.size(i);
      speed += instance.speed(i);
      if (work / speed > longest) {
        longest = work / speed;
        best = i + 1;
      }
    }
    return best;
  }

  /** Of the km + 1 longest jobs some machine runs k + 1, which are at best the shortest. */
  private static long pigeonhole(UniformInstance instance) {
    long[] workBefore = new long[instance.jobs() + 1];
    for (int job = 0; job < instance.jobs(); job++) {
      workBefore[job + 1] = workBefore[job] + instance.size(job);
    }
    long most = 0;
    for (int k = 0; (long) k * instance.machines() < instance.jobs(); k++) {
      int end = k * instance.machines() + 1;
      most = Math.max(most, workBefore[end] - workBefore[end - k - 1]);
    }
    return instance.timeOnFastest(most);
  }
}
