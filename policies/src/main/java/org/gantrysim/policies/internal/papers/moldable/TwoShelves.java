package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.gantrysim.policies.internal.papers.moldable.BigJob.Shape;
import org.gantrysim.policies.internal.planning.Curves;
import org.jspecify.annotations.Nullable;

/**
 * The preliminary schedule of Jansen and Land, Section 4.1. The first shelf fits the platform, the
 * second is half as high and may be too wide, and all work together is at most processors x height.
 *
 * @param first the jobs of the first shelf; any other is in the second, unless it is small
 */
record TwoShelves(double height, BitSet first) {
  /**
   * Splits the jobs between the shelves, or returns null if no schedule meets the deadline (Lemma
   * 6).
   */
  static @Nullable TwoShelves of(Curves jobs, double deadline, ShelfKnapsack knapsack) {
    BitSet first = new BitSet(jobs.count());
    List<BigJob> open = new ArrayList<>();
    long capacity = jobs.processors();
    double work = 0;
    for (int job = 0; job < jobs.count(); job++) {
      int width = jobs.narrowest(job, deadline);
      if (width == Curves.NONE) {
        return null;
      }
      Shape shape = new Shape(width, jobs.time(job, width));
      int secondWidth = jobs.narrowest(job, deadline / 2);
      if (secondWidth == 1) {
        work += shape.work();
      } else if (secondWidth == Curves.NONE) {
        first.set(job);
        capacity -= width;
        work += shape.work();
      } else {
        open.add(new BigJob(job, shape, new Shape(secondWidth, jobs.time(job, secondWidth))));
      }
    }
    if (capacity < 0) {
      return null;
    }
    knapsack.choose(open, (int) capacity, deadline).forEach(item -> first.set(item.id()));
    for (BigJob job : open) {
      work += (first.get(job.job()) ? job.first() : job.second()).work();
    }
    double height = knapsack.stretch() * deadline;
    return work <= height * jobs.processors() ? new TwoShelves(height, first) : null;
  }
}
