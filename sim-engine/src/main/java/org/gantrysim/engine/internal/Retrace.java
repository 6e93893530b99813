package org.gantrysim.engine.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;

/**
 * Goes through a finished schedule again, and holds the site's state after each instant's starts.
 */
final class Retrace {
  private final Schedule schedule;
  private final Site site;
  private final SiteState state;
  private final TimeHeap finishes = new TimeHeap();
  private final Map<Integer, JobDemand> byWidth = new HashMap<>();
  private final long[] usedMemory;
  private final long[] usedGpus;
  private final BitSet grown = new BitSet();
  private final BitSet shrunk = new BitSet();
  private final List<Quota> counted = new ArrayList<>();
  private int started;
  private long now;

  Retrace(Schedule schedule) {
    this.schedule = schedule;
    this.site = schedule.site();
    this.state = new SiteState(site, schedule.workload());
    this.usedMemory = new long[site.platforms().size()];
    this.usedGpus = new long[usedMemory.length];
  }

  Site site() {
    return site;
  }

  SiteState state() {
    return state;
  }

  long now() {
    return now;
  }

  /** How many jobs have started. */
  int started() {
    return started;
  }

  /** What a job waits for: a moldable one, for the width that it got. */
  JobDemand demand(int job) {
    int width = schedule.width(job);
    // On mere pools a demand is no more than a width, and costs time in proportion to the pools.
    return site.isPools()
        ? byWidth.computeIfAbsent(width, first -> state.demand(job, width))
        : state.demand(job, width);
  }

  /** The next start or finish, or change of an outage, a hold or the hours. */
  long nextChange(boolean jobsWait) {
    return Math.min(Math.min(nextStart(), finishes.firstTime()), state.nextChange(jobsWait));
  }

  private long nextStart() {
    return started < schedule.workload().size()
        ? schedule.start(schedule.startedJob(started))
        : Long.MAX_VALUE;
  }

  /** Plays all that happens up to a time, and at it. */
  void advanceTo(long time) {
    now = time;
    grown.clear();
    shrunk.clear();
    counted.clear();
    state.advanceTo(time);
    while (Math.min(finishes.firstTime(), nextStart()) <= time) {
      if (finishes.firstTime() <= nextStart()) {
        change(finishes.remove(), false);
      } else {
        int job = schedule.startedJob(started++);
        finishes.add(schedule.finish(job), job);
        change(job, true);
      }
    }
  }

  private void change(int job, boolean starts) {
    Allocation allocation = schedule.allocation(job);
    Capacity capacity = state.capacity();
    int sign = starts ? 1 : -1;
    BitSet changed = starts ? shrunk : grown;
    if (site.isPools()) {
      int pool = allocation.node(0);
      capacity.set(
          pool, capacity.processors(pool) - sign * schedule.width(job), capacity.memory(pool), 0);
      changed.set(pool);
      return;
    }
    JobDemand demand = starts ? demand(job) : state.demand(job);
    if (starts) {
      state.start(demand, allocation, schedule.start(job));
    } else {
      state.finish(job, allocation, schedule.start(job));
    }
    for (int i = 0; i < allocation.size(); i++) {
      int platform = capacity.platformOf(allocation.node(i));
      usedMemory[platform] += sign * allocation.memoryShare(demand.memory);
      usedGpus[platform] += (long) sign * allocation.gpuShare(i, demand.gpus);
      changed.set(platform);
    }
    JobDemand.Way way =
        demand.wayOf(allocation.partition(), capacity.platformOf(allocation.node(0)));
    Collections.addAll(counted, Objects.requireNonNull(way).quotas());
  }

  long usedMemory(int platform) {
    return usedMemory[platform];
  }

  long usedGpus(int platform) {
    return usedGpus[platform];
  }

  /** The platforms on which the last step finished a job. */
  BitSet grown() {
    return grown;
  }

  /** Those on which it started one. */
  BitSet shrunk() {
    return shrunk;
  }

  /** The quotas that count those jobs. */
  List<Quota> counted() {
    return counted;
  }
}
