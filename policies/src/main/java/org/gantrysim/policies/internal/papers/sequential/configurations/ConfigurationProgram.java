package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.Arrays;
import java.util.List;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/**
 * The configuration program: choose a configuration for each machine so that all jobs are covered.
 * With one block and no small sizes it is [conf-IP] of Section 1, and otherwise the mixed program
 * of Section 5.1. Sizes and blocks are numbered largest first.
 *
 * @param sizes how much work a job of each size is, where it counts by area
 * @param demand the number of jobs of each size
 */
public record ConfigurationProgram(double[] sizes, int[] demand, List<Block> blocks) {
  /** What users are told made a plan that comes from such a program. */
  public static final String CONSTRUCTION = "the construction: configuration program";

  /** A program with more sizes or blocks than this would exhaust the memory, and is left open. */
  public static final int LARGEST_DIMENSION = 3000;

  /**
   * Machines of one capacity. What is small for a block is small for every earlier one.
   *
   * @param capacity the room on one machine, in units
   * @param unit the work that a unit stands for
   * @param weights the units that each large size takes; 0 for one that is small or does not fit
   * @param firstSmall the sizes from this one on count by area, and are in no configuration
   * @param integral whether its configurations must be used a whole number of times
   */
  public record Block(
      int machines, long capacity, double unit, long[] weights, int firstSmall, boolean integral) {
    /** The number of jobs of the size that one configuration can hold. */
    int mostOf(int size, int available) {
      return weights[size] == 0 ? 0 : (int) Math.min(available, capacity / weights[size]);
    }
  }

  /** The program for identical machines, on which every size is large. */
  public static ConfigurationProgram identical(
      long[] weights, int[] demand, int machines, long capacity) {
    double[] sizes = new double[weights.length];
    Arrays.setAll(sizes, size -> (double) weights[size]);
    Block block = new Block(machines, capacity, 1, weights, weights.length, true);
    return new ConfigurationProgram(sizes, demand, List.of(block));
  }

  public int sizeCount() {
    return demand.length;
  }

  public Block block(int index) {
    return blocks.get(index);
  }

  public long load(BinConfiguration configuration) {
    return configuration.load(block(configuration.block()).weights());
  }
}
