package org.gantrysim.workloads.internal.formats.sacct;

import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.jspecify.annotations.Nullable;

/**
 * What a row of sacct says of a job. One is filled again and again. Times are microseconds, and a
 * negative number is absent.
 */
final class Attempt {
  /** What the row's state says about the rows that may follow it. */
  enum Ending {
    FINISHED,
    /** Requeued, preempted or on a failed node: another attempt may follow. */
    INTERRUPTED,
    /** The job goes on in another row, at another size. */
    RESIZING,
    /** The export has no State column. */
    UNSTATED,
    /** A final state, but no End, and nothing that vouches for the Elapsed. */
    LOST,
    RUNNING
  }

  long line;

  /** The id if it is a plain number; {@link #id} has any other. */
  long idNumber;

  @Nullable String id;
  @Nullable String cluster;
  @Nullable String user;
  @Nullable String partition;
  @Nullable String account;
  @Nullable String qos;
  @Nullable String features;
  @Nullable String reservation;

  /** Whether the times are what a clock showed, in a zone that the row does not give. */
  boolean local;

  long submit;
  long eligible;
  long start;
  long end;
  long elapsed;
  long suspended;
  long limit;
  int width;
  int nodes;
  int askedWidth;
  int askedNodes;
  int gpus;
  long memory;
  Ending ending = Ending.FINISHED;
  int changes;

  /** Whether the Elapsed is only the time until the export was made. */
  boolean isOpen() {
    return end < 0 && (ending == Ending.RUNNING || ending == Ending.LOST);
  }

  /** The start, even from an export with only End. */
  long began() {
    return start >= 0 || end < 0 ? start : end - elapsed;
  }

  /** The end, even from an export with only Start. */
  long ended() {
    return end >= 0 || start < 0 ? end : start + elapsed;
  }

  /** Fills a record with all but the job's run time and wait. */
  void describe(JobRecord record) {
    record.reset(line);
    record.changes = changes;
    record.release = submit;
    record.eligible = eligible;
    record.estimate = limit;
    record.width = width;
    record.idNumber = idNumber;
    record.id = id;
    record.cluster = cluster;
    record.user = user;
    record.partition = partition;
    record.account = account;
    record.qos = qos;
    record.features = features;
    record.reservation = reservation;
    record.nodes = nodes;
    record.askedWidth = askedWidth;
    record.askedNodes = askedNodes;
    record.gpus = gpus;
    record.memory = memory;
  }
}
