package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram.Block;
import org.gantrysim.policies.internal.papers.sequential.machines.Bisection;
import org.gantrysim.policies.internal.papers.sequential.machines.IndexGroups;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;

/**
 * Configuration programs that err only in a guess's favour: jobs are rounded down, and capacities
 * up. If one has no solution, the guess is too short.
 */
public final class OptimisticRounding {
  private static final int MOST_CLASSES = 1200;
  private static final int MOST_BLOCKS = 100;
  private static final long MOST_UNITS = 1 << 22;

  private OptimisticRounding() {}

  /** A program in which no size and no capacity is off by much more than the given share. */
  public static RoundedInstance rounded(UniformInstance instance, long guess, double accuracy) {
    long[] capacities = instance.capacities(guess);
    int bins = (int) Bisection.first(1, capacities.length, bin -> capacities[(int) bin] == 0);
    double smallShare = Math.min(4 * accuracy, 0.1);
    int notTiny = instance.jobsLongerThan((long) ((double) capacities[bins - 1] * smallShare));
    IndexGroups classes =
        IndexGroups.geometricWithin(MOST_CLASSES, notTiny, instance::size, accuracy)
            .withRest(instance.jobs());
    double[] sizes = new double[classes.count()];
    Arrays.setAll(sizes, c -> (double) instance.size(classes.end(c) - 1));
    if (notTiny < instance.jobs()) {
      long tinyWork = IntStream.range(notTiny, instance.jobs()).mapToLong(instance::size).sum();
      sizes[sizes.length - 1] = (double) tinyWork / (instance.jobs() - notTiny);
    }
    double jobsPerMachine = Math.min(32, Math.max(4, (double) notTiny / bins));
    long units = (long) Math.min(MOST_UNITS, 2 * jobsPerMachine / accuracy + 16);
    IndexGroups alike =
        IndexGroups.geometricWithin(MOST_BLOCKS, bins, bin -> capacities[bin], accuracy);
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < alike.count(); b++) {
      long room = capacities[alike.start(b)];
      boolean exact = room / instance.grain() <= units;
      long capacity = exact ? room / instance.grain() : units;
      double unit = exact ? (double) instance.grain() : (double) room / (double) units;
      long[] weights = new long[sizes.length];
      int c = 0;
      for (; c < sizes.length && sizes[c] > Math.max((double) room * smallShare, unit); c++) {
        long size = instance.size(classes.end(c) - 1);
        long weight = exact ? size / instance.grain() : (long) (sizes[c] / unit * (1 - 1e-12));
        weights[c] = size > room ? 0 : Math.max(1, weight);
      }
      blocks.add(new Block(alike.size(b), capacity, unit, weights, c, true));
    }
    return new RoundedInstance(
        new ConfigurationProgram(sizes, classes.sizes(), blocks), classes, alike.starts());
  }

  /** The program without any rounding, whose weights are the true durations. */
  public static RoundedInstance exact(UniformInstance instance, long guess) {
    IndexGroups classes = IndexGroups.geometric(0, instance.jobs(), instance::size, 1);
    IndexGroups alike = instance.speedClasses();
    long tick = instance.tick();
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < alike.count(); b++) {
      long[] weights = new long[classes.count()];
      for (int c = 0; c < weights.length; c++) {
        long duration = instance.duration(classes.start(c), alike.start(b));
        weights[c] = duration > guess ? 0 : duration / tick;
      }
      double unit = (double) tick * instance.speed(alike.start(b));
      blocks.add(new Block(alike.size(b), guess / tick, unit, weights, weights.length, true));
    }
    double[] sizes = new double[classes.count()];
    Arrays.setAll(sizes, c -> (double) instance.size(classes.start(c)));
    return new RoundedInstance(
        new ConfigurationProgram(sizes, classes.sizes(), blocks), classes, alike.starts());
  }
}
