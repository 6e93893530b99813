package org.gantrysim.workloads.internal.resampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.random.RandomStreams;

/**
 * A circular block bootstrap of a whole site's history, which keeps the way in which its users
 * crowd and avoid each other, and with it the level of waits.
 *
 * <p>The trace is cut into periods, weeks where it is long enough, and its last period is followed
 * by its first. A draw is as long as the trace, and strings together blocks of consecutive periods,
 * each from a period chosen uniformly. A job keeps its place in the period. The last period is
 * incomplete: where it stands for a whole one, a random whole one supplies the rest. Every job thus
 * appears once in expectation, and the expected load is the trace's.
 *
 * <p>Of n periods, a block has the square root of n. Each seam meets a backlog that is not its own,
 * which disturbs a share 1 / length of the periods, while long blocks make draws alike, which takes
 * a share length / n off their variance. The square root makes the two equal.
 *
 * <p>A draw takes O(jobs + periods) time, and sorts nothing.
 */
final class BlockResampler implements Resampler {
  private static final long WEEK = 7 * Time.DAY;

  /** With the incomplete one these are four, so that any calendar month is drawn in weeks. */
  private static final int FEWEST_WHOLE_PERIODS = 3;

  private static final int PERIODS_OF_A_SHORT_TRACE = 16;
  private static final int WEEKS_WITHOUT_CAVEAT = 8;

  /** Bounds the work of a draw, where stray releases lie centuries from the others. */
  private static final int MOST_PERIODS = 5_000;

  private final Workload trace;
  private final long span;
  private final long week;
  private final long day;
  private final long period;
  private final int wholePeriods;
  private final int periodsInBlock;

  /**
   * Where the jobs of each piece begin. A piece is the head or the tail of a period, numbered
   * {@code 2 * period} or {@code 2 * period + 1}. The head is what the incomplete period has too.
   */
  private final int[] firstJob;

  BlockResampler(Workload trace, double compression) {
    this.trace = trace;
    span = trace.release(trace.size() - 1) - trace.release(0);
    week = Math.max(Math.round(WEEK / compression), 1);
    day = Math.max(Math.round(Time.DAY / compression), 1);
    if (spans(week)) {
      period = (span / week / MOST_PERIODS + 1) * week;
    } else {
      period = spans(day) ? day : span / PERIODS_OF_A_SHORT_TRACE + 1;
    }
    wholePeriods = (int) (span / period);
    periodsInBlock = (int) Math.round(Math.sqrt((double) span / (double) period));

    firstJob = firstOfEachPiece(trace);
  }

  private int[] firstOfEachPiece(Workload jobs) {
    int[] first = new int[2 * wholePeriods + 2];
    for (int piece = 0, job = 0; piece < first.length; piece++) {
      while (job < jobs.size() && jobs.release(job) < startOf(piece)) {
        job++;
      }
      first[piece] = job;
    }
    return first;
  }

  private boolean spans(long unit) {
    return span / unit >= FEWEST_WHOLE_PERIODS;
  }

  @Override
  public String method() {
    if (spans(week)) {
      return "in blocks of " + periodsInBlock * (period / week) + " weeks";
    }
    return "in blocks of " + (spans(day) ? periodsInBlock + " days" : "a quarter of the trace");
  }

  @Override
  public Optional<String> caveat() {
    if (!spans(day)) {
      return Optional.of(
          "The trace is too short to be drawn in whole days, so its histories mix day and night; the intervals say little about other days.");
    }
    if (!spans(week)) {
      return Optional.of(
          "The trace is too short to be drawn in whole weeks, so its histories mix weekdays and weekends; the intervals say little about other weeks.");
    }
    return span / week >= WEEKS_WITHOUT_CAVEAT
        ? Optional.empty()
        : Optional.of(
            "The histories rearrange only "
                + Math.round((double) span / (double) week)
                + " weeks: the intervals tell whether a difference holds for weeks like these, and not how other months will be.");
  }

  @Override
  public Workload draw(RandomStreams streams) {
    int[] pieces = piecesWithJobs(streams);
    Workload withdrawn = trace.withdrawn();
    return assemble(trace, firstJob, pieces)
        .withWithdrawn(
            withdrawn == null ? null : assemble(withdrawn, firstOfEachPiece(withdrawn), pieces));
  }

  private Workload assemble(Workload all, int[] first, int[] pieces) {
    int size = jobsIn(first, pieces);
    int[] jobs = new int[size];
    long[] releases = new long[size];
    int placed = 0;
    for (int target = 0; target < pieces.length; target++) {
      int source = pieces[target];
      long shift = (target / 2 - source / 2) * period;
      for (int job = first[source]; job < first[source + 1]; job++) {
        jobs[placed] = job;
        releases[placed++] = all.release(job) + shift;
      }
    }
    return all.select(jobs, releases);
  }

  /** A span travels with its pieces. What lies before the first release or after the last stays. */
  @Override
  public Function<long[], List<long[]>> moves(RandomStreams streams) {
    int[] pieces = piecesWithJobs(streams);
    return moved -> {
      List<long[]> parts = new ArrayList<>();
      addPart(parts, moved, Long.MIN_VALUE, startOf(0), 0);
      for (int target = 0; target < pieces.length; target++) {
        int source = pieces[target];
        addPart(
            parts, moved, startOf(source), startOf(source + 1), startOf(target) - startOf(source));
      }
      addPart(parts, moved, startOf(pieces.length), Long.MAX_VALUE, 0);
      return parts;
    };
  }

  private static void addPart(List<long[]> parts, long[] whole, long from, long to, long shift) {
    long start = Math.max(whole[0], from);
    long stop = Math.min(whole[1], to);
    if (start < stop) {
      parts.add(new long[] {start + shift, stop + shift});
    }
  }

  private long startOf(int piece) {
    return trace.release(0) + piece / 2 * period + piece % 2 * (span % period + 1);
  }

  private int[] piecesWithJobs(RandomStreams streams) {
    UniformRandomProvider random = streams.of("resample");
    int[] pieces;
    do {
      pieces = choosePieces(random);
    } while (jobsIn(firstJob, pieces) == 0);
    return pieces;
  }

  private static int jobsIn(int[] first, int[] pieces) {
    return Math.toIntExact(
        Arrays.stream(pieces).mapToLong(piece -> first[piece + 1] - first[piece]).sum());
  }

  /** For each piece of a draw, the piece of the trace that it repeats. */
  private int[] choosePieces(UniformRandomProvider random) {
    int periods = wholePeriods + 1;
    int[] pieces = new int[2 * wholePeriods + 1];
    int source = 0;
    for (int target = 0; target < periods; target++) {
      source = target % periodsInBlock == 0 ? random.nextInt(periods) : (source + 1) % periods;
      pieces[2 * target] = 2 * source;
      if (target < wholePeriods) {
        int tailSource = source < wholePeriods ? source : random.nextInt(wholePeriods);
        pieces[2 * target + 1] = 2 * tailSource + 1;
      }
    }
    return pieces;
  }
}
