package org.gantrysim.scenarios.internal.calibration;

/** Hears where a log's scheduler and the model part ways, in order of time. */
interface Witness {
  /** In place of the spare processors, for a job that had no room beside those that did start. */
  int NO_ROOM = -1;

  /**
   * The model would have started a job at {@code from}, and nothing happened until {@code to}.
   *
   * @param spare the processors that would still have been free, or {@link #NO_ROOM}
   */
  void passedOver(int job, long from, long to, int spare);

  /** A job started that the model would have left waiting. */
  default void surprise(int job) {}
}
