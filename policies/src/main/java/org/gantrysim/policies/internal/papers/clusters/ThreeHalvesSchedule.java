package org.gantrysim.policies.internal.papers.clusters;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;

/**
 * Schedules parallel jobs on one cluster within 3/2 OPT + pmax, in O(n log n). Jansen and Rau,
 * "Linear Time Algorithms for Multiple Cluster Scheduling and Multiple Strip Packing", Lemma 6.
 * Jobs wider than m/2 are called wide here, the others wider than m/3 middling, and the rest
 * narrow.
 *
 * <p>Theorem 6 also needs all but one set of simultaneous jobs to end by 3/2 OPT. The paper's
 * argument for Case 6 overlooks the time in which the last middling job runs alone: such jobs end
 * by a + 2b + pmax, which is enough for the makespan, but can start after a + 2b. {@link #split}
 * mends that.
 */
final class ThreeHalvesSchedule {
  private final Rectangles jobs;
  private final int width;

  /** The jobs widest first, and among equals longest first. Positions below are in this order. */
  private final int[] order;

  private final int[] widths;
  private final long[] times;
  private final long[] starts;
  private final int middlingFrom;
  private final int narrowFrom;

  /** T1 in the paper. */
  private long stackEnd;

  /** T2, the last time at which two jobs run before the narrow ones are added. */
  private long pairsEnd;

  /** The time before max(T1, T2) with one job running: a. */
  private long singleTime;

  /** The time with two jobs running: b. */
  private long pairTime;

  private long lowerBound;

  private ThreeHalvesSchedule(Rectangles jobs, int width) {
    this.jobs = jobs;
    this.width = width;
    int[] longestFirst = Orders.descending(Orders.identity(jobs.count()), jobs::height);
    this.order = Orders.descending(longestFirst, jobs::width);
    this.widths = IntStream.of(order).map(jobs::width).toArray();
    this.times = IntStream.of(order).mapToLong(jobs::height).toArray();
    this.starts = new long[order.length];
    this.middlingFrom = (int) IntStream.of(widths).filter(w -> w > width / 2).count();
    this.narrowFrom = (int) IntStream.of(widths).filter(w -> w > width / 3).count();
  }

  static ThreeHalvesSchedule of(Rectangles jobs, int width) {
    ThreeHalvesSchedule schedule = new ThreeHalvesSchedule(jobs, width);
    schedule.stackWideJobs();
    schedule.addMiddlingJobs();
    schedule.measure();
    schedule.addNarrowJobs();
    return schedule;
  }

  /** The starts. Processors are not consecutive, so every x is 0. */
  Packing packing() {
    long[] byJob = new long[order.length];
    for (int position = 0; position < order.length; position++) {
      byJob[order[position]] = starts[position];
    }
    Packing packing = new Packing(jobs);
    for (int job = 0; job < byJob.length; job++) {
      packing.place(job, 0, 0, byJob[job]);
    }
    return packing;
  }

  /** The schedule on two clusters, of which the first is at most 3/2 {@link #lowerBound} long. */
  SplitSchedule split() {
    SplitSchedule asInPaper = SplitSchedule.atLastStart(packing());
    long argued = singleTime + 2 * pairTime;
    if (!isDismantled()
        || IntStream.range(middlingFrom, narrowFrom).allMatch(job -> starts[job] <= argued)) {
      return asInPaper;
    }
    SplitSchedule mended = holdingBackLongestMiddlingJob();
    return mended.length() < asInPaper.length() ? mended : asInPaper;
  }

