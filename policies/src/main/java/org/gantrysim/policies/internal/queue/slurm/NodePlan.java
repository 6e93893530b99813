package org.gantrysim.policies.internal.queue.slurm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The plan of one backfill cycle: time slots, each with the whole nodes that are planned in it. */
final class NodePlan {
  private long[] begins = new long[16];
  private BitSet[] planned = new BitSet[16];
  private int slots;

  private record Planned(int[] nodes, long from) {}

  private final List<Planned> jobs = new ArrayList<>();
  private final BitSet differing = new BitSet();

  void clear() {
    begins[0] = Long.MIN_VALUE;
    planned[0] = new BitSet();
    slots = 1;
    jobs.clear();
  }

  int slots() {
    return slots;
  }

  /** Takes out the nodes that are planned at any time in [from, to]. */
  void removePlanned(BitSet nodes, long from, long to) {
    nodes.andNot(planned[slotAt(from)]);
    for (Planned job : jobs) {
      for (int i = 0; job.from > from && job.from <= to && i < job.nodes.length; i++) {
        nodes.clear(job.nodes[i]);
      }
    }
  }

  /** Whether any of some nodes is planned in [from, to). */
  boolean isPlanned(int[] nodes, long from, long to) {
    for (int slot = slotAt(from); slot < slots && begins[slot] < to; slot++) {
      for (int node : nodes) {
        if (planned[slot].get(node)) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The first time after {@code from} at which one of some nodes leaves the plan, or {@code
   * Long.MAX_VALUE}. It looks no further than the end of their first slot that begins after {@code
   * to}.
   */
  long nextRelease(BitSet nodes, long from, long to) {
    boolean beyond = false;
    for (int slot = slotAt(from) + 1; slot < slots; slot++) {
      differing.clear();
      differing.or(planned[slot]);
      differing.xor(planned[slot - 1]);
      differing.and(nodes);
      if (differing.intersects(planned[slot - 1])) {
        return begins[slot];
      }
      if (beyond && !differing.isEmpty()) {
        break;
      }
      beyond |= begins[slot] > to && !differing.isEmpty();
    }
    return Long.MAX_VALUE;
  }

  void add(int[] nodes, long from, long to) {
    jobs.add(new Planned(nodes, from));
    int first = split(from);
    int end = split(to);
    for (int slot = first; slot < end; slot++) {
      for (int node : nodes) {
        planned[slot].set(node);
      }
    }
  }

  private int slotAt(long time) {
    int found = Arrays.binarySearch(begins, 0, slots, time);
    return found >= 0 ? found : -found - 2;
  }

  private int split(long time) {
    int slot = slotAt(time);
    if (begins[slot] == time) {
      return slot;
    }
    if (slots == begins.length) {
      begins = Arrays.copyOf(begins, 2 * slots);
      planned = Arrays.copyOf(planned, 2 * slots);
    }
    System.arraycopy(begins, slot, begins, slot + 1, slots - slot);
    System.arraycopy(planned, slot, planned, slot + 1, slots++ - slot);
    begins[slot + 1] = time;
    planned[slot + 1] = (BitSet) planned[slot].clone();
    return slot + 1;
  }
}
