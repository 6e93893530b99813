package org.gantrysim.policies.internal.queue.slurm;

import java.util.Arrays;
import java.util.BitSet;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.internal.JobDemand;
import org.gantrysim.engine.internal.Orders;
import org.jspecify.annotations.Nullable;

/**
 * Slurm's choice of nodes (select/cons_tres). The usable nodes form runs of consecutive nodes of
 * one weight. A job takes the lightest run, among equals the smallest that covers what it still
 * needs, and there the tightest single node, or else nodes from the left.
 */
final class NodeChoice {
  private final NodeTable table;

  // By node: what it offers to the job under study, and what it has free.
  private final int[] offers;
  private final int[] freeCpus;
  private final int[] freeGpus;

  // By run: its first node, the one past its last, and its total offer.
  private final int[] firsts;
  private final int[] ends;
  private final long[] totals;
  private int runs;

  private final int[] chosen;
  private int count;
  private int cpusLeft;

  NodeChoice(NodeTable table) {
    this.table = table;
    int nodes = table.cpus.length;
    offers = new int[nodes];
    freeCpus = new int[nodes];
    freeGpus = new int[nodes];
    firsts = new int[nodes];
    ends = new int[nodes];
    totals = new long[nodes];
    chosen = new int[nodes];
  }

  /** The nodes for a job among those that are usable at a time, or null if they are not enough. */
  int @Nullable [] choose(QueueEntry job, NodeTable.Share share, BitSet usable, long time) {
    if (usable.cardinality() < Math.max(job.nodes, 1)
        || findRuns(job, usable, time) < job.demand.width) {
      return null;
    }
    boolean found =
        (!job.lane.leastLoaded && byRuns(job, share) && suitsShares(job))
            || (job.lane.leastLoaded && oneByOne(job, usable, true) && suitsShares(job))
            || (oneByOne(job, usable, false) && suitsShares(job));
    return found ? Arrays.copyOf(chosen, count) : null;
  }

  /** Returns the free processors of all usable nodes. */
  private long findRuns(QueueEntry job, BitSet usable, long time) {
    JobDemand demand = job.demand;
    long perCpu = job.even && demand.memory % demand.width == 0 ? demand.memory / demand.width : 0;
    int most = demand.gpus > 0 ? demand.width : Integer.MAX_VALUE;
    long free = 0;
    runs = 0;
    for (int node = usable.nextSetBit(0); node >= 0; node = usable.nextSetBit(node + 1)) {
      table.look(node, time);
      freeCpus[node] = table.cpusThen;
      freeGpus[node] = table.gpusThen;
      free += table.cpusThen;
      boolean memoryBinds = perCpu * table.cpusThen > table.memoryThen;
      offers[node] =
          Math.min(most, memoryBinds ? (int) (table.memoryThen / perCpu) : table.cpusThen);
      if (runs == 0 || ends[runs - 1] != node || table.weights[node] != table.weights[node - 1]) {
        firsts[runs] = node;
        totals[runs++] = 0;
      }
      ends[runs - 1] = node + 1;
      totals[runs - 1] += offers[node];
    }
    return free;
  }

  private boolean byRuns(QueueEntry job, NodeTable.Share share) {
    int most = job.nodes > 0 ? job.nodes : job.way.mostNodes();
    count = 0;
    cpusLeft = job.demand.width;
    while (count < most && (count < job.nodes || cpusLeft > 0)) {
      int run = bestRun(Math.max(job.nodes - count, 1));
      if (run < 0) {
        return false;
      }
      int tightest = job.nodes - count <= 1 ? tightest(run) : -1;
      for (int node = tightest < 0 ? firsts[run] : tightest;
          node < ends[run] && count < most && (count < job.nodes || cpusLeft > 0);
          node++) {
        if (count < most - 1 || offers[node] >= cpusLeft) {
          chosen[count++] = node;
          cpusLeft -=
              Math.min(offers[node], cpusLeft - Math.max(job.nodes - count, 0) * share.cpus());
        }
      }
      ends[run] = firsts[run];
    }
    return cpusLeft <= 0;
  }

