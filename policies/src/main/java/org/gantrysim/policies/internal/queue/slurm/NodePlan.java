package org.gantrysim.policies.internal.queue.slurm;

import java.util.Arrays;
import java.util.BitSet;

/** The plan of one backfill cycle: time slots, each with the whole nodes that are planned in it. */
final class NodePlan {
  private long[] begins = new long[16];
  private BitSet[] planned = new BitSet[16];
  private int slots;

  /**
   * For each word of a planned job's set of nodes: when the job begins, the word's index, and its
   * bits.
   */
  private long[] words = new long[48];

  private int wordsEnd;
  private final long[] taken;

  private final BitSet differing = new BitSet();

  NodePlan(int nodes) {
    taken = new long[(nodes + 63) >>> 6];
  }

  void clear() {
    begins[0] = Long.MIN_VALUE;
    planned[0] = new BitSet();
    slots = 1;
    wordsEnd = 0;
  }

  int slots() {
    return slots;
  }

  /** Takes out the nodes that are planned at any time in [from, to]. */
  void removePlanned(BitSet nodes, long from, long to) {
    Arrays.fill(taken, 0);
    for (int at = 0; at < wordsEnd; at += 3) {
      taken[(int) words[at + 1]] |= words[at] > from && words[at] <= to ? words[at + 2] : 0;
    }
    nodes.andNot(planned[slotAt(from)]);
    nodes.andNot(BitSet.valueOf(taken));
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
    Arrays.fill(taken, 0);
    for (int node : nodes) {
      taken[node >>> 6] |= 1L << node;
    }
    for (int word = 0; word < taken.length; word++) {
      if (taken[word] != 0) {
        words = wordsEnd < words.length ? words : Arrays.copyOf(words, 2 * wordsEnd);
        words[wordsEnd++] = from;
        words[wordsEnd++] = word;
        words[wordsEnd++] = taken[word];
      }
    }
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
