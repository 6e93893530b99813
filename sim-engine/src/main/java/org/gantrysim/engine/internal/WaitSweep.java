package org.gantrysim.engine.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.engine.Workload;
import org.jspecify.annotations.Nullable;

/**
 * Gives every microsecond of every wait its {@link WaitCause}, in one sweep over a finished
 * schedule, and so for any policy. A span between two events has the cause of the state after the
 * first one's starts.
 *
 * <p>Waiting jobs that no rule of the site tells apart form a cohort, which follows one of the
 * {@link NeedClocks}. A job only reads its cohort's clock when it joins and when it leaves.
 */
public final class WaitSweep {
  private static final int CAUSES = NeedClocks.CAUSES.size();

  /** Nothing else matters during a hold, and at its end a job joins another cohort. */
  private static final Kind ON_HOLD = new Kind(List.of(), List.of(), 0, 0, 0, 0);

  private final Schedule schedule;
  private final Workload jobs;
  private final Retrace run;
  private final Diagnosis diagnosis;
  private final NeedClocks clocks;
  private final Map<Kind, Cohort> cohorts = new HashMap<>();
  private final Map<Quota, Watch> watches = new HashMap<>();
  private final Set<Cohort> withHours = new LinkedHashSet<>();
  private final @Nullable Cohort[] cohortOf;
  private final TimeHeap turns = new TimeHeap();
  private final long[] reading = new long[CAUSES];

  /** For each cause, the time of each job; empty for a cause that no job has had. */
  private final long[][] times = new long[CAUSES][0];

  private final long origin;
  private final long step;
  private final List<WideSum[]> spans = new ArrayList<>();
  private int gateChanges;

  private record Kind(
      List<JobDemand.Way> ways,
      List<List<Diagnosis.Option>> options,
      int width,
      int nodes,
      long memory,
      int gpus) {}

  /**
   * The cohorts under one quota. While it admits the largest of them, or none, none needs a look.
   */
  private static final class Watch {
    final Quota quota;
    final Set<Cohort> cohorts = new LinkedHashSet<>();
    JobDemand largest = new JobDemand(-1, 0, 0, 0, 0, 0);
    boolean admittedAll;
    boolean admittedNone;
    long reviewedAt = -1;

    Watch(Quota quota) {
      this.quota = quota;
    }

    void add(Cohort cohort, int nodes) {
      cohorts.add(cohort);
      JobDemand job = cohort.demand;
      largest =
          new JobDemand(
              -1,
              Math.max(largest.width, job.width),
              0,
              Math.max(largest.nodes, nodes),
              Math.max(largest.memory, job.memory),
              Math.max(largest.gpus, job.gpus));
      look();
    }

    private void look() {
      admittedAll = quota.admits(largest, largest.nodes);
      admittedNone = quota.isFull();
    }

    void review(long now) {
      boolean all = admittedAll;
      boolean none = admittedNone;
      look();
      if (reviewedAt != now && !(all && admittedAll) && !(none && admittedNone)) {
        cohorts.forEach(cohort -> cohort.review(false));
      }
      reviewedAt = now;
    }
  }

  private final class Cohort {
    final Kind kind;
    final JobDemand demand;
    final long[] offset = new long[CAUSES];
    final BitSet heldIn = new BitSet();
    NeedClocks.CauseClock clock;

    /** The clock of its last need, kept while a rule holds it, since limits come and go often. */
    NeedClocks.@Nullable OfNeed kept;

    int size;

    Cohort(Kind kind, JobDemand demand) {
      this.kind = kind;
      this.demand = demand;
      this.clock = nextClock();
      waysChange();
      for (JobDemand.Way way : kind.ways) {
        for (Quota quota : way.quotas()) {
          watches.computeIfAbsent(quota, Watch::new).add(this, way.leastNodes());
        }
        if (way.closings() != 0) {
          withHours.add(this);
        }
      }
    }

    private NeedClocks.CauseClock nextClock() {
      WaitCause rule = diagnosis.rule(demand);
      if (rule != null) {
        return clocks.of(rule);
      }
      NeedClocks.OfNeed before = kept;
      if (before != null && demand.ways.length == 1) {
        return before;
      }
      NeedClocks.OfNeed next = clocks.take(diagnosis.need(demand, kind.options));
      kept = next;
      if (before != null) {
        before.release();
      }
      return next;
    }

    private boolean waysChange() {
      boolean changed = false;
      for (int way = 0; way < demand.ways.length; way++) {
        if (heldIn.get(way) != demand.isHeld(demand.ways[way])) {
          heldIn.flip(way);
          changed = true;
        }
      }
      return changed;
    }

    /** Moves to another clock, if a limit has changed its places, or the hours may have. */
    void review(boolean hours) {
      if (waysChange() || hours) {
        NeedClocks.CauseClock next = nextClock();
        clock.read(offset, 1);
        next.read(offset, -1);
        clock.count(-size);
        next.count(size);
        clock = next;
      }
    }

