package org.gantrysim.workloads.internal;

import java.nio.file.Path;
import java.util.List;
import org.gantrysim.workloads.internal.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * A row of a schedule, as its file states it. Times are microseconds.
 *
 * @param ranges the first and last processor of each range, in turn
 * @param rejected whether the scheduler refused the job, as Batsim's may
 * @param nodes null where the file has no such column, and empty on a pool
 */
public record Placement(
    long line,
    String id,
    long release,
    long start,
    long finish,
    long execution,
    long waiting,
    long turnaround,
    int width,
    @Nullable String platform,
    int @Nullable [] ranges,
    boolean rejected,
    @Nullable String partition,
    @Nullable List<Part> nodes) {
  /** A job's processors on one node. */
  public record Part(String node, int processors) {}

  /** The value of a column that the file lacks. */
  public static final int ABSENT = -1;

  /** The value of a field that is empty or negative. */
  public static final int INVALID = -2;

  /** Reads Gantry's or Batsim's jobs.csv, or any table with a job's id and its start. */
  public static List<Placement> readAll(Path file) {
    return InputFiles.read(file, in -> ScheduleReader.read(Source.of(in, file.toString(), null)));
  }
}
