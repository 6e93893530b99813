package org.gantrysim.engine;

import java.util.Locale;

/** Why a job waits. Each moment of a wait has the first of these that applies. */
public enum WaitCause {
  /** Its hold has not ended. */
  HELD,
  /** The hour is closed to its class of jobs. */
  CLOSED,
  /** A limit on its user, account, partition or QOS is reached. */
  LIMIT,
  /** It would fit but for an outage, under way or planned. */
  OUTAGE,
  /** Too few processors are free in its partition. */
  PROCESSORS,
  /** Too few GPUs are. */
  GPUS,
  /** Too little memory is. */
  MEMORY,
  /** Enough of each is free, but not on nodes or in a pool that fit it. */
  FRAGMENTATION,
  /** It fits, and the policy does not start it. */
  PRIORITY;

  /** The name in JSON and CSV, such as {@code gpus}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
