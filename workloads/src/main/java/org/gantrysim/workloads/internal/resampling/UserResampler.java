package org.gantrysim.workloads.internal.resampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.workloads.internal.random.RandomStreams;

/**
 * Draws each user's weeks apart from the other users'. That breaks the way in which users crowd and
 * avoid each other, and so moves the level of waits. The draws are those of release 0.1.0, and must
 * stay so.
 *
 * <p>The trace is cut into periods, weeks where it is long enough. In each period of a draw, each
 * user repeats one of their own periods, idle ones included, chosen uniformly and with replacement.
 * A job keeps its place in the period, so bursts and the daily and weekly cycles survive. The last
 * period is incomplete: where it is chosen for a whole one, a whole one supplies the rest. Every
 * job thus appears once in expectation, and the expected load is the trace's.
 *
 * <p>A draw takes O(jobs + users x periods) time, and sorts nothing.
 */
final class UserResampler implements Resampler {
  private static final long WEEK = 7 * Time.DAY;
  private static final int FEWEST_PERIODS = 4;
  private static final int PERIODS_OF_A_SHORT_TRACE = 8;

  /** Bounds the work of a draw, where stray releases lie centuries from the others. */
  private static final int MOST_PERIODS = 5_000;

  private final Workload trace;
  private final long period;
  private final String periodName;
  private final int wholePeriods;

  /** The jobs by their offset in their period; the next two arrays follow this order. */
  private final int[] byOffset;

  private final long[] offsets;

  /**
   * A piece is the head or the tail of one user's period, numbered {@code 2 * period} or {@code 2 *
   * period + 1} for that user. The head is the part that the incomplete period has too.
   */
  private final int[] pieceOf;

  /** The pieces that hold jobs, by user and then by number, with where each user's begin. */
  private final int[] pieceNumbers;

  private final int[] firstPiece;
  private final int[] pieceSizes;

  UserResampler(Workload trace, double compression) {
    this.trace = trace;
    int jobs = trace.size();
    long span = trace.release(jobs - 1) - trace.release(0);
    long week = Math.max(Math.round(WEEK / compression), 1);
    long day = Math.max(Math.round(Time.DAY / compression), 1);
    if (span / week >= FEWEST_PERIODS) {
      long weeks = span / week / MOST_PERIODS + 1;
      period = weeks * week;
      periodName = weeks == 1 ? "week" : weeks + " weeks";
    } else if (span / day >= FEWEST_PERIODS) {
      period = day;
      periodName = "day";
    } else {
      period = span / PERIODS_OF_A_SHORT_TRACE + 1;
      periodName = "eighth of the trace";
    }
    wholePeriods = (int) (span / period);

    long[] offsetOf = new long[jobs];
    long[] keys = new long[jobs];
    Map<String, Integer> users = new HashMap<>();
    for (int job = 0; job < jobs; job++) {
      long time = trace.release(job) - trace.release(0);
      offsetOf[job] = time % period;
      long user = users.computeIfAbsent(trace.user(job), name -> users.size());
      keys[job] = user << 32 | (2 * (time / period) + (offsetOf[job] > span % period ? 1 : 0));
    }
    long[] pieces = Arrays.stream(keys).sorted().distinct().toArray();
    pieceNumbers = new int[pieces.length];
    firstPiece = new int[users.size() + 1];
    for (int piece = 0; piece < pieces.length; piece++) {
      pieceNumbers[piece] = (int) pieces[piece];
      firstPiece[(int) (pieces[piece] >> 32) + 1] = piece + 1;
    }
    byOffset = Orders.ascending(offsetOf.clone());
    offsets = Orders.select(offsetOf, byOffset);
    pieceOf = new int[jobs];
    pieceSizes = new int[pieces.length];
    for (int rank = 0; rank < jobs; rank++) {
      pieceOf[rank] = Arrays.binarySearch(pieces, keys[byOffset[rank]]);
      pieceSizes[pieceOf[rank]]++;
    }
  }

  @Override
  public String method() {

    return (firstPiece.length > 2 ? "by user and " : "by ") + periodName;
  }

  @Override
  public Workload draw(RandomStreams streams) {
    UniformRandomProvider random = streams.of("resample");

    Placements placements;
    do {
      placements = choosePeriods(random);
    } while (placements.count == 0);
    return assemble(placements).withWithdrawn(trace.withdrawn());
  }

  private Placements choosePeriods(UniformRandomProvider random) {
    Placements placements = new Placements();
    int[] pieceByNumber = new int[2 * (wholePeriods + 1)];
    for (int user = 0; user + 1 < firstPiece.length; user++) {
      Arrays.fill(pieceByNumber, -1);
      for (int piece = firstPiece[user]; piece < firstPiece[user + 1]; piece++) {
        pieceByNumber[pieceNumbers[piece]] = piece;
      }
      for (int target = 0; target <= wholePeriods; target++) {
        int source = random.nextInt(wholePeriods + 1);
        placements.add(pieceByNumber[2 * source], target);
        if (target < wholePeriods) {
          int tailSource = source < wholePeriods ? source : random.nextInt(wholePeriods);
          placements.add(pieceByNumber[2 * tailSource + 1], target);
        }
      }
    }
    return placements;
  }

  /** Deals the jobs out in order of offset, which leaves each period in order of release. */
  private Workload assemble(Placements placements) {
    int[] cursors = new int[wholePeriods + 2];
    for (int target = 0; target <= wholePeriods; target++) {
      cursors[target + 1] = Math.addExact(cursors[target], placements.jobsIn[target]);
    }
    int[] jobs = new int[cursors[wholePeriods + 1]];
    long[] releases = new long[jobs.length];
    for (int rank = 0; rank < pieceOf.length; rank++) {
      for (int at = placements.latest[pieceOf[rank]]; at > 0; at = placements.earlier[at]) {
        int target = placements.targets[at];
        jobs[cursors[target]] = byOffset[rank];
        releases[cursors[target]++] = trace.release(0) + target * period + offsets[rank];
      }
    }
    return trace.select(jobs, releases);
  }

  /** For each piece, the periods of the draw that repeat it, as a linked list that ends at 0. */
  private final class Placements {
    private final int[] latest = new int[pieceSizes.length];
    private final int[] jobsIn = new int[wholePeriods + 1];
    private int[] earlier = new int[pieceSizes.length + 1];
    private int[] targets = new int[pieceSizes.length + 1];
    private int count;

    /** Places a piece; -1 stands for an idle one. */
    void add(int piece, int target) {
      if (piece < 0) {
        return;
      }
      if (++count == targets.length) {
        earlier = Arrays.copyOf(earlier, 2 * count);
        targets = Arrays.copyOf(targets, 2 * count);
      }
      earlier[count] = latest[piece];
      targets[count] = target;
      latest[piece] = count;
      jobsIn[target] += pieceSizes[piece];
    }
  }
}
