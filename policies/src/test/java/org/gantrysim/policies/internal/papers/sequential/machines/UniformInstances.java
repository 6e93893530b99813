package org.gantrysim.policies.internal.papers.sequential.machines;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.Policies;

/** Inputs of sequential jobs, and an exhaustive search that shares no code with the planners. */
public final class UniformInstances {
  private UniformInstances() {}

  public static Random random(int seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  public static long[] descending(LongStream sizes) {
    return sizes.map(size -> -size).sorted().map(size -> -size).toArray();
  }

  /** One platform of one processor for each speed, fastest first. */
  public static List<Platform> machines(double... speeds) {
    return IntStream.range(0, speeds.length)
        .mapToObj(i -> new Platform("p" + i, 1, BigDecimal.valueOf(speeds[i])))
        .sorted(Comparator.comparing(Platform::speed).reversed())
        .toList();
  }

  /** Cuts what each machine does in the given time into pieces, so that this is the optimum. */
  public static UniformInstance planted(Random random, long optimum, int pieces, double... speeds) {
    List<Long> sizes = new ArrayList<>();
    for (double speed : speeds) {
      long whole = (long) speed * optimum;
      long previous = 0;
      for (long cut : random.longs(1, whole).distinct().limit(pieces - 1).sorted().toArray()) {
        sizes.add(cut - previous);
        previous = cut;
      }
      sizes.add(whole - previous);
    }
    return UniformInstance.of(descending(sizes.stream().mapToLong(size -> size)), machines(speeds));
  }

  /** Replays jobs of the given run times, in microseconds, which are all released at 0. */
  public static Schedule run(String policy, List<Platform> platforms, long... runtimes) {
    Workload.Builder jobs = Workload.builder();
    Arrays.stream(runtimes).forEach(runtime -> jobs.add(0, runtime, 1));
    return Simulation.run(jobs.build(), platforms, Policies.create(policy));
  }

  public static long shortestMakespan(long[] runtimes, List<Platform> machines) {
    return (long) least(runtimes, machines, loads -> Arrays.stream(loads).max().orElseThrow());
  }

  /** The least value of a function of the machines' loads, over all allocations. */
  public static double least(
      long[] runtimes, List<Platform> machines, ToDoubleFunction<long[]> value) {
    return least(runtimes, machines, value, new long[machines.size()], 0);
  }

  private static double least(
      long[] runtimes,
      List<Platform> machines,
      ToDoubleFunction<long[]> value,
      long[] loads,
      int job) {
    if (job == runtimes.length) {
      return value.applyAsDouble(loads);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < loads.length; i++) {
      boolean likePrevious =
          i > 0
              && loads[i] == loads[i - 1]
              && machines.get(i).speed().equals(machines.get(i - 1).speed());
      if (!likePrevious) {
        long duration = machines.get(i).duration(runtimes[job]);
        loads[i] += duration;
        least = Math.min(least, least(runtimes, machines, value, loads, job + 1));
        loads[i] -= duration;
      }
    }
    return least;
  }

  public static double[] ones(int count) {
    return IntStream.range(0, count).mapToDouble(i -> 1).toArray();
  }
}
