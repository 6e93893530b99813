package org.gantrysim.policies.internal.toolkit.deadline;

import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Multiples;
import org.jspecify.annotations.Nullable;

/**
 * Closes the gap for jobs of one width on processors of one speed. A search packs the jobs into
 * ever shorter bins, and where it is stuck, the configuration LP refutes the capacity or gives the
 * search a new start.
 */
public final class BinPacking {
  public static final String METHOD = "bin packing";

  private static final int MOST_JOBS = 50_000;
  private static final int SETBACKS = 40;
  private static final double WORK = 2e7;
  private static final int WORK_A_PAIR_OF_JOBS = 1_000;

  private final Incumbent best;
  private final Bins bins;
  private final long work;
  private final Budget budget;
  private final long seed;

  private BinPacking(Incumbent best, double effort, Budget budget, long seed) {
    this.best = best;
    this.budget = budget;
    this.seed = seed;
    bins = Bins.of(best.batch());
    double jobs = best.batch().size();
    work = (long) (effort * Math.min(WORK, WORK_A_PAIR_OF_JOBS * jobs * jobs));
  }

  public static boolean applies(Instance jobs) {
    return jobs.size() <= MOST_JOBS && Bins.model(jobs);
  }

  /** Offers shorter plans and raises the bound, which must already cover the longest job. */
  public static void close(Incumbent best, double effort, Budget budget, long seed) {
    new BinPacking(best, effort, budget, seed).close();
  }

  private void close() {
    // A failure costs all of its work and a success little, so the guesses lean to the long side.
    if (isOpen() && !offer(search(least()), work)) {
      boolean gained = true;
      while (gained && isOpen()) {
        gained = offer(search(longest() - (longest() - least()) / 4), work);
      }
    }
    if (!isOpen() || !BinPackingLp.suits(bins)) {
      return;
    }
    BinPackingLp tightest = raiseBound();
    long reachable = tightest == null || dive(tightest) ? 0 : tightest.capacity() + 1;
    while (isOpen() && Math.max(reachable, least()) <= longest()) {
      reachable = Math.max(reachable, least());
      long capacity = reachable + (longest() - reachable) / 2;
      BinPackingLp program = relax(capacity);
      reachable = !program.isRefuted() && dive(program) ? reachable : capacity + 1;
    }
  }

  /** Bisects, after a try of the bound itself; returns the tightest program that stands, if any. */
  private @Nullable BinPackingLp raiseBound() {
    BinPackingLp tightest = null;
    long high = longest();
    for (long capacity = least();
        least() <= high && isOpen();
        capacity = (least() + high + 1) / 2) {
      BinPackingLp program = relax(capacity);
      if (!program.isRefuted()) {
        tightest = program;
        high = capacity - 1;
      }
    }
    return tightest;
  }

  /** Solves the program from the bins of a brief search, and takes note of a refutation. */
  private BinPackingLp relax(long capacity) {
    BinExchange search = search(capacity);
    offer(search, work / 16);
    BinPackingLp program =
        new BinPackingLp(bins.sizes(), bins.counts(), bins.count(), capacity)
            .solve(bins.configurations(search.assignment()), budget.portion(0.7));
    if (program.isRefuted()) {
      best.raise((capacity + 1) * bins.grain());
    }
    return program;
  }

  /** Whether there is a plan of the program's capacity afterwards. */
  private boolean dive(BinPackingLp program) {
    long capacity = program.capacity();
    if (capacity <= longest()) {
      int[] start = new Dive(bins, capacity, SETBACKS, budget.portion(0.8), seed).from(program);
      offer(new BinExchange(bins, capacity, start, seed), work);
    }
    return capacity > longest();
  }

  private BinExchange search(long capacity) {
    return new BinExchange(bins, capacity, bins.assignment(best.plan()), seed);
  }

  private boolean offer(BinExchange search, long steps) {
    return search.pack(steps, budget)
        && best.offer(METHOD, bins.plan(search.assignment(), best.settings().contiguous()));
  }

  private boolean isOpen() {
    return least() <= longest() && !budget.isSpent();
  }

  /** The least capacity that is not ruled out. */
  private long least() {
    return Multiples.roundUp(best.lowerBound(), bins.grain()) / bins.grain();
  }

  /** The largest capacity that would improve the plan. */
  private long longest() {
    return (best.makespan() - 1) / bins.grain();
  }
}
