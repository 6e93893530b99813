package org.gantrysim.policies.internal.toolkit.search;

/** A job in a lane: its shape there, and the place that it last got. */
final class LaneJob {
  int job;
  int width;
  long duration;
  long release;

  /** On consecutive processors, whether it seeks the right-hand side of its place. */
  boolean leansRight;

  long start;
  int first = -1;

  long finish() {
    return start + duration;
  }

  void copy(LaneJob other) {
    job = other.job;
    width = other.width;
    duration = other.duration;
    release = other.release;
    leansRight = other.leansRight;
    start = other.start;
    first = other.first;
  }
}
