package org.gantrysim.policies.internal.planning;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.WideSum;
import org.jspecify.annotations.Nullable;

/**
 * The jobs and platforms that a planner is asked about: a view of a workload, with jobs numbered
 * from 0 in order of release and time counted from the start of the plan. Before a planner sees an
 * instance, the sum of its jobs' durations is known to be a valid time; sums of width x time are
 * not.
 */
public final class Instance {
  private final Workload workload;
  private final Park park;
  private final int @Nullable [] jobs;
  private final long origin;
  private final boolean estimated;
  private final boolean moldable;
  private final double effort;

  private Instance(
      Workload workload,
      Park park,
      int @Nullable [] jobs,
      long origin,
      boolean estimated,
      boolean moldable,
      double effort) {
    this.workload = workload;
    this.park = park;
    this.jobs = jobs;
    this.origin = origin;
    this.estimated = estimated;
    this.moldable = moldable;
    this.effort = effort;
  }

  /** All jobs of a workload, with their real run times, releases and curves. */
  public static Instance of(Workload workload, List<Platform> platforms) {
    long origin = workload.size() == 0 ? 0 : workload.release(0);
    return new Instance(
        workload, new Park(platforms), null, origin, false, workload.hasMoldableJobs(), 1);
  }

  /** The same jobs, each held to its own width. */
  public Instance rigid() {
    return new Instance(workload, park, jobs, origin, estimated, false, effort);
  }

  /** The same jobs, taking as long as their estimates say. */
  public Instance estimated() {
    return new Instance(workload, park, jobs, origin, true, moldable, effort);
  }

  /** The same jobs, for a planner that should spend only a part of its usual effort. */
  public Instance hurried(double part) {
    return new Instance(workload, park, jobs, origin, estimated, moldable, effort * part);
  }

  /** Some of the jobs, given in ascending order, in a plan that starts {@code delay} later. */
  public Instance subset(int[] some, long delay) {
    int[] selected = jobs == null ? some.clone() : Orders.select(jobs, some);
    return new Instance(workload, park, selected, origin + delay, estimated, moldable, effort);
  }

  /**
   * The same problem at speed 1, with each rounded duration as a run time, if the jobs are rigid
   * and the platforms have one speed. Any other problem is returned as it is.
   */
  Instance inDurations() {
    boolean atSpeedOne = park.platform(0).speed().compareTo(BigDecimal.ONE) == 0;
    if (atSpeedOne || !park.hasOneSpeed() || hasMoldableJobs()) {
      return this;
    }
    Workload.Builder rounded = Workload.builder(size());
    for (int job = 0; job < size(); job++) {
      rounded.add(release(job), duration(job, 0), width(job));
    }
    List<Platform> platforms =
        park.platforms().stream()
            .map(platform -> new Platform(platform.name(), platform.processors(), BigDecimal.ONE))
            .toList();
    return new Instance(rounded.build(), new Park(platforms), null, 0, false, false, effort);
  }

  public int size() {
    return jobs == null ? workload.size() : jobs.length;
  }

  /** The part of a whole run's effort that a search may spend here: as a rule, that of its jobs. */
  public double share() {
    return effort * size() / workload.size();
  }

  public Park park() {
    return park;
  }

  public int platformCount() {
    return park.count();
  }

  public int processors(int platform) {
    return park.platform(platform).processors();
  }

  public String id(int job) {
    return workload.id(source(job));
  }

  /** The earliest start, which is 0 for every job of a batch. */
  public long release(int job) {
    return Math.max(0, workload.release(source(job)) - origin);
  }

  public boolean hasReleases() {
    return release(size() - 1) > 0;
  }

  /** The job's own width. A moldable job that fits nowhere has the widest platform's. */
  public int width(int job) {
    return Math.min(workload.width(source(job)), park.widest());
  }

  /** The curve of a job whose width the planner may choose, or null. */
  public @Nullable SpeedUp speedUp(int job) {
    return moldable ? workload.speedUp(source(job)) : null;
  }

  public boolean isMoldable(int job) {
    return speedUp(job) != null;
  }

  public boolean hasMoldableJobs() {
    for (int job = 0; moldable && job < size(); job++) {
      if (isMoldable(job)) {
        return true;
      }
    }
    return false;
  }

  /** The run time at speed 1 on the job's own width. */
  public long runtime(int job) {
    return runtime(job, width(job));
  }

  /** The run time at speed 1 in whole microseconds; a rigid job has only its own width. */
  public long runtime(int job, int width) {
    return estimated ? workload.estimate(source(job), width) : workload.runtime(source(job), width);
  }

  /** The run time at speed 1 before it is rounded, on which monotony can be relied. */
  public double unroundedRuntime(int job, int width) {
    int source = source(job);
    SpeedUp curve = workload.speedUp(source);
    int own = workload.width(source);
    return curve == null
        ? (double) runtime(job, width)
        : runtime(job, own) * (curve.shape(width) / curve.shape(own));
  }

  /** How long the job takes on a platform, on its own width. */
  public long duration(int job, int platform) {
    return duration(job, platform, width(job));
  }

  public long duration(int job, int platform, int width) {
    return duration(job, park.platform(platform), width);
  }

  long duration(int job, Platform platform, int width) {
    return estimated
        ? platform.estimate(workload, source(job), width)
        : platform.runtime(workload, source(job), width);
  }

  /** Whether any job of the workload has a curve, even if this view holds it to one width. */
  boolean hasCurves() {
    return workload.hasMoldableJobs();
  }

  /** Whether the job can run on the platform, which a moldable one always can. */
  public boolean fits(int job, int platform) {
    return width(job) <= processors(platform) || isMoldable(job);
  }

  /** Each job's own width. */
  public int[] widths() {
    int[] widths = new int[size()];
    for (int job = 0; job < widths.length; job++) {
      widths[job] = width(job);
    }
    return widths;
  }

  /** Each job's duration on a platform, on its own width. */
  public long[] durations(int platform) {
    long[] durations = new long[size()];
    for (int job = 0; job < durations.length; job++) {
      durations[job] = duration(job, platform);
    }
    return durations;
  }

  /** The sum of width x run time at speed 1. */
  public BigInteger work() {
    WideSum work = new WideSum();
    for (int job = 0; job < size(); job++) {
      work.addProduct(width(job), runtime(job));
    }
    return work.value();
  }

  /**
   * The pmax of every guarantee: the longest time that a job can take, on a platform where it fits
   * and, if it is moldable, on any width.
   */
  public long pmax() {
    long longest = 0;
    for (int job = 0; job < size(); job++) {
      SpeedUp curve = speedUp(job);
      int width = curve == null ? width(job) : 1;
      int lastWidth = curve == null ? width : Math.min(curve.tableLength(), park.widest());
      do {
        longest = Math.max(longest, duration(job, park.slowestFitting(width), width));
      } while (width++ < lastWidth);
    }
    return longest;
  }

  private int source(int job) {
    return jobs == null ? job : jobs[job];
  }
}
