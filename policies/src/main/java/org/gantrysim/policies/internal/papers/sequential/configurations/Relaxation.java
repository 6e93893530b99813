package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram.Block;
import org.gantrysim.policies.internal.papers.sequential.machines.Bisection;
import org.gantrysim.policies.internal.papers.sequential.machines.Farm;
import org.gantrysim.policies.internal.papers.sequential.machines.Groups;

/**
 * Configuration programs that err only in a guess's favour: jobs are rounded down, and capacities
 * up. If one has no solution, the guess is too short.
 */
public final class Relaxation {
  private static final int MOST_CLASSES = 1200;
  private static final int MOST_BLOCKS = 100;
  private static final long MOST_UNITS = 1 << 22;

  private Relaxation() {}

  /** A program in which no size and no capacity is off by much more than the given share. */
  public static RoundedFarm rounded(Farm farm, long guess, double accuracy) {
    long[] capacities = farm.capacities(guess);
    int bins = (int) Bisection.first(1, capacities.length, bin -> capacities[(int) bin] == 0);
    double smallShare = Math.min(4 * accuracy, 0.1);
    int notTiny = farm.jobsLongerThan((long) ((double) capacities[bins - 1] * smallShare));
    Groups classes =
        Groups.geometricWithin(MOST_CLASSES, notTiny, farm::size, accuracy).withRest(farm.jobs());
    double[] sizes = new double[classes.count()];
    Arrays.setAll(sizes, c -> (double) farm.size(classes.end(c) - 1));
    if (notTiny < farm.jobs()) {
      long tinyWork = IntStream.range(notTiny, farm.jobs()).mapToLong(farm::size).sum();
      sizes[sizes.length - 1] = (double) tinyWork / (farm.jobs() - notTiny);
    }
    double jobsPerMachine = Math.min(32, Math.max(4, (double) notTiny / bins));
    long units = (long) Math.min(MOST_UNITS, 2 * jobsPerMachine / accuracy + 16);
    Groups alike = Groups.geometricWithin(MOST_BLOCKS, bins, bin -> capacities[bin], accuracy);
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < alike.count(); b++) {
      long room = capacities[alike.start(b)];
      boolean exact = room / farm.grain() <= units;
      long capacity = exact ? room / farm.grain() : units;
      double unit = exact ? (double) farm.grain() : (double) room / (double) units;
      long[] weights = new long[sizes.length];
      int c = 0;
      for (; c < sizes.length && sizes[c] > Math.max((double) room * smallShare, unit); c++) {
        long size = farm.size(classes.end(c) - 1);
        long weight = exact ? size / farm.grain() : (long) (sizes[c] / unit * (1 - 1e-12));
        weights[c] = size > room ? 0 : Math.max(1, weight);
      }
      blocks.add(new Block(alike.size(b), capacity, unit, weights, c, true));
    }
    return new RoundedFarm(
        new ConfigurationProgram(sizes, classes.sizes(), blocks), classes, alike.starts());
  }

  /** The program without any rounding, whose weights are the true durations. */
  public static RoundedFarm exact(Farm farm, long guess) {
    Groups classes = Groups.geometric(0, farm.jobs(), farm::size, 1);
    Groups alike = farm.speedClasses();
    long tick = farm.tick();
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < alike.count(); b++) {
      long[] weights = new long[classes.count()];
      for (int c = 0; c < weights.length; c++) {
        long duration = farm.duration(classes.start(c), alike.start(b));
        weights[c] = duration > guess ? 0 : duration / tick;
      }
      double unit = (double) tick * farm.speed(alike.start(b));
      blocks.add(new Block(alike.size(b), guess / tick, unit, weights, weights.length, true));
    }
    double[] sizes = new double[classes.count()];
    Arrays.setAll(sizes, c -> (double) farm.size(classes.start(c)));
    return new RoundedFarm(
        new ConfigurationProgram(sizes, classes.sizes(), blocks), classes, alike.starts());
  }
}
