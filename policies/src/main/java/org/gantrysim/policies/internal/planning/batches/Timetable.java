package org.gantrysim.policies.internal.planning.batches;

import java.util.Arrays;
import java.util.BitSet;
import org.gantrysim.engine.PolicyException;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.FreeRanges;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.TimeHeap;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.jspecify.annotations.Nullable;

/**
 * Replays the current batch. With known run times each job starts when the plan says. With
 * estimates, jobs end early, so each starts in plan order as soon as its processors are idle.
 */
final class Timetable {
  private final Simulation simulation;
  private final Instance run;
  private final boolean named;
  private final boolean eager;
  private final Slots slots;
  private final BitSet fillers = new BitSet();

  /** By platform, the next job of the plan, and the fillers that have not started. */
  private final TimeHeap[] pending;

  /** By platform, the plan's jobs in order of start, and how many have become pending. */
  private int[][] planned = {};

  private final int[] admitted;

  /** When to look at which platform. */
  private final TimeHeap due = new TimeHeap();

  private final FreeRanges[] idle;
  private @Nullable Gaps gaps;
  private int[] batch = {};
  private long end;
  private int unfinished;

  Timetable(Simulation simulation, Instance run, boolean named, boolean eager) {
    this.simulation = simulation;
    this.run = run;
    this.named = named;
    this.eager = eager;
    this.slots = new Slots(run.size());
    this.pending = new TimeHeap[run.platformCount()];
    this.admitted = new int[run.platformCount()];
    this.idle = new FreeRanges[named && eager ? run.platformCount() : 0];
    Arrays.setAll(pending, platform -> new TimeHeap());
    Arrays.setAll(idle, platform -> new FreeRanges(run.processors(platform)));
  }

  boolean isEmpty() {
    return unfinished == 0;
  }

  /** Begins a batch now; {@code jobs} are the run's numbers for the plan's jobs. */
  void enter(Plan plan, int[] jobs) {
    long now = simulation.now();
    batch = jobs;
    gaps = null;
    end = Time.add(now, plan.makespan());
    for (int i = 0; i < jobs.length; i++) {
      if (!plan.isPlaced(i) || plan.start(i) < 0) {
        throw new PolicyException("the planner gave job " + run.id(jobs[i]) + " no start");
      }
      int first = named ? plan.firstProcessor(i) : Simulation.ANY_PROCESSORS;
      slots.set(
          jobs[i],
          plan.platform(i),
          now + plan.start(i),
          now + plan.finish(i),
          plan.width(i),
          first);
    }
    unfinished = jobs.length;
    planned = plan.byPlatform();
    for (int platform = 0; platform < pending.length; platform++) {
      admitted[platform] = 0;
      if (planned[platform].length > 0) {
        planned[platform] = Orders.select(jobs, planned[platform]);
        admitNext(platform);
        due.add(now, platform);
      }
    }
  }

  /** Gives a new job a slot that delays nothing and ends within the batch, if there is one. */
  boolean fillGap(int job) {
    if (gaps == null) {
      gaps = new Gaps(run, slots, batch, named, end);
    }
    if (!gaps.place(job, simulation.now())) {
      return false;
    }
    fillers.set(job);
    pending[slots.platform(job)].add(slots.start(job), job);
    due.add(simulation.now(), slots.platform(job));
    unfinished++;
    return true;
  }

  void finished(int job) {
    unfinished--;
    if (eager) {
      move(job, slots.start(job), simulation.now());
      due.add(simulation.now(), slots.platform(job));
      if (named) {
        idle[slots.platform(job)].release(
            new int[] {slots.first(job), slots.first(job) + slots.width(job)});
      }
    }
  }

  void startDueJobs() {
    long now = simulation.now();
    int previous = -1;
    while (due.firstTime() <= now) {
      int platform = due.remove();
      if (platform != previous) {
        startOn(platform, now);
      }
      previous = platform;
    }
    if (!due.isEmpty() && !isEmpty()) {
      simulation.wakeAt(due.firstTime());
    }
  }

  private void startOn(int platform, long now) {
    TimeHeap jobs = pending[platform];
    while (!jobs.isEmpty()) {
      int job = jobs.firstItem();
      long ready = eager ? simulation.release(job) : slots.start(job);
      if (ready > now) {
        due.add(ready, platform);
        return;
      }
      if (eager && !hasRoom(job, platform)) {
        return;
      }
      start(jobs.remove(), platform, now);
    }
  }

  private void admitNext(int platform) {
    int job = planned[platform][admitted[platform]++];
    pending[platform].add(slots.start(job), job);
  }

  private boolean hasRoom(int job, int platform) {
    return named
        ? idle[platform].isFree(slots.first(job), slots.width(job))
        : slots.width(job) <= simulation.free(platform);
  }

  private void start(int job, int platform, long now) {
    simulation.start(job, platform, slots.width(job), slots.first(job));
    if (fillers.get(job)) {
      simulation.markBackfilled(job);
    } else if (admitted[platform] < planned[platform].length) {
      admitNext(platform);
    }
    if (eager) {
      move(job, now, now + slots.end(job) - slots.start(job));
      if (named) {
        idle[platform].take(slots.first(job), slots.width(job));
      }
    }
  }

  private void move(int job, long start, long finish) {
    if (gaps != null) {
      gaps.moving(job, start, finish);
    }
    slots.set(job, slots.platform(job), start, finish, slots.width(job), slots.first(job));
  }
}
