package org.gantrysim.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.gantrysim.engine.internal.DeclaresForesight;
import org.gantrysim.engine.internal.TimeHeap;
import org.jspecify.annotations.Nullable;

/**
 * The event loop, and a policy's view of it. Jobs and platforms are indexes. A start that breaks a
 * rule is refused with a {@link PolicyException}.
 */
public final class Simulation {
  /** Lets the engine choose a job's processors. */
  public static final int ANY_PROCESSORS = -1;

  private static final int MOST_IDLE_TIMERS = 10_000_000;
  private static final int JOBS_BETWEEN_REPORTS = 1 << 10;
  private static final int JOBS_NAMED = 10;
  private static final String FORESIGHT_NOTE =
      "The policy called foresight(), so it could see real run times and future jobs, which no real scheduler can.";

  private final Workload workload;
  private final Platform[] platforms;
  private final Schedule schedule;
  private final int[] free;
  private final boolean[] started;
  private final TimeHeap finishes = new TimeHeap();
  private final TimeHeap timers = new TimeHeap();
  private final int widest;
  private long now;
  private int arrived;
  private int finished;
  private boolean deciding;
  private boolean foreseen;

  private Simulation(Workload workload, List<Platform> platforms) {
    if (workload.size() == 0 || platforms.isEmpty()) {
      throw new InputException("a run needs at least one job and one platform");
    }
    this.workload = workload;
    this.platforms = platforms.toArray(new Platform[0]);
    this.schedule = new Schedule(workload, List.copyOf(platforms));
    this.free = new int[platforms.size()];
    this.started = new boolean[workload.size()];
    this.now = workload.release(0);
    int most = 0;
    for (int platform = 0; platform < free.length; platform++) {
      free[platform] = this.platforms[platform].processors();
      most = Math.max(most, free[platform]);
    }
    this.widest = most;
    refuseJobsThatFitNowhere();
  }

  /** Replays a workload under a policy that has not run before. */
  public static Schedule run(Workload workload, List<Platform> platforms, Policy policy) {
    return new Simulation(workload, platforms).replay(policy, null);
  }

  /** The same, telling {@code progress} now and then how many jobs have finished. */
  public static Schedule run(
      Workload workload, List<Platform> platforms, Policy policy, IntConsumer progress) {
    return new Simulation(workload, platforms).replay(policy, progress);
  }

  public long now() {
    return now;
  }

  public List<Platform> platforms() {
    return schedule.platforms();
  }

  /** The number of idle processors on a platform. */
  public int free(int platform) {
    return free[platform];
  }

  /** The number of jobs in the whole run. */
  public int jobCount() {
    return workload.size();
  }

  public String id(int job) {
    return workload.id(job);
  }

  public long release(int job) {
    return workload.release(job);
  }

  /** The job's own width. A moldable job that fits nowhere has the widest platform's. */
  public int width(int job) {
    return Math.min(workload.width(job), widest);
  }

  /** The estimate at speed 1, on the job's own width. */
  public long estimate(int job) {
    return workload.estimate(job, width(job));
  }

  /** The estimate on a platform, on the job's own width. */
  public long estimate(int job, int platform) {
    return platforms[platform].duration(estimate(job));
  }

  /** The estimate of a moldable job on a platform and any width. */
  public long estimate(int job, int platform, int width) {
    return platforms[platform].duration(workload.estimate(job, width));
  }

  /** The estimate of a moldable job at speed 1, on any width. */
  public long estimateAtWidth(int job, int width) {
    return workload.estimate(job, width);
  }

  public @Nullable String user(int job) {
    return workload.user(job);
  }

  public @Nullable String partition(int job) {
    return workload.partition(job);
  }

  public @Nullable SpeedUp speedUp(int job) {
    return workload.speedUp(job);
  }

  /** When a running or finished job started. */
  public long startOf(int job) {
    return schedule.start(job);
  }

  /** Where a running or finished job started. */
  public int platformOf(int job) {
    return schedule.platform(job);
  }

  /** The width that a running or finished job got. */
  public int widthOf(int job) {
    return schedule.width(job);
  }

  /**
   * Real run times and future jobs, for policies that plan. No real scheduler has these, so the
   * run's {@link Findings} get a note that the policy asked for them.
   */
  public Workload foresight() {
    foreseen = true;
    return workload;
  }

  /** Starts a waiting job now, on its own width. */
  public void start(int job, int platform) {
    requireWaiting(job);
    start(job, platform, width(job), ANY_PROCESSORS);
  }

