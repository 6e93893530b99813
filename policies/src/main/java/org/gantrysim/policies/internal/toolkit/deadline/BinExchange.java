package org.gantrysim.policies.internal.toolkit.deadline;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Budget;

/**
 * Packs bins by local search. No bin is ever overfull, and the items left out wait in a pool. A
 * step exchanges up to two items of a bin for up to two from the pool that are worth more. Where no
 * step pays, the pool's sizes rise in worth, so those that are hard to place come to go first, and
 * the bins trade items so that their scraps of room come together.
 */
final class BinExchange {
  static final int LEFT_OUT = -1;

  /** A step looks at no more items of a bin, or of the pool. */
  private static final int SAMPLE = 10;

  private static final double RISE = 0.03;

  /** Trades tried for each bin when the search is stuck. */
  private static final int TRADES = 4;

  private static final double MOST_WORTH = 1e100;
  private static final double GAIN = 1 + 1e-12;
  private static final int WORK_BETWEEN_CLOCKS = 1 << 18;

  private final Bins bins;
  private final long capacity;
  private final SplittableRandom random;
  private final double[] worth;
  private final Heap[] heaps;
  private final Heap pool = new Heap();
  private final Pairs offered = new Pairs();
  private final Pairs held = new Pairs();
  private long work;

  /** The items of a bin, or of the pool. */
  private final class Heap {
    private int[] items = new int[4];
    private int count;
    private long load;

    void add(int item) {
      items = count < items.length ? items : Arrays.copyOf(items, 2 * count);
      items[count++] = item;
      load += bins.size(item);
    }

    void give(int item, Heap other) {
      for (int i = 0; item != LEFT_OUT && i < count; i++) {
        if (items[i] == item) {
          items[i] = items[--count];
          load -= bins.size(item);
          other.add(item);
          return;
        }
      }
    }

    /** Brings a random sample to the front, and returns its size. */
    int sample() {
      for (int i = 0; count > SAMPLE && i < SAMPLE; i++) {
        int other = random.nextInt(i, count);
        int item = items[other];
        items[other] = items[i];
        items[i] = item;
      }
      return Math.min(count, SAMPLE);
    }
  }

  /** The ways to take no item, one or two from a sample of a heap. */
  private final class Pairs {
    private static final int MOST = 1 + SAMPLE * (SAMPLE + 1) / 2;
    private final int[] firsts = new int[MOST];
    private final int[] seconds = new int[MOST];
    private final long[] sizes = new long[MOST];
    private final double[] worths = new double[MOST];
    private int count;

    void list(Heap heap) {
      firsts[0] = LEFT_OUT;
      seconds[0] = LEFT_OUT;
      count = 1;
      int sample = heap.sample();
      for (int i = 0; i < sample; i++) {
        int single = count;
        extend(0, heap.items[i]);
        for (int j = 0; j < i; j++) {
          extend(single, heap.items[j]);
        }
      }
    }

    private void extend(int choice, int item) {
      int kind = bins.kinds()[item];
      firsts[count] = item;
      seconds[count] = firsts[choice];
      sizes[count] = sizes[choice] + bins.sizes()[kind];
      worths[count++] = worths[choice] + worth[kind];
    }

    void move(int choice, Heap from, Heap to) {
      from.give(firsts[choice], to);
      from.give(seconds[choice], to);
    }
  }

  /** Starts from a bin, or {@link #LEFT_OUT}, for each item; what does not fit is left out too. */
  BinExchange(Bins bins, long capacity, int[] start, long seed) {
    this.bins = bins;
    this.capacity = capacity;
    random = new SplittableRandom(seed);
    worth = Arrays.stream(bins.sizes()).asDoubleStream().toArray();
    heaps = new Heap[bins.count()];
    Arrays.setAll(heaps, bin -> new Heap());
    for (int item : Orders.descending(Orders.identity(start.length), bins::size)) {
      boolean fits =
          start[item] != LEFT_OUT && heaps[start[item]].load + bins.size(item) <= capacity;
      (fits ? heaps[start[item]] : pool).add(item);
    }
  }