  /**
   * Case 6 without the longest middling job, which brings the end of the others down to a + 2b.
   * Once they have ended and all narrow jobs have started, it joins those that still run. If it
   * does not fit, they are wider than m/2, so that two thirds of the cluster have been busy
   * throughout. It then waits, or they leave, whichever costs less; either costs no more than its
   * work and theirs from then on, divided by m.
   */
  SplitSchedule holdingBackLongestMiddlingJob() {
    int held =
        Orders.descending(Arrays.copyOfRange(order, middlingFrom, narrowFrom), jobs::height)[0];
    int[] others = jobs.where(job -> job != held);
    ThreeHalvesSchedule rest = new ThreeHalvesSchedule(jobs.select(others), width);
    rest.stackWideJobs();
    rest.listAllBesideStack();
    Packing packing = new Packing(jobs);
    packing.placeAll(others, rest.packing(), 0, 0, 0);
    long ready =
        IntStream.of(others)
            .mapToLong(job -> jobs.width(job) > width / 3 ? packing.top(job) : packing.y(job))
            .max()
            .orElse(0);
    int[] running = IntStream.of(others).filter(job -> packing.top(job) > ready).toArray();
    long firstFit = ready;
    int free = width - IntStream.of(running).map(jobs::width).sum();
    for (int job : Orders.ascending(running, packing::top)) {
      if (free < jobs.width(held)) {
        firstFit = packing.top(job);
        free += jobs.width(job);
      }
    }
    boolean waits = firstFit - ready <= jobs.height(held);
    packing.place(held, 0, 0, waits ? firstFit : ready);
    return waits ? SplitSchedule.atLastStart(packing) : new SplitSchedule(packing, running);
  }

  /**
   * No one-cluster schedule is shorter. No schedule has more middling time beside the wide jobs
   * than the first part has, and the remainder runs at best in pairs; so this is at least a + b.
   */
  long lowerBound() {
    return lowerBound;
  }

  /** Whether a > b (Case 6), so that all but the stack was scheduled anew. */
  boolean isDismantled() {
    return singleTime > pairTime;
  }

  long singleTime() {
    return singleTime;
  }

  long pairTime() {
    return pairTime;
  }

  private void stackWideJobs() {
    for (int job = 0; job < middlingFrom; job++) {
      starts[job] = stackEnd;
      stackEnd = Math.addExact(stackEnd, times[job]);
    }
  }

  private void addMiddlingJobs() {
    if (narrowFrom == middlingFrom) {
      return;
    }
    int narrowest = narrowFrom - 1;
    int beside = 0;
    while (beside < middlingFrom && widths[beside] > width - widths[narrowest]) {
      beside++;
    }
    long firstFit = beside < middlingFrom ? starts[beside] : stackEnd;
    WidestFirstList list = listFrom(firstFit, middlingFrom);
    list.start(narrowest);
    list.schedule(middlingFrom, narrowest);
  }

  /** One middling job fits beside the stack, and after it two run until the last has started. */
  private void measure() {
    long besideStack = 0;
    long afterStack = 0;
    long end = stackEnd;
    for (int job = middlingFrom; job < narrowFrom; job++) {
      long beside = Math.min(times[job], Math.max(0, stackEnd - starts[job]));
      besideStack += beside;
      afterStack += times[job] - beside;
      end = Math.max(end, starts[job] + times[job]);
      pairsEnd = beside > 0 ? Math.max(pairsEnd, starts[job] + beside) : pairsEnd;
    }
    long pairedAfterStack = afterStack - (end - stackEnd);
    pairsEnd = pairedAfterStack > 0 ? stackEnd + pairedAfterStack : pairsEnd;
    singleTime = stackEnd - besideStack;
    pairTime = besideStack + pairedAfterStack;
    lowerBound = Math.max(stackEnd + (afterStack + 1) / 2, SplitSchedule.workBound(jobs, width));
  }

  private void addNarrowJobs() {
    if (isDismantled()) {
      listAllBesideStack();
    } else {
      listFrom(pairsEnd, narrowFrom).schedule(narrowFrom, order.length);
    }
  }

  private void listAllBesideStack() {
    listFrom(0, middlingFrom).schedule(middlingFrom, order.length);
  }

  /** From the given time on, the first {@code kept} jobs run one at a time, widest first. */
  private WidestFirstList listFrom(long time, int kept) {
    int[] chain = IntStream.range(0, kept).filter(job -> starts[job] + times[job] > time).toArray();
    return new WidestFirstList(widths, times, starts, width, chain, time);
  }
}