  /**
   * Starts a waiting job now.
   *
   * @param firstProcessor the first of {@code width} consecutive processors, counted within the
   *     platform, or {@link #ANY_PROCESSORS}
   */
  public void start(int job, int platform, int width, int firstProcessor) {
    requireWaiting(job);
    if (platform < 0 || platform >= free.length) {
      throw refusal(job, "there is no platform " + platform);
    }
    if (width != workload.width(job) && (width <= 0 || workload.speedUp(job) == null)) {
      throw refusal(job, "it cannot run on " + width + " processors");
    }
    if (width > free[platform]) {
      String name = platforms[platform].name();
      throw refusal(
          job,
          "it needs " + width + " processors, and " + name + " has " + free[platform] + " idle");
    }
    if (firstProcessor != ANY_PROCESSORS
        && !schedule.map().isFree(platform, firstProcessor, width, now)) {
      throw refusal(
          job, "the " + width + " processors from " + firstProcessor + " are not all idle");
    }
    long finish = Time.add(now, platforms[platform].duration(workload.runtime(job, width)));
    started[job] = true;
    free[platform] -= width;
    finishes.add(finish, job);
    schedule.record(job, now, finish, platform, width, firstProcessor);
  }

  /** Records that a job which has been started went ahead of its turn. */
  public void markBackfilled(int job) {
    if (job < 0 || job >= arrived || !started[job]) {
      throw new PolicyException("the policy marked a job as backfilled that has not started");
    }
    schedule.markBackfilled(job);
  }

  /** Asks for a decision at a later time, even if nothing else happens then. */
  public void wakeAt(long time) {
    if (time <= now) {
      throw new PolicyException(
          "the policy set a timer for " + Time.seconds(time) + " s at " + Time.seconds(now) + " s");
    }
    if (time != timers.firstTime()) {
      timers.add(Time.add(now, time - now), 0);
    }
  }

  private Schedule replay(Policy policy, @Nullable IntConsumer progress) {
    policy.begin(this);
    int idleTimers = 0;
    int reported = 0;
    while (finished < workload.size()) {
      boolean stalled = arrived == workload.size() && finishes.isEmpty();
      idleTimers = stalled ? idleTimers + 1 : 0;
      if (stalled && (timers.isEmpty() || idleTimers > MOST_IDLE_TIMERS)) {
        throw abandonedJobs();
      }
      advance(policy);
      if (progress != null && finished - reported >= JOBS_BETWEEN_REPORTS) {
        reported = finished;
        progress.accept(finished);
      }
    }
    schedule.conclude(findingsOf(policy));
    return schedule;
  }

  private Findings findingsOf(Policy policy) {
    Findings own = policy.findings();
    if (!foreseen || policy instanceof DeclaresForesight) {
      return own;
    }
    List<String> notes = new ArrayList<>(List.of(FORESIGHT_NOTE));
    notes.addAll(own.notes());
    return new Findings(
        own.guarantee(), own.lowerBound(), own.objective(), own.limitReached(), notes);
  }

  /** Moves to the next instant, and plays all of it. */
  private void advance(Policy policy) {
    long nextRelease = arrived < workload.size() ? workload.release(arrived) : Long.MAX_VALUE;
    now = Math.min(nextRelease, Math.min(finishes.firstTime(), timers.firstTime()));
    while (timers.firstTime() == now) {
      timers.remove();
    }
    while (finishes.firstTime() == now) {
      int job = finishes.remove();
      free[schedule.platform(job)] += schedule.width(job);
      finished++;
      policy.finished(job);
    }
    while (arrived < workload.size() && workload.release(arrived) == now) {
      policy.arrived(arrived++);
    }
    deciding = true;
    policy.decide(this);
    deciding = false;
  }

  private void refuseJobsThatFitNowhere() {
    for (int job = 0; job < workload.size(); job++) {
      if (workload.width(job) > widest && workload.speedUp(job) == null) {
        throw new InputException(
            "job "
                + id(job)
                + " needs "
                + workload.width(job)
                + " processors, but the widest platform has "
                + widest);
      }
    }
  }

  private void requireWaiting(int job) {
    if (job < 0 || job >= started.length) {
      throw new PolicyException("the policy started job index " + job + ", which does not exist");
    }
    if (!deciding) {
      throw refusal(job, "jobs start only in decide()");
    }
    if (job >= arrived || started[job]) {
      throw refusal(job, job >= arrived ? "it has not been released" : "it has started before");
    }
  }

  private PolicyException refusal(int job, String reason) {
    return new PolicyException(
        "the policy cannot start job " + id(job) + " at " + Time.seconds(now) + " s: " + reason);
  }

  private PolicyException abandonedJobs() {
    List<String> ids = new ArrayList<>();
    for (int job = 0; job < started.length && ids.size() < JOBS_NAMED; job++) {
      if (!started[job]) {
        ids.add(id(job));
      }
    }
    int others = workload.size() - finished - ids.size();
    return new PolicyException(
        "the policy left jobs waiting for ever on idle platforms: "
            + String.join(", ", ids)
            + (others > 0 ? " and " + others + " more" : ""));
  }
}