    /** Counts a job that joins, with sign 1, or leaves, with -1. */
    void count(int job, int sign) {
      System.arraycopy(offset, 0, reading, 0, CAUSES);
      clock.read(reading, 1);
      for (int cause = 0; cause < CAUSES; cause++) {
        if (reading[cause] != 0) {
          times[cause] = times[cause].length > 0 ? times[cause] : new long[jobs.size()];
          times[cause][job] -= sign * reading[cause];
        }
      }
      clock.count(sign);
      size += sign;
      if (size == 0) {
        disband();
      }
    }

    private void disband() {
      cohorts.remove(kind);
      if (kept != null) {
        kept.release();
      }
      withHours.remove(this);
      for (JobDemand.Way way : kind.ways) {
        for (Quota quota : way.quotas()) {
          Objects.requireNonNull(watches.get(quota)).cohorts.remove(this);
        }
      }
    }
  }

  private WaitSweep(Schedule schedule, int firstJob, long step) {
    this.schedule = schedule;
    this.jobs = schedule.workload();
    this.run = new Retrace(schedule);
    this.diagnosis = new Diagnosis(run);
    this.clocks = new NeedClocks(run, diagnosis);
    this.cohortOf = new Cohort[jobs.size()];
    this.origin = jobs.release(firstJob);
    this.step = step;
  }

  /**
   * Explains the waits from one job on, and also sums them in spans of {@code step} from its
   * release.
   */
  public static WaitSweep of(Schedule schedule, int firstJob, long step) {
    WaitSweep sweep = new WaitSweep(schedule, firstJob, step);
    sweep.sweep(firstJob);
    return sweep;
  }

  /** How long a job waited for a cause. */
  public long time(int job, WaitCause cause) {
    long[] column = times[NeedClocks.index(cause)];
    return column.length == 0 ? 0 : column[job];
  }

  /** The number of spans, up to the last in which a job waits. */
  public int spans() {
    return spans.size();
  }

  /** The waiting of all jobs for a cause within a span. */
  public WideSum timeIn(int span, WaitCause cause) {
    return spans.get(span)[NeedClocks.index(cause)];
  }

  private void sweep(int firstJob) {
    for (int next = nextToWait(firstJob); next < jobs.size() || !cohorts.isEmpty(); ) {
      long time = next < jobs.size() ? jobs.release(next) : Long.MAX_VALUE;
      if (!cohorts.isEmpty()) {
        time = Math.min(time, Math.min(run.nextChange(true), turns.firstTime()));
        addToSpans(run.now(), time);
      }
      advanceTo(time);
      for (; next < jobs.size() && jobs.release(next) == time; next = nextToWait(next + 1)) {
        join(next);
      }
    }
  }

  private int nextToWait(int from) {
    int job = from;
    while (job < jobs.size() && schedule.start(job) == jobs.release(job)) {
      job++;
    }
    return job;
  }

  private void advanceTo(long time) {
    int rank = run.started();
    run.advanceTo(time);
    for (; rank < run.started(); rank++) {
      leave(schedule.startedJob(rank));
    }
    clocks.review();
    for (Quota quota : run.counted()) {
      Watch watch = watches.get(quota);
      if (watch != null) {
        watch.review(time);
      }
    }
    if (gateChanges != run.state().gates().changes()) {
      gateChanges = run.state().gates().changes();
      withHours.forEach(cohort -> cohort.review(true));
    }
    while (turns.firstTime() == time) {
      int job = turns.remove();
      leave(job);
      join(job);
    }
  }

  private void join(int job) {
    JobDemand demand = run.demand(job);
    Kind kind =
        run.now() < demand.heldUntil
            ? ON_HOLD
            : new Kind(
                Arrays.asList(demand.ways),
                diagnosis.options(demand),
                demand.width,
                demand.nodes,
                demand.memory,
                demand.gpus);
    Cohort cohort = cohorts.computeIfAbsent(kind, first -> new Cohort(kind, demand));
    cohort.count(job, 1);
    cohortOf[job] = cohort;
    long turn = diagnosis.nextTurn(demand);
    if (turn < schedule.start(job)) {
      turns.add(turn, job);
    }
  }

  private void leave(int job) {
    Cohort cohort = cohortOf[job];
    if (cohort != null) {
      cohort.count(job, -1);
      cohortOf[job] = null;
    }
  }

  private void addToSpans(long from, long to) {
    for (long begin = from; begin < to; ) {
      int span = (int) ((begin - origin) / step);
      long end = Math.min(to, origin + (span + 1) * step);
      while (spans.size() <= span) {
        spans.add(Stream.generate(WideSum::new).limit(CAUSES).toArray(WideSum[]::new));
      }
      for (int cause = 0; cause < CAUSES; cause++) {
        spans.get(span)[cause].addProduct(clocks.waiting(cause), end - begin);
      }
      begin = end;
    }
  }
}
