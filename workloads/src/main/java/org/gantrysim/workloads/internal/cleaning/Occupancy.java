package org.gantrysim.workloads.internal.cleaning;

import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.TimeHeap;

/**
 * How some jobs would fill a machine if each started at a given time, whatever else ran.
 *
 * @param peak the most processors in use at once
 * @param excess the share of the work that is beyond the machine's size
 * @param overfull the share of the time in which the jobs need more than the machine
 * @param nearlyFull the share in which they need nine tenths of it, or more
 */
record Occupancy(long peak, double excess, double overfull, double nearlyFull) {
  /** Of at least one job. At an instant, finishes precede starts. */
  static Occupancy of(Workload jobs, int[] chosen, long[] starts, long processors) {
    int[] byStart = Orders.ascending(starts);
    TimeHeap running = new TimeHeap();
    long inUse = 0;
    long peak = 0;
    double work = 0;
    double excess = 0;
    double overfull = 0;
    double nearlyFull = 0;
    long now = starts[byStart[0]];
    for (int next = 0; next < byStart.length || !running.isEmpty(); ) {
      long start = next < byStart.length ? starts[byStart[next]] : Long.MAX_VALUE;
      double span = (double) (Math.min(start, running.firstTime()) - now);
      now = Math.min(start, running.firstTime());
      work += span * inUse;
      excess += span * Math.max(inUse - processors, 0);
      overfull += inUse > processors ? span : 0;
      nearlyFull += inUse >= 0.9 * processors ? span : 0;
      if (running.firstTime() <= start) {
        inUse -= jobs.width(running.remove());
      } else {
        int job = chosen[byStart[next++]];
        running.add(start + jobs.runtime(job), job);
        inUse += jobs.width(job);
        peak = Math.max(peak, inUse);
      }
    }
    double period = (double) (now - starts[byStart[0]]);
    return new Occupancy(peak, excess / work, overfull / period, nearlyFull / period);
  }
}
