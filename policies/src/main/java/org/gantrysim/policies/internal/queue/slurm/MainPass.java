package org.gantrysim.policies.internal.queue.slurm;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.gantrysim.engine.Time;

/**
 * Slurm's main scheduler: it starts jobs in order, and the first of a partition that does not fit
 * blocks that partition and withdraws its nodes from all others. It ignores the backfill plan.
 */
final class MainPass {
  private final SlurmQueue queue;
  private final int usualDepth;
  private final int partitionDepth;
  private final boolean heldJobsBlock;
  private final BitSet withdrawn = new BitSet();
  private final BitSet nodes = new BitSet();
  private final Set<String> blockedReservations = new HashSet<>();

  MainPass(SlurmSettings settings, SlurmQueue queue) {
    this.queue = queue;
    usualDepth = settings.count("default_queue_depth", 100);
    partitionDepth = settings.count("partition_job_depth", 0);
    heldJobsBlock = settings.isOn("assoc_limit_stop");
  }

  /** Looks at the entries up to a place; only a periodic pass goes deeper than usual. */
  void run(int last, boolean periodic) {
    withdrawn.clear();
    blockedReservations.clear();
    QueueEntry previous = null;
    long depth = 0;
    for (int place = 0; place <= last; place++) {
      QueueEntry entry = queue.entries.get(place);
      boolean sameArray = entry.continuesArrayOf(previous);
      if (entry.gone
          || entry.demand.isGated(entry.way)
          || (sameArray && previous != null && !previous.gone)) {
        continue;
      }
      if (!sameArray && !periodic && depth++ > usualDepth) {
        break;
      }
      previous = entry;
      if (sameArray || partitionDepth == 0 || entry.lane.lookedAt++ < partitionDepth) {
        consider(entry);
      }
    }
  }

  private void consider(QueueEntry entry) {
    String reservation = entry.ticket.reservation();
    if (reservation == null ? entry.lane.blocked : blockedReservations.contains(reservation)) {
      return;
    }
    if (reservation == null && hasTooFewLeft(entry)) {
      entry.lane.blocked = true;
    } else if (queue.isHeld(entry)
        ? heldJobsBlock
        : !start(entry) && queue.mayReserve(entry) && wouldFitIfIdle(entry)) {
      if (reservation == null) {
        entry.lane.blocked = true;
        withdrawn.or(entry.lane.nodes);
      } else {
        blockedReservations.add(reservation);
      }
    }
  }

  /** Left means up and not withdrawn, even if busy or reserved. */
  private boolean hasTooFewLeft(QueueEntry entry) {
    if (entry.isInPool()) {
      return withdrawn.intersects(entry.lane.nodes)
          || queue.state.downtime().upAt(entry.pool(), Time.MAX) < entry.demand.width;
    }
    nodes.clear();
    nodes.or(entry.lane.nodes);
    nodes.andNot(withdrawn);
    if (!queue.state.downtime().active().isEmpty()) {
      nodes.andNot(queue.table.ranks(queue.state.downtime().closed(Time.MAX, Time.MAX)));
    }
    return nodes.cardinality() < entry.leastNodes();
  }

  private boolean start(QueueEntry entry) {
    if (entry.isInPool()) {
      return queue.startInPool(entry, false);
    }
    queue.candidates(entry, queue.simulation.now(), nodes);
    nodes.andNot(withdrawn);
    int[] chosen = queue.expected.now(entry, nodes);
    if (chosen != null) {
      queue.start(entry, chosen, false);
    }
    return chosen != null;
  }

  /** Asked right after {@link #start} has failed, which leaves the candidates in {@code nodes}. */
  private boolean wouldFitIfIdle(QueueEntry entry) {
    if (entry.isInPool()) {
      long now = queue.simulation.now();
      return queue.state.downtime().leastUp(entry.pool(), now, now + entry.reach())
          >= entry.demand.width;
    }
    return nodes.cardinality() >= entry.leastNodes();
  }
}
