package org.gantrysim.scenarios.internal.validation;

import java.util.List;
import org.gantrysim.engine.Partition;
import org.jspecify.annotations.Nullable;

/**
 * Where a job ran.
 *
 * @param platform the one with most of its processors
 * @param pace the slowest of its platforms
 * @param partition null where the site has none
 * @param shares what it held on each node; a pool is one node
 */
record Berth(int platform, int pace, @Nullable Partition partition, List<Share> shares) {
  /** Memory and GPUs are 0 where the node does not schedule them. */
  record Share(int platform, int node, int processors, long memory, int gpus) {}
}
