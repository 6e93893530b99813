package org.gantrysim.engine;

import java.util.List;

/**
 * What each node of a platform has.
 *
 * @param memory in MiB, or 0 where memory is not scheduled
 * @param weight among nodes that suit a job, Slurm takes those of the lowest weight first
 */
public record Node(int cpus, long memory, int gpus, List<String> features, int weight) {
  private static final int MOST = 1 << 16;
  private static final long MOST_MEMORY = 1L << 40;

  public Node {
    if (cpus <= 0 || cpus > MOST || gpus < 0 || gpus > MOST || memory < 0 || memory > MOST_MEMORY) {
      throw new InputException(
          "a node has 1 to 65,536 processors, at most as many GPUs, and at most 2^40 MiB");
    }
    features = List.copyOf(features);
  }

  public Node(int cpus, long memory, int gpus) {
    this(cpus, memory, gpus, List.of(), 1);
  }
}
