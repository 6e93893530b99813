package org.gantrysim.workloads.internal.cleaning;

import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.internal.Change;
import org.jspecify.annotations.Nullable;

/**
 * A job as its file describes it, before cleaning. A reader fills one record again and again. Times
 * are microseconds, and a negative number is absent. A label is its text, or else its number.
 */
public final class JobRecord implements Cloneable {
  public static final int ABSENT = -1;

  /** Beside the bits of {@link #changes}: the attempt was cut short for another job. */
  public static final int PREEMPTED = 1 << 15;

  public long line;
  public long release;
  public long runtime;
  public long estimate;
  public long wait;
  public int width;
  public long idNumber;
  public @Nullable String id;
  public long userNumber;
  public @Nullable String user;
  public long partitionNumber;
  public @Nullable String partition;
  public long accountNumber;
  public @Nullable String account;
  public long qosNumber;
  public @Nullable String qos;
  public @Nullable String features;
  public @Nullable String reservation;
  public int askedWidth;
  public int askedNodes;
  public int nodes;
  public int gpus;
  public @Nullable String cluster;
  public @Nullable SpeedUp speedUp;

  /** When the job could first have started. The wait counts from the release all the same. */
  public long eligible;

  /** How long before the release the job was submitted. */
  public long deferral;

  /** Of the whole job, in MiB. */
  public long memory;

  /** The {@link Change}s that the reader made. */
  public int changes;

  /** Makes everything absent, for the record that starts on {@code line}. */
  public void reset(long line) {
    this.line = line;
    release = ABSENT;
    runtime = ABSENT;
    estimate = ABSENT;
    wait = ABSENT;
    width = ABSENT;
    idNumber = ABSENT;
    id = null;
    userNumber = ABSENT;
    user = null;
    partitionNumber = ABSENT;
    partition = null;
    accountNumber = ABSENT;
    account = null;
    qosNumber = ABSENT;
    qos = null;
    features = null;
    reservation = null;
    askedWidth = ABSENT;
    askedNodes = ABSENT;
    nodes = ABSENT;
    gpus = ABSENT;
    memory = ABSENT;
    cluster = null;
    eligible = ABSENT;
    deferral = 0;
    speedUp = null;
    changes = 0;
  }

  public JobRecord copy() {
    try {
      return (JobRecord) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError("a record is cloneable", e);
    }
  }
}
