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
 * The rounding for machines with speeds (Section 5), at a guess T and an accuracy delta. A machine
 * is a bin of capacity speed x T. Jobs and capacities are rounded up in classes of ratio 1 + delta,
 * and the bins of one class, enlarged by 1 + delta, form a block. There are three groups of bins:
 *
 * <ol>
 *   <li>The K largest. Those of them above a gap of 1/delta take the huge jobs, which fit nowhere
 *       else, and offer what they have left as plain area.
 *   <li>Those above delta^2 times the K-th. Like the first group, they are integral.
 *   <li>The rest, whose configurations may be fractional. The jobs that rounding them down leaves
 *       over fit into a further share delta of the first group.
 * </ol>
 *
 * <p>Tiny jobs, which are small for every bin, are left out of both programs.
 */
public final class SpeedRounding {
  private final Farm farm;
  private final int resolution;
  private final double ratio;
  private final long[] capacities;
  private final int bins;
  private final int firstGroup;
  private final int binsAboveGap;
  private final int hugeJobs;

  /** Rounds with delta = 1 / resolution. */
  public SpeedRounding(Farm farm, long guess, int resolution) {
    this.farm = farm;
    this.resolution = resolution;
    ratio = 1 + 1.0 / resolution;
    capacities = farm.capacities(guess);
    long shortest = farm.size(farm.jobs() - 1);
    bins = (int) Bisection.first(1, capacities.length, bin -> capacities[(int) bin] < shortest);
    firstGroup = (int) Math.min(bins, firstGroupSize(resolution));
    int gap = firstGroup;
    while (gap > 0 && gap < bins && capacities[gap] > capacities[gap - 1] / resolution) {
      gap--;
    }
    binsAboveGap = gap;
    hugeJobs = gap == 0 ? 0 : jobsLargeFor(gap - 1);
  }

  /**
   * K. A block has at most D large sizes, so a basic solution has at most D + 2 fractional
   * configurations in it, and the capacities of the third group's blocks fall geometrically.
   */
  public static long firstGroupSize(int resolution) {
    double ratio = 1 + 1.0 / resolution;
    double largeSizes = StrictMath.log(resolution) / StrictMath.log(ratio) + 1;
    return (long) Math.ceil((largeSizes + 2) * ratio * ratio);
  }

  /** Whether the longest job, the huge jobs or all jobs plainly exceed the room for them. */
  public boolean isOverfull() {
    return farm.size(0) > capacities[0]
        || areaLeft(binsAboveGap, hugeJobs) < 0
        || areaLeft(bins, farm.jobs()) < 0;
  }

  /** The sizes and the blocks that the programs would have at most. */
  public int dimension() {
    return Math.max(
        Groups.geometric(0, jobsLargeFor(bins - 1), farm::size, ratio).count(),
        Groups.geometric(0, bins, bin -> capacities[bin], ratio).count());
  }

  /** The huge jobs on the bins above the gap. */
  public RoundedFarm hugeJobs() {
    return round(0, hugeJobs, 0, binsAboveGap, 0);
  }

  /** The mixed program: the jobs that are neither huge nor tiny, on all bins. */
  public RoundedFarm otherJobs() {
    long freeArea = areaLeft(binsAboveGap, hugeJobs);
    return round(hugeJobs, jobsLargeFor(bins - 1), binsAboveGap, bins, freeArea);
  }

  private int jobsLargeFor(int bin) {
    return farm.jobsLongerThan(capacities[bin] / resolution);
  }

  /** What the first jobs leave of the first bins; no more than all jobs could use. */
  private long areaLeft(int binCount, int jobCount) {
    long left = -IntStream.range(0, jobCount).mapToLong(farm::size).sum();
    for (int bin = 0; bin < binCount; bin++) {
      left = Math.min(left + capacities[bin], farm.work());
    }
    return left;
  }

  private RoundedFarm round(int fromJob, int toJob, int fromBin, int toBin, long freeArea) {
    Groups classes = Groups.geometric(fromJob, toJob, farm::size, ratio);
    double[] sizes = new double[classes.count()];
    Arrays.setAll(sizes, c -> (double) farm.size(classes.start(c)));
    List<Block> blocks = new ArrayList<>();
    IntStream.Builder firstMachines = IntStream.builder();
    if (freeArea > 0) {
      blocks.add(new Block(1, 1, (double) freeArea * ratio, new long[sizes.length], 0, true));
      firstMachines.add(0);
    }
    Groups alike = Groups.geometric(fromBin, toBin, bin -> capacities[bin], ratio);
    for (int b = 0; b < alike.count(); b++) {
      blocks.add(block(alike.size(b), (double) capacities[alike.start(b)] * ratio, sizes));
      firstMachines.add(alike.start(b));
    }
    return new RoundedFarm(
        new ConfigurationProgram(sizes, classes.sizes(), blocks),
        classes,
        firstMachines.build().toArray());
  }

  /** Large sizes are rounded up to units of delta^2 of the room, which gains one unit for each. */
  private Block block(int machines, double room, double[] sizes) {
    long units = (long) resolution * resolution;
    double unit = room / (double) units;
    long[] weights = new long[sizes.length];
    int size = 0;
    for (; size < sizes.length && sizes[size] > room / resolution; size++) {
      weights[size] = sizes[size] > room * (1 + 1e-12) ? 0 : (long) Math.ceil(sizes[size] / unit);
    }
    boolean integral = room * (double) units > (double) capacities[firstGroup - 1];
    return new Block(machines, units + resolution, unit, weights, size, integral);
  }
}
