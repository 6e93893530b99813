package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.gantrysim.policies.internal.papers.sequential.configurations.ConfigurationProgram.Block;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/** The configurations chosen so far, and the jobs, machines and area that they leave. */
public final class PartialSolution {
  private static final double AREA_TOLERANCE = 1e-9;

  private final ConfigurationProgram program;
  private final Map<BinConfiguration, Integer> chosen = new LinkedHashMap<>();
  private final int[] jobsLeft;
  private final int[] machinesLeft;
  private final double[] unitsLeft;

  public PartialSolution(ConfigurationProgram program) {
    this.program = program;
    jobsLeft = program.demand().clone();
    machinesLeft = program.blocks().stream().mapToInt(Block::machines).toArray();
    unitsLeft =
        program.blocks().stream().mapToDouble(b -> (double) b.capacity() * b.machines()).toArray();
  }

  PartialSolution copy() {
    PartialSolution copy = new PartialSolution(program);
    chosen.forEach(copy::add);
    return copy;
  }

  public ConfigurationProgram program() {
    return program;
  }

  /** How many machines follow each configuration. No job is covered twice. */
  public Map<BinConfiguration, Integer> chosen() {
    return Collections.unmodifiableMap(chosen);
  }

  public int[] jobsLeft() {
    return jobsLeft.clone();
  }

  public int machinesLeft(int block) {
    return machinesLeft[block];
  }

  double unitsLeft(int block) {
    return unitsLeft[block];
  }

  /** The number of further machines that the remaining jobs could fill with the configuration. */
  public int timesAvailable(BinConfiguration configuration) {
    int times = machinesLeft[configuration.block()];
    for (int size : configuration.support()) {
      times = Math.min(times, jobsLeft[size] / configuration.count(size));
    }
    return times;
  }

  /** Gives the configuration to up to that many machines, less the jobs that have run out. */
  public void add(BinConfiguration configuration, int machines) {
    int block = configuration.block();
    int wanted = Math.min(machines, machinesLeft[block]);
    while (wanted > 0) {
      BinConfiguration available = configuration.limitedTo(jobsLeft);
      int[] support = available.support();
      if (support.length == 0) {
        return;
      }
      int times = Math.min(wanted, timesAvailable(available));
      for (int size : support) {
        jobsLeft[size] -= times * available.count(size);
      }
      chosen.merge(available, times, Integer::sum);
      machinesLeft[block] -= times;
      unitsLeft[block] -= (double) program.load(available) * times;
      wanted -= times;
    }
  }

  /**
   * One step of rounding a fractional solution of the remaining program. Takes the whole part of
   * each value, or, if there is none, the largest fractions for a share of the machines.
   *
   * @return whether any machine got a configuration
   */
  public boolean roundSome(Map<BinConfiguration, Double> values) {
    int before = Arrays.stream(machinesLeft).sum();
    roundDown(values);
    if (Arrays.stream(machinesLeft).sum() == before) {
      int share = 1 + before / 8;
      values.entrySet().stream()
          .sorted(Map.Entry.<BinConfiguration, Double>comparingByValue().reversed())
          .limit(share)
          .map(Map.Entry::getKey)
          .forEachOrdered(next -> add(next, Math.min(1, timesAvailable(next))));
    }
    return Arrays.stream(machinesLeft).sum() < before;
  }

  void roundDown(Map<BinConfiguration, Double> values) {
    values.forEach((configuration, value) -> add(configuration, (int) (value + 1e-6)));
  }

  /** A copy in which the remaining machines, smallest first, take the largest jobs that fit. */
  public PartialSolution withFirstFitDecreasing() {
    PartialSolution filled = copy();
    for (int block = machinesLeft.length - 1; block >= 0; block--) {
      filled.fill(block);
    }
    return filled;
  }

  private void fill(int block) {
    long[] weights = program.block(block).weights();
    while (machinesLeft[block] > 0) {
      int[] counts = new int[weights.length];
      long capacity = program.block(block).capacity();
      long room = capacity;
      for (int size = 0; size < counts.length; size++) {
        if (weights[size] > 0 && weights[size] <= room) {
          counts[size] = (int) Math.min(jobsLeft[size], room / weights[size]);
          room -= counts[size] * weights[size];
        }
      }
      if (room == capacity) {
        return;
      }
      BinConfiguration configuration = new BinConfiguration(block, counts);
      add(configuration, timesAvailable(configuration));
    }
  }

  /** Whether the remaining jobs fit by area into the blocks for which they are small. */
  public boolean isComplete() {
    double free = 0;
    double needed = 0;
    int block = 0;
    for (int size = 0; size < jobsLeft.length; size++) {
      for (; block < unitsLeft.length && program.block(block).firstSmall() <= size; block++) {
        free += unitsLeft[block] * program.block(block).unit();
      }
      needed += jobsLeft[size] * program.sizes()[size];
      if (needed > free * (1 + AREA_TOLERANCE)) {
        return false;
      }
    }
    return true;
  }
}
