package org.gantrysim.workloads.internal.formats.tables;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a column of a CSV trace can hold, with its other names. */
public enum CsvColumn {
  ID("jobid job jobnumber jobno jobnr"),
  RELEASE(
      "releasetime releasedate released submit submittime submitdate submitted submittedat submission"
          + " submissiontime submissiondate subtime arrival arrivaltime arrivaldate arrived"),
  RUNTIME(
      "duration executiontime exectime elapsed elapsedtime elapsedraw processingtime runningtime actualruntime"),
  WIDTH(
      "cpus cpu ncpus numcpus alloccpus cores ncores numcores processors nprocessors numprocessors procs nprocs"
          + " numprocs nproc ncpu slots numberofcpus numberofcores numberofprocessors res requestednumberofresources requestednumberofprocessors"),
  ESTIMATE(
      "estimatedruntime estimatedtime walltime walltimelimit requestedtime requestedwalltime reqtime timelimit"),
  USER("username userid uid owner"),
  PARTITION("queue platform"),
  SPEEDUP("speedupcurve"),
  NODES("nnodes numnodes nodecount"),
  WAIT("waittime waitingtime"),
  START("starttime startingtime started startdate"),
  END("endtime finish finishtime finished enddate"),
  ACCOUNT("accountname project"),
  QOS("qosname"),
  MEMORY("mem reqmem requestedmemory"),
  GPUS("ngpus numgpus gpucount"),
  FEATURES("constraints constraint"),
  ELIGIBLE("eligibletime"),
  GIVEN_LIMIT("givenlimit"),
  RESERVATION("reservationname"),
  ASKED_WIDTH("askedwidth"),
  ASKED_NODES("askednodes");

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> otherNames;

  CsvColumn(String otherNames) {
    this.otherNames = Set.of(otherNames.split(" ", -1));
  }

  /** The name that Gantry writes. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the values are times, so that a unit of time applies. */
  public boolean isTime() {
    return switch (this) {
      case RELEASE, RUNTIME, ESTIMATE, WAIT, START, END, ELIGIBLE, GIVEN_LIMIT -> true;
      default -> false;
    };
  }

  static @Nullable CsvColumn named(String word) {
    for (CsvColumn column : values()) {
      if (column.key().equals(word) || column.otherNames.contains(word)) {
        return column;
      }
    }
    return null;
  }

  public static int recognized(List<String> names) {
    return columns(names).size();
  }

  /** Whether the names give a release, a run time and a width. */
  public static boolean sufficient(List<String> names) {
    Set<CsvColumn> columns = columns(names);
    return columns.contains(RELEASE) && columns.contains(RUNTIME) && columns.contains(WIDTH);
  }

  private static Set<CsvColumn> columns(List<String> names) {
    Set<CsvColumn> columns = EnumSet.noneOf(CsvColumn.class);
    for (String name : names) {
      CsvColumn column = ColumnName.of(name).column();
      if (column != null) {
        columns.add(column);
      }
    }
    return columns;
  }
}
