package org.gantrysim.engine;

import org.jspecify.annotations.Nullable;

/**
 * The nodes of a job, and its processors on each. Its memory and GPUs are split evenly over them:
 * memory is rounded up to a MiB, and the GPUs left over go to the first nodes.
 */
public final class Allocation {
  private final @Nullable Partition partition;
  private final int[] nodes;
  private final int[] processors;

  /** The partition is null where the site has none. */
  public Allocation(@Nullable Partition partition, int[] nodes, int[] processors) {
    if (nodes.length == 0 || nodes.length != processors.length) {
      throw new IllegalArgumentException("an allocation needs nodes, and processors for each");
    }
    this.partition = partition;
    this.nodes = nodes.clone();
    this.processors = processors.clone();
  }

  public @Nullable Partition partition() {
    return partition;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.length;
  }

  public int node(int index) {
    return nodes[index];
  }

  public int processors(int index) {
    return processors[index];
  }

  /** Each node's part of a job's memory. */
  public long memoryShare(long memory) {
    return (memory + nodes.length - 1) / nodes.length;
  }

  /** One node's part of a job's GPUs. */
  public int gpuShare(int index, int gpus) {
    return gpus / nodes.length + (index < gpus % nodes.length ? 1 : 0);
  }
}
