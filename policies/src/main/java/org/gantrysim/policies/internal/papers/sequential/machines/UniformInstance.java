package org.gantrysim.policies.internal.papers.sequential.machines;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.planning.Multiples;

/**
 * Sequential jobs, numbered longest first, and uniform machines (those that differ only in speed),
 * numbered fastest first. Only as many machines as jobs are kept, since no optimal plan needs a
 * slower one. On identical machines the sizes are durations, and the speed is 1.
 */
public final class UniformInstance {
  private static final Platform UNIT_SPEED = new Platform("machine", 1);

  private final long[] sizes;
  private final Platform[] platforms;
  private final double[] speeds;
  private final IndexGroups speedClasses;
  private final long work;
  private final long grain;

  private UniformInstance(long[] sizes, Platform[] platforms) {
    this.sizes = sizes;
    this.platforms = platforms;
    speedClasses =
        IndexGroups.of(
            0,
            platforms.length,
            (first, next) -> platforms[first].speed().compareTo(platforms[next].speed()) == 0);
    speeds = new double[platforms.length];
    for (int c = 0; c < speedClasses.count(); c++) {
      int first = speedClasses.start(c);
      Arrays.fill(speeds, first, speedClasses.end(c), platforms[first].speed().doubleValue());
    }
    work = total(sizes);
    grain = Arrays.stream(sizes).reduce(0, (divisor, size) -> Multiples.gcd(size, divisor));
  }

  /** The sum of the sizes, which must leave room for arithmetic. */
  public static long total(long[] sizes) {
    long sum = 0;
    for (long size : sizes) {
      if (size > Time.MAX - sum) {
        throw new InputException(
            "the jobs add up to more than 2^61 units (73,000 years); check the units of their times");
      }
      sum += size;
    }
    return sum;
  }

  /** Jobs of the given sizes, in descending order, on machines of speed 1. */
  public static UniformInstance identical(long[] sizes, int machines) {
    Platform[] platforms = new Platform[Math.min(machines, sizes.length)];
    Arrays.fill(platforms, UNIT_SPEED);
    return new UniformInstance(sizes, platforms);
  }

  /** Jobs of the given run times, in descending order, on platforms that come fastest first. */
  public static UniformInstance of(long[] runtimes, List<Platform> platforms) {
    List<Platform> machines = fastest(runtimes.length, platforms);
    if (haveOneSpeed(machines)) {
      return identical(
          Arrays.stream(runtimes).map(machines.get(0)::duration).toArray(), machines.size());
    }
    return new UniformInstance(runtimes, machines.toArray(Platform[]::new));
  }

  /** The platform of each of the first processors, of platforms that come fastest first. */
  public static List<Platform> fastest(int most, List<Platform> platforms) {
    List<Platform> machines = new ArrayList<>();
    for (Platform platform : platforms) {
      for (int i = 0; i < platform.processors() && machines.size() < most; i++) {
        machines.add(platform);
      }
    }
    return machines;
  }

  /** For machines that come fastest first. */
  public static boolean haveOneSpeed(List<Platform> machines) {
    return machines.get(0).speed().compareTo(machines.get(machines.size() - 1).speed()) == 0;
  }

  public int jobs() {
    return sizes.length;
  }

  public int machines() {
    return platforms.length;
  }

  public long size(int job) {
    return sizes[job];
  }

  public long work() {
    return work;
  }

  /** The greatest common divisor of the sizes, and so of the work on any machine. */
  public long grain() {
    return grain;
  }

  public boolean isIdentical() {
    return speedClasses.count() == 1;
  }

  public IndexGroups speedClasses() {
    return speedClasses;
  }

  public double speed(int machine) {
    return speeds[machine];
  }

  BigDecimal exactSpeed(int machine) {
    return platforms[machine].speed();
  }

  public long duration(int job, int machine) {
    return platforms[machine].duration(sizes[job]);
  }

  long timeOnFastest(long work) {
    return platforms[0].duration(work);
  }

  /** The number of jobs that are longer than the given size. */
  public int jobsLongerThan(long size) {
    return (int) Bisection.first(0, sizes.length, job -> sizes[(int) job] <= size);
  }

  /** For each machine, the most work that it can finish by the given time. */
  public long[] capacities(long time) {
    long[] capacities = new long[machines()];
    for (int c = 0; c < speedClasses.count(); c++) {
      int first = speedClasses.start(c);
      BigDecimal exact = exactSpeed(first).multiply(BigDecimal.valueOf(time));
      long capacity = exact.min(BigDecimal.valueOf(work)).longValue();
      Arrays.fill(capacities, first, speedClasses.end(c), capacity - capacity % grain);
    }
    return capacities;
  }

  /** A number that divides the makespan of every plan. */
  public long tick() {
    return isIdentical() ? grain : 1;
  }

  /** The first time from the given one on that can be a makespan. */
  public long roundUp(long time) {
    return Multiples.roundUp(time, tick());
  }
}
