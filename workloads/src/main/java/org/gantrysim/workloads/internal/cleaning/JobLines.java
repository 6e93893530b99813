package org.gantrysim.workloads.internal.cleaning;

import java.util.Arrays;

/** The line and the changes of each job, in the order of the file, at about two bytes a job. */
final class JobLines {
  private short[] changes;
  private int size;

  // Jobs on consecutive lines form a run, and only the start of a run is stored.
  private int[] runJobs = new int[16];
  private long[] runLines = new long[16];
  private int runs;
  private long nextLine = -1;

  JobLines(int expectedJobs) {
    changes = new short[expectedJobs];
  }

  void add(long line, int changed) {
    if (size == changes.length) {
      changes = Arrays.copyOf(changes, size + size / 2 + 16);
    }
    if (line != nextLine) {
      startRun(line);
    }
    nextLine = line == 0 ? 0 : line + 1;
    changes[size++] = (short) changed;
  }

  private void startRun(long line) {
    if (runs == runJobs.length) {
      runJobs = Arrays.copyOf(runJobs, 2 * runs);
      runLines = Arrays.copyOf(runLines, 2 * runs);
    }
    runJobs[runs] = size;
    runLines[runs++] = line;
  }

  int size() {
    return size;
  }

  int changes(int position) {
    return position < size ? changes[position] & 0xFFFF : 0;
  }

  /** The job's line, or 0 if it came from no file. */
  long line(int position) {
    if (position >= size) {
      return 0;
    }
    int found = Arrays.binarySearch(runJobs, 0, runs, position);
    int run = found >= 0 ? found : -found - 2;
    return runLines[run] == 0 ? 0 : runLines[run] + (position - runJobs[run]);
  }
}
