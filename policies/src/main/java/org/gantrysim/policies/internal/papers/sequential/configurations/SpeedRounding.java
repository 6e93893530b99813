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
 * The rounding for machines with speeds (Section 5, Lemmas 21 and 22), at a guess T and an accuracy
 * delta. A machine is a bin of capacity speed x T. Jobs and capacities are rounded up in classes of
 * ratio 1 + delta, and the bins of one class, enlarged by 1 + delta, form a block. There are three
 * groups of bins:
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
  private final UniformInstance instance;
  private final long[] capacities;

  /** 1/delta. */
  private final int resolution;

  /** 1 + delta. */
  private final double ratio;

  // Bins and jobs are numbered largest first, so each of these counts marks a prefix of them.
  private final int usableBins;
  private final int firstGroup;
  private final int binsAboveGap;
  private final int hugeJobs;
  private final int jobsNotTiny;

  /** Rounds with delta = 1 / resolution. */
  public SpeedRounding(UniformInstance instance, long guess, int resolution) {
    this.instance = instance;
    this.resolution = resolution;
    ratio = 1 + 1.0 / resolution;
    capacities = instance.capacities(guess);
    usableBins = binsThatHold(instance.size(instance.jobs() - 1));
    firstGroup = (int) Math.min(usableBins, firstGroupSize(resolution));
    binsAboveGap = lastGapInFirstGroup();
    hugeJobs = binsAboveGap == 0 ? 0 : jobsLargeFor(binsAboveGap - 1);
    jobsNotTiny = jobsLargeFor(usableBins - 1);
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
    return instance.size(0) > capacities[0]
        || areaLeft(binsAboveGap, hugeJobs) < 0
        || areaLeft(usableBins, instance.jobs()) < 0;
  }

  /** The sizes and the blocks that the programs would have at most. */
  public int dimension() {
    return Math.max(sizeClasses(0, jobsNotTiny).count(), capacityClasses(0, usableBins).count());
  }

  /** The first step of Section 5.1: the huge jobs on the bins above the gap. */
  public RoundedInstance hugeJobs() {
    return program(sizeClasses(0, hugeJobs), capacityClasses(0, binsAboveGap), 0);
  }

  /** Its mixed program: the jobs that are neither huge nor tiny, on what the huge ones leave. */
  public RoundedInstance otherJobs() {
    long freeArea = areaLeft(binsAboveGap, hugeJobs);
    return program(
        sizeClasses(hugeJobs, jobsNotTiny), capacityClasses(binsAboveGap, usableBins), freeArea);
  }

  /** The largest bin always counts. */
  private int binsThatHold(long size) {
    return (int) Bisection.first(1, capacities.length, bin -> capacities[(int) bin] < size);
  }

  /** The bins before a fall in capacity by 1/delta, or 0. The end of all bins is such a gap too. */
  private int lastGapInFirstGroup() {
    int gap = firstGroup;
    while (gap > 0 && gap < usableBins && capacities[gap] > capacities[gap - 1] / resolution) {
      gap--;
    }
    return gap;
  }

  private IndexGroups sizeClasses(int fromJob, int toJob) {
    return IndexGroups.geometric(fromJob, toJob, instance::size, ratio);
  }

  private IndexGroups capacityClasses(int fromBin, int toBin) {
    return IndexGroups.geometric(fromBin, toBin, bin -> capacities[bin], ratio);
  }

  private int jobsLargeFor(int bin) {
    return instance.jobsLongerThan(capacities[bin] / resolution);
  }

  /** What the first jobs leave of the first bins; no more than all jobs could use. */
  private long areaLeft(int binCount, int jobCount) {
    long left = -IntStream.range(0, jobCount).mapToLong(instance::size).sum();
    for (int bin = 0; bin < binCount; bin++) {
      left = Math.min(left + capacities[bin], instance.work());
    }
    return left;
  }

  /** Each class is rounded up to its first member, and each class of bins becomes a block. */
  private RoundedInstance program(IndexGroups classes, IndexGroups alike, long freeArea) {
    double[] sizes = new double[classes.count()];
    Arrays.setAll(sizes, c -> (double) instance.size(classes.start(c)));
    List<Block> blocks = new ArrayList<>();
    IntStream.Builder firstMachines = IntStream.builder();
    if (freeArea > 0) {
      blocks.add(plainArea((double) freeArea * ratio, sizes.length));
      firstMachines.add(0);
    }
    for (int b = 0; b < alike.count(); b++) {
      blocks.add(block(alike.size(b), (double) capacities[alike.start(b)] * ratio, sizes));
      firstMachines.add(alike.start(b));
    }
    return new RoundedInstance(
        new ConfigurationProgram(sizes, classes.sizes(), blocks),
        classes,
        firstMachines.build().toArray());
  }

  /** One bin, for which every size is small. */
  private static Block plainArea(double area, int sizeCount) {
    return new Block(1, 1, area, new long[sizeCount], 0, true);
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
    boolean inFirstTwoGroups = room * (double) units > (double) capacities[firstGroup - 1];
    return new Block(machines, units + resolution, unit, weights, size, inFirstTwoGroups);
  }
}
