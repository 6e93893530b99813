package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.gantrysim.policies.internal.planning.Curves;

/**
 * Makes two shelves feasible by the three rules of Jansen and Land, Section 4.1.1. They move jobs
 * to a third shelf, which stands beside the other two and is as high as both. No rule adds work,
 * and once none applies the second shelf fits (Lemma 8).
 */
final class ThreeShelves {
  /** Two one-processor jobs that run one after the other in the third shelf. */
  record Pair(int lower, int upper) {}

  /** A job of the first shelf that takes more than three quarters of its height. */
  record Tall(int job, List<Integer> riders) {}

  private static final int NO_JOB = -1;

  private final Curves jobs;
  private final double height;
  private final DoubleUnaryOperator filedTime;
  private final int[] widths;
  private final List<Integer> third = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();
  private final List<Tall> tall = new ArrayList<>();
  private final List<Integer> second = new ArrayList<>();
  private final List<Integer> small = new ArrayList<>();

  /** The tall jobs that have a processor without a rider, by their filed time. */
  private final NavigableMap<Double, Deque<Tall>> hosts = new TreeMap<>();

  private int unpaired = NO_JOB;

  /** The processors that neither the first shelf nor the third uses. */
  private long free;

  /**
   * Applies the rules to exhaustion. One pass over the second shelf suffices, because from then on
   * no step frees more processors than it takes.
   *
   * @param filedTime rounds a tall job's time down, or leaves it as it is
   */
  ThreeShelves(Curves jobs, TwoShelves shelves, DoubleUnaryOperator filedTime) {
    this.jobs = jobs;
    this.height = shelves.height();
    this.filedTime = filedTime;
    widths = new int[jobs.count()];
    free = jobs.processors();
    List<Integer> waiting = new ArrayList<>();
    for (int job = 0; job < jobs.count(); job++) {
      if (jobs.time(job, 1) <= height / 2) {
        widths[job] = 1;
        small.add(job);
      } else if (shelves.first().get(job)) {
        enterFirstShelf(job, jobs.narrowest(job, height));
      } else {
        waiting.add(job);
      }
    }
    seatUnpairedJob();
    waiting.forEach(this::leaveSecondShelfIfRoom);
  }

  /** Rules (i) and (ii): a short job gives up a processor, or shares the only one it has. */
  private void enterFirstShelf(int job, int width) {
    widths[job] = width;
    free -= width;
    if (time(job) > 0.75 * height) {
      Tall host = new Tall(job, new ArrayList<>());
      tall.add(host);
      hosts
          .computeIfAbsent(filedTime.applyAsDouble(time(job)), key -> new ArrayDeque<>())
          .add(host);
    } else if (width > 1) {
      widths[job]--;
      third.add(job);
      free++;
    } else if (unpaired == NO_JOB) {
      unpaired = job;
    } else {
      pairs.add(new Pair(unpaired, job));
      unpaired = NO_JOB;
      free++;
    }
  }

  /**
   * The special case of rule (ii): the job left over rides on the shortest tall job, if it fits.
   */
  private void seatUnpairedJob() {
    if (unpaired == NO_JOB || hosts.isEmpty() || hosts.firstKey() + time(unpaired) > top()) {
      return;
    }
    Map.Entry<Double, Deque<Tall>> shortest = hosts.firstEntry();
    Tall host = shortest.getValue().getFirst();
    host.riders().add(unpaired);
    unpaired = NO_JOB;
    free++;
    if (host.riders().size() == widths[host.job()]) {
      shortest.getValue().removeFirst();
      if (shortest.getValue().isEmpty()) {
        hosts.remove(shortest.getKey());
      }
    }
  }

  /** Rule (iii): a job moves down if the free processors let it finish by the top. */
  private void leaveSecondShelfIfRoom(int job) {
    if (free <= 0 || jobs.time(job, (int) free) > top()) {
      widths[job] = jobs.narrowest(job, height / 2);
      second.add(job);
      return;
    }
    int width = (int) Math.min(free, jobs.narrowest(job, top()));
    if (jobs.time(job, width) > height) {
      widths[job] = width;
      free -= width;
      third.add(job);
    } else {
      enterFirstShelf(job, width);
      seatUnpairedJob();
    }
  }

  /** The height of the third shelf, and of the other two together. */
  double top() {
    return 1.5 * height;
  }

  int width(int job) {
    return widths[job];
  }

  double time(int job) {
    return jobs.time(job, widths[job]);
  }

  /** The jobs that have their processors in the third shelf to themselves. */
  List<Integer> third() {
    return third;
  }

  List<Pair> pairs() {
    return pairs;
  }

  List<Tall> tall() {
    return tall;
  }

  /** The one short job, if any, that stays in the first shelf. */
  List<Integer> unpaired() {
    return unpaired == NO_JOB ? List.of() : List.of(unpaired);
  }

  List<Integer> second() {
    return second;
  }

  /** The jobs that take at most half the height on one processor. */
  List<Integer> small() {
    return small;
  }
}
