package org.gantrysim.policies.internal.planning.batches;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds consecutive processors of one platform that the slots leave idle for a while. Processors
 * are taken in bands, and a band remembers when it was found full, so that a search on a busy
 * platform looks at few of its jobs.
 */
final class IdleRanges {
  private static final int NONE = -1;
  private static final int MOST_BANDS = 128;
  private static final int LEAST_BAND_WIDTH = 32;

  private final Slots slots;
  private final int processors;
  private final int bandWidth;
  private final Band[] bands;

  IdleRanges(Slots slots, int processors) {
    this.slots = slots;
    this.processors = processors;
    this.bandWidth = Math.max(LEAST_BAND_WIDTH, (processors - 1) / MOST_BANDS + 1);
    this.bands = new Band[(processors - 1) / bandWidth + 1];
    Arrays.setAll(bands, band -> new Band());
  }

  void add(int job) {
    for (int band = firstBand(job); band <= lastBand(job); band++) {
      bands[band]
          .lanes
          .computeIfAbsent(Math.max(slots.first(job), band * bandWidth), first -> new Lane())
          .add(job);
    }
  }

  /** Takes note that the job's slot moves in time, past no other on its processors. */
  void moving(int job) {
    for (int band = firstBand(job); band <= lastBand(job); band++) {
      bands[band].earliestEnd = 0;
    }
  }

  /** The first of {@code width} processors that are idle during {@code [start, finish)}, or -1. */
  int find(long start, long finish, int width) {
    int first = 0;
    for (int at = 0; at < bands.length; at++) {
      int from = at * bandWidth;
      int to = from + Math.min(bandWidth, processors - from);
      Band band = bands[at];
      if (band.latestStart < finish && band.earliestEnd > start) {
        first = Math.max(first, to);
      } else if (first < to) {
        first = band.skipBusy(first, from, to, start, finish, width);
      }
      if (to - first >= width) {
        return first;
      }
    }
    return -1;
  }

  private int firstBand(int job) {
    return slots.first(job) / bandWidth;
  }

  private int lastBand(int job) {
    return (beyond(job) - 1) / bandWidth;
  }

  /** The processor after the job's last. */
  private int beyond(int job) {
    return slots.first(job) + slots.width(job);
  }

  /** The jobs that touch some processors, in lanes by the first of these that they use. */
  private final class Band {
    private final TreeMap<Integer, Lane> lanes = new TreeMap<>();

    /** Of some jobs that cover the band: it is full for any period that meets them all. */
    private long latestStart;

    private long earliestEnd;

    /** Moves the start of an idle range past the jobs in its way, until it is wide enough. */
    int skipBusy(int candidate, int from, int to, long start, long finish, int width) {
      int first = candidate;
      int covered = from;
      long latest = 0;
      long earliest = Long.MAX_VALUE;
      for (Map.Entry<Integer, Lane> lane : lanes.entrySet()) {
        if (covered >= to || lane.getKey() - first >= width) {
          break;
        }
        int job = lane.getValue().furthestDuring(start, finish);
        if (job != NONE && beyond(job) > covered) {
          first = Math.max(first, beyond(job));
          if (lane.getKey() <= covered) {
            covered = beyond(job);
            latest = Math.max(latest, slots.start(job));
            earliest = Math.min(earliest, slots.end(job));
          }
        }
      }
      if (covered >= to) {
        latestStart = latest;
        earliestEnd = earliest;
      }
      return first;
    }
  }

  /** Jobs that share a processor, and so run one after another, in that order. */
  private final class Lane {
    private int[] jobs = new int[4];
    private int size;

    void add(int job) {
      if (size == jobs.length) {
        jobs = Arrays.copyOf(jobs, 2 * size);
      }
      int at = firstEndingAfter(slots.start(job));
      System.arraycopy(jobs, at, jobs, at + 1, size++ - at);
      jobs[at] = job;
    }

    /**
     * Of the jobs that run at some time in the period, the one that reaches the highest processor.
     */
    int furthestDuring(long start, long finish) {
      int furthest = NONE;
      for (int at = firstEndingAfter(start); at < size && slots.start(jobs[at]) < finish; at++) {
        if (furthest == NONE || beyond(jobs[at]) > beyond(furthest)) {
          furthest = jobs[at];
        }
      }
      return furthest;
    }

    private int firstEndingAfter(long time) {
      int low = 0;
      int high = size;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (slots.end(jobs[middle]) <= time) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }
}
