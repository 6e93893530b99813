package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayList;
import java.util.List;

/** One of the three ways to choose the jobs of the first shelf. */
sealed interface ShelfKnapsack {
  /**
   * Chooses jobs whose widths for {@code stretch() x deadline} fit into the capacity. If the
   * deadline can be met, the two shelves then hold no more work than the stretched deadline allows.
   *
   * @return an item for each chosen job, whose id is the job
   */
  List<KnapsackItem> choose(List<BigJob> jobs, int capacity, double deadline);

  /** The factor by which compression and rounding raise the shelves. */
  double stretch();

  /** What a user is told chose the first shelf. */
  String name();

  /** The time under which a job of a first shelf of this height is filed for rule (ii). */
  default double filedTime(double time, double height) {
    return time;
  }

  /** The makespan is at most this multiple of the deadline. */
  default double ratio() {
    return 1.5 * stretch();
  }

  /** Section 4.1: the exact knapsack of Mounié, Rapine and Trystram. */
  record Exact() implements ShelfKnapsack {
    @Override
    public List<KnapsackItem> choose(List<BigJob> jobs, int capacity, double deadline) {
      return PlainKnapsack.solve(items(jobs, Double.POSITIVE_INFINITY), capacity);
    }

    @Override
    public double stretch() {
      return 1;
    }

    @Override
    public String name() {
      return "exact knapsack (Section 4.1)";
    }
  }

  /** Section 4.2, Algorithm 1: jobs on at least {@code 1 / factor} processors are compressible. */
  record Compressed(double factor) implements ShelfKnapsack {
    /** The variant whose ratio is {@code 3/2 + excess}. */
    static Compressed within(double excess) {
      return new Compressed(excess / 6);
    }

    @Override
    public List<KnapsackItem> choose(List<BigJob> jobs, int capacity, double deadline) {
      return CompressibleKnapsack.solve(items(jobs, 1 / factor), capacity, factor);
    }

    @Override
    public double stretch() {
      return 1 + 4 * factor;
    }

    @Override
    public String name() {
      return "compressed knapsack (Section 4.2)";
    }
  }

  /** Section 4.3, Algorithm 3: the jobs are rounded to types, for a bounded knapsack. */
  record Bounded(Rounding rounding) implements ShelfKnapsack {
    /** The variant whose ratio is at most {@code 3/2 + excess}, for an excess of at most 1. */
    static Bounded within(double excess) {
      return new Bounded(new Rounding(excess / 5));
    }

    @Override
    public List<KnapsackItem> choose(List<BigJob> jobs, int capacity, double deadline) {
      List<KnapsackItem> items =
          jobs.stream()
              .map(job -> rounding.item(job, deadline))
              .filter(item -> item.profit() > 0)
              .toList();
      return BoundedKnapsack.solve(items, capacity, rounding.factor());
    }

    @Override
    public double stretch() {
      return (1 + rounding.accuracy()) * (1 + rounding.accuracy());
    }

    @Override
    public String name() {
      return "knapsack of types (Section 4.3)";
    }

    /** Section 4.3.3: rounded times make a constant number of lists, where a heap was needed. */
    @Override
    public double filedTime(double time, double height) {
      return rounding.time(time, height);
    }

    @Override
    public double ratio() {
      return (1.5 + 4 * rounding.factor()) * stretch();
    }
  }

  private static List<KnapsackItem> items(List<BigJob> jobs, double wide) {
    List<KnapsackItem> items = new ArrayList<>();
    for (BigJob job : jobs) {
      int width = job.first().width();
      if (job.savedWork() > 0) {
        items.add(new KnapsackItem(job.job(), width, job.savedWork(), width >= wide));
      }
    }
    return items;
  }
}
