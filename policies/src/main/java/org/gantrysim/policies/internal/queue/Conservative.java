package org.gantrysim.policies.internal.queue;

import static org.gantrysim.policies.internal.queue.IndexedProfile.NEVER;

import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.jspecify.annotations.Nullable;

/**
 * One queue under conservative backfilling (Mu'alem and Feitelson, "Utilization, predictability,
 * workloads, and user runtime estimates in scheduling the IBM SP2 with backfilling"). A new job
 * reserves the earliest slot that delays no reservation. At each instant with a finish, every
 * waiting job in queue order gives up its slot and takes the earliest one. So no job finishes later
 * than its first reservation says.
 *
 * <p>Three things spare work and change no start: the profile is touched only for a job that moves;
 * a job at least as large as the one before it searches from where that one stopped; and nobody
 * searches while no processor time has been given back.
 */
final class Conservative implements Policy {
  private final Pools pools;
  private final Ranking ranking;
  private final Order order;

  /** For each platform, the earliest slot that the last search found. */
  private final long[] lastFound;

  private Reservation[] queue = new Reservation[16];
  private int waiting;

  /** No job before this place in the queue is without a slot. */
  private int firstNew;

  private boolean anyFinished;

  /** Whether each job still has the slot that it would take. */
  private boolean settled = true;

  private long nextStart = NEVER;

  Conservative(Pools pools, Ranking ranking) {
    this.pools = pools;
    this.ranking = ranking;
    this.order = ranking.parts.order().order();
    this.lastFound = new long[pools.size()];
  }

  @Override
  public void arrived(int job) {
    // A prediction decides only a job's place. Its slot is as long as its estimate, and so is sure.
    Request ranked = ranking.arrived(job);
    Request request = new Request(ranked, ranked.width, pools.simulation().estimate(job));
    int place = 0;
    for (int high = waiting; place < high; ) {
      int middle = (place + high) >>> 1;
      if (order.precedes(queue[middle].request, request)) {
        place = middle + 1;
      } else {
        high = middle;
      }
    }
    queue = waiting < queue.length ? queue : Arrays.copyOf(queue, 2 * waiting);
    System.arraycopy(queue, place, queue, place + 1, waiting++ - place);
    queue[place] = new Reservation(request);
    firstNew = Math.min(firstNew, place);
  }

  @Override
  public void finished(int job) {
    settled &= !pools.release(job);
    ranking.finished(job);
    anyFinished = true;
  }

  @Override
  public void decide(Simulation simulation) {
    long now = pools.advance();
    if (!ranking.parts.isPlain()) {
      List<Reservation> all = Arrays.asList(queue).subList(0, waiting);
      ranking.markStarved(all, job -> job.request);
      firstNew = ranking.sort(all, job -> job.request, ranking.parts.order()) ? 0 : firstNew;
    }
    boolean everyJob = anyFinished && !settled;
    settled |= everyJob;
    anyFinished = false;
    int first = everyJob || now == nextStart ? 0 : firstNew;
    long wake = first == 0 ? NEVER : nextStart;
    int kept = first;
    Request previous = null;
    for (int place = first; place < waiting; place++) {
      Reservation job = queue[place];
      if (everyJob || job.start == NEVER) {
        takeBestSlot(job, previous, now);
        previous = job.request;
      }
      if (job.start == now) {
        pools.start(job.request, job.platform, kept > 0);
        ranking.started(job.request.job);
      } else {
        wake = Math.min(wake, job.start);
        if (kept++ < place) {
          queue[kept - 1] = job;
        }
      }
    }
    waiting = kept;
    firstNew = kept;
    if (wake != nextStart && wake != NEVER) {
      simulation.wakeAt(wake);
    }
    nextStart = wake;
  }

  /** Moves a job to the slot with the earliest estimated finish, on the first platform in a tie. */
  private void takeBestSlot(Reservation job, @Nullable Request previous, long now) {
    Request request = job.request;
    boolean noSmaller =
        previous != null
            && request.width >= previous.width
            && request.estimate >= previous.estimate;
    int best = Pools.NOWHERE;
    long bestFinish = NEVER;
    for (int platform = 0; platform < lastFound.length; platform++) {
      if (pools.platform(platform).processors() < request.width) {
        continue;
      }
      long held = platform == job.platform ? job.start : NEVER;
      long duration = pools.duration(request, platform);
      long notBefore = noSmaller && lastFound[platform] <= held ? lastFound[platform] : now;
      lastFound[platform] =
          notBefore == held
              ? held
              : pools.free(platform).earliestSlot(request.width, duration, notBefore, held);
      if (lastFound[platform] + duration < bestFinish) {
        best = platform;
        bestFinish = lastFound[platform] + duration;
      }
    }
    if (best != job.platform || lastFound[best] != job.start) {
      move(job, best, lastFound[best]);
    }
  }

  private void move(Reservation job, int platform, long start) {
    Request request = job.request;
    if (job.start != NEVER) {
      long finish = job.start + pools.duration(request, job.platform);
      pools.free(job.platform).release(job.start, finish, request.width);
      settled = false;
    }
    pools
        .free(platform)
        .hold(start, Time.add(start, pools.duration(request, platform)), request.width);
    job.platform = platform;
    job.start = start;
  }

  /** A waiting job and its slot. */
  private static final class Reservation {
    final Request request;
    int platform = Pools.NOWHERE;
    long start = NEVER;

    Reservation(Request request) {
      this.request = request;
    }
  }
}
