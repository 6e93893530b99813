package org.gantrysim.policies.internal.queue.slurm;

import java.util.BitSet;
import java.util.Comparator;
import org.gantrysim.engine.internal.JobDemand;
import org.gantrysim.engine.internal.Ticket;
import org.jspecify.annotations.Nullable;

/** A waiting job in one of its partitions. */
final class QueueEntry {
  /** Reservations first, then tier, priority, submission and id. */
  static final Comparator<QueueEntry> ORDER =
      (first, second) -> {
        int order =
            Boolean.compare(
                second.ticket.reservation() != null, first.ticket.reservation() != null);
        order = order != 0 ? order : Integer.compare(second.lane.tier, first.lane.tier);
        order = order != 0 ? order : Long.compare(second.priority, first.priority);
        order = order != 0 ? order : Long.compare(first.submit, second.submit);
        order = order != 0 ? order : Long.compare(first.number, second.number);
        return order != 0 ? order : Long.compare(first.task, second.task);
      };

  final Ticket ticket;
  final JobDemand demand;
  final JobDemand.Way way;
  final QueueLane lane;

  /** The number before any {@code _} or {@code +} in the id, and the array's task or -1. */
  final long number;

  final long task;

  /** The time limit at speed 1, and the same on the slowest node that the job may use. */
  final long limit;

  final long slowestLimit;

  /** How many nodes it takes, or 0 for as many as its processors need. */
  final int nodes;

  /** Whether its processors are split evenly over them. */
  final boolean even;

  /** What it needs on each node, and the nodes that have that when idle; null in a pool. */
  NodeTable.@Nullable Share share;

  BitSet eligible = new BitSet();

  final Priorities.Standing standing = new Priorities.Standing();
  long submit;
  long priority;

  /** Whether it has started here or in another partition, or been withdrawn. */
  boolean gone;

  /** When it was last found to have room, or to have none; see {@link SlurmQueue#mayFit}. */
  long roomAt = -1;

  long noRoomAt = -1;

  QueueEntry(Ticket ticket, JobDemand.Way way, QueueLane lane, long limit, int evenNodes) {
    this.ticket = ticket;
    this.demand = ticket.demand();
    this.way = way;
    this.lane = lane;
    this.limit = limit;
    this.slowestLimit = way.place().scopes()[0].pace().duration(limit);
    this.submit = ticket.submit();
    this.even = evenNodes > 0;
    // Memory and GPUs are split evenly, so a job that has them needs its number of nodes fixed.
    this.nodes = even ? evenNodes : demand.memory > 0 || demand.gpus > 0 ? way.leastNodes() : 0;
    int bar = ticket.id().indexOf('_');
    this.number = digits(ticket.id(), 0);
    this.task = bar < 0 || number == 0 ? -1 : digits(ticket.id(), bar + 1);
  }

  private static long digits(String text, int from) {
    long value = 0;
    for (int at = from;
        at < Math.min(text.length(), from + 18) && Character.isDigit(text.charAt(at));
        at++) {
      value = 10 * value + Character.digit(text.charAt(at), 10);
    }
    return value;
  }

  boolean isInPool() {
    return share == null;
  }

  int pool() {
    return way.place().scopes()[0].platforms()[0];
  }

  int leastNodes() {
    return nodes > 0 ? nodes : way.leastNodes();
  }

  /** The waiting tasks of an array count as one entry. */
  boolean continuesArrayOf(@Nullable QueueEntry previous) {
    return previous != null
        && task >= 0
        && previous.task >= 0
        && previous.number == number
        && previous.submit == submit
        && previous.lane == lane;
  }

  /** How far ahead outages matter. The engine goes by the estimate, which an overrun has raised. */
  long reach() {
    return Math.max(slowestLimit, way.place().scopes()[0].pace().duration(demand.estimate));
  }
}