  /** Searches on for some more work, and tells whether every item has a bin. */
  boolean pack(long moreWork, Budget budget) {
    long end = work + moreWork;
    long nextClock = work;
    while (pool.count > 0 && work < end) {
      if (work >= nextClock) {
        if (budget.isSpent()) {
          break;
        }
        nextClock = work + WORK_BETWEEN_CLOCKS;
      }
      if (!sweep()) {
        gatherRoom();
        raisePool();
      }
    }
    return pool.count == 0;
  }

  int[] assignment() {
    int[] binOf = new int[bins.kinds().length];
    Arrays.fill(binOf, LEFT_OUT);
    for (int bin = 0; bin < heaps.length; bin++) {
      for (int i = 0; i < heaps[bin].count; i++) {
        binOf[heaps[bin].items[i]] = bin;
      }
    }
    return binOf;
  }

  private boolean sweep() {
    boolean gained = false;
    offered.list(pool);
    int first = random.nextInt(heaps.length);
    for (int i = 0; i < heaps.length && pool.count > 0; i++) {
      gained |= exchange(heaps[(first + i) % heaps.length]);
    }
    return gained;
  }

  private boolean exchange(Heap bin) {
    held.list(bin);
    work += (long) held.count * (offered.count + 4);
    double bestGain = 0;
    int bestIn = 0;
    int bestOut = 0;
    for (int out = 0; out < held.count; out++) {
      long room = capacity - bin.load + held.sizes[out];
      double lost = held.worths[out] * GAIN;
      for (int in = 1; in < offered.count; in++) {
        if (offered.sizes[in] <= room && offered.worths[in] - lost > bestGain) {
          bestGain = offered.worths[in] - lost;
          bestIn = in;
          bestOut = out;
        }
      }
    }
    if (bestIn > 0) {
      held.move(bestOut, bin, pool);
      offered.move(bestIn, pool, bin);
      offered.list(pool);
    }
    return bestIn > 0;
  }

  private void gatherRoom() {
    Heap[] roomy = Arrays.stream(heaps).filter(bin -> bin.load < capacity).toArray(Heap[]::new);
    for (int i = 0; i < TRADES * heaps.length && roomy.length > 0; i++) {
      int pick = random.nextInt(roomy.length);
      Heap other = heaps[random.nextInt(heaps.length)];
      if (other != roomy[pick] && roomy[pick].load < capacity && trade(roomy[pick], other)) {
        roomy[pick] = other;
      }
    }
  }

  /** Fills a bin from another, if that leaves the other with at least the room that it had. */
  private boolean trade(Heap bin, Heap other) {
    held.list(bin);
    offered.list(other);
    work += (long) held.count * (offered.count + 4);
    long room = capacity - bin.load;
    long bestGain = Math.max(0, other.load - bin.load - 1);
    int bestIn = 0;
    int bestOut = 0;
    for (int out = 0; out < held.count; out++) {
      for (int in = 1; in < offered.count; in++) {
        long gain = offered.sizes[in] - held.sizes[out];
        if (gain <= room && gain > bestGain) {
          bestGain = gain;
          bestIn = in;
          bestOut = out;
        }
      }
    }
    if (bestIn > 0) {
      held.move(bestOut, bin, other);
      offered.move(bestIn, other, bin);
    }
    return bestIn > 0;
  }

  private void raisePool() {
    for (int i = 0; i < pool.count; i++) {
      int kind = bins.kinds()[pool.items[i]];
      worth[kind] *= 1 + RISE * random.nextDouble();
      if (worth[kind] > MOST_WORTH) {
        Arrays.setAll(worth, each -> (double) bins.sizes()[each]);
      }
    }
  }
}
