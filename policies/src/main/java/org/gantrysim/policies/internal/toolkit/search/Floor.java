package org.gantrysim.policies.internal.toolkit.search;

/** What is already on one platform, and where the next job would go. */
interface Floor {
  /** Makes this floor equal to another of its kind. */
  void copy(Floor other);

  /** Puts the job at its earliest place, and stores that place in it. */
  void place(LaneJob item);

  /** Puts the job at the place that it stores. */
  void restore(LaneJob item);

  /** What an operation costs now. */
  int size();
}