  private int bestRun(int nodesLeft) {
    int best = -1;
    boolean bestCovers = false;
    for (int run = 0; run < runs; run++) {
      if (ends[run] == firsts[run]) {
        continue;
      }
      boolean covers = ends[run] - firsts[run] >= nodesLeft && totals[run] >= cpusLeft;
      int lighter =
          best < 0 ? 1 : Integer.compare(table.weights[firsts[best]], table.weights[firsts[run]]);
      if (lighter > 0
          || (lighter == 0
              && (covers
                  ? !bestCovers || totals[run] < totals[best]
                  : !bestCovers && totals[run] > totals[best]))) {
        best = run;
        bestCovers = covers;
      }
    }
    return best;
  }

  /** The node of a run with the smallest offer that is enough, or -1. */
  private int tightest(int run) {
    int best = -1;
    for (int node = firsts[run]; node < ends[run]; node++) {
      best = offers[node] >= cpusLeft && (best < 0 || offers[node] < offers[best]) ? node : best;
    }
    return best;
  }

  /** Takes the least loaded nodes (LLN); or else the largest, which succeeds if any choice does. */
  private boolean oneByOne(QueueEntry job, BitSet usable, boolean leastLoaded) {
    BitSet left = (BitSet) usable.clone();
    int most = job.nodes > 0 ? job.nodes : job.way.mostNodes();
    cpusLeft = job.demand.width;
    for (count = 0; count < most && (count < job.nodes || cpusLeft > 0); count++) {
      int gpus = job.nodes == 0 ? 0 : (job.demand.gpus + job.nodes - 1 - count) / job.nodes;
      int best = -1;
      for (int node = left.nextSetBit(0); node >= 0; node = left.nextSetBit(node + 1)) {
        if (freeGpus[node] >= gpus
            && (best < 0
                || (leastLoaded ? isLessLoaded(node, best) : freeCpus[node] > freeCpus[best]))) {
          best = node;
        }
      }
      if (best < 0) {
        return false;
      }
      left.clear(best);
      chosen[count] = best;
      cpusLeft -= freeCpus[best];
    }
    return cpusLeft <= 0;
  }

  private boolean isLessLoaded(int node, int other) {
    return table.weights[node] != table.weights[other]
        ? table.weights[node] < table.weights[other]
        : (long) freeCpus[node] * table.cpus[other] > (long) freeCpus[other] * table.cpus[node];
  }

  /**
   * Whether enough of the nodes can take what an even split leaves over. Those for GPUs go first.
   */
  private boolean suitsShares(QueueEntry job) {
    JobDemand demand = job.demand;
    int roomy = 0;
    int withGpu = 0;
    for (int i = 0; i < count; i++) {
      int node = chosen[i];
      roomy += freeCpus[node] > demand.width / count ? 1 : 0;
      if (withGpu < demand.gpus % count && freeGpus[node] > demand.gpus / count) {
        chosen[i] = chosen[withGpu];
        chosen[withGpu++] = node;
      }
    }
    return withGpu == demand.gpus % count && (!job.even || roomy >= demand.width % count);
  }

  /** Deals a job's processors to its nodes in turn, up to what each has free now. */
  Allocation deal(QueueEntry job, int[] nodes) {
    int[] shares = new int[nodes.length];
    for (int left = job.demand.width; left > 0; ) {
      int round = Math.max(left / nodes.length, 1);
      for (int i = 0; i < nodes.length && left > 0; i++) {
        table.look(nodes[i], NodeTable.NOW);
        int more = Math.min(round, table.cpusThen - shares[i]);
        shares[i] += more;
        left -= more;
      }
    }
    return new Allocation(
        job.way.place().partition(), Orders.select(table.siteNode, nodes), shares);
  }
}
