package org.gantrysim.policies.internal.papers.moldable;

/**
 * A job that takes more than half the deadline on one processor and that either shelf can hold.
 *
 * @param first how it runs in the first shelf, within the deadline
 * @param second how it runs in the second shelf, within half the deadline
 */
record BigJob(int job, Shape first, Shape second) {
  /** The narrowest width that meets a shelf's height, and the time on it. */
  record Shape(int width, double time) {
    double work() {
      return width * time;
    }
  }

  /** The work saved by running in the first shelf, which is the job's profit in the knapsack. */
  double savedWork() {
    return second.work() - first.work();
  }
}
