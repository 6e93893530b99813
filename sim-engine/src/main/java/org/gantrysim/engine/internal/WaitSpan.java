package org.gantrysim.engine.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.WaitCause;
import org.jspecify.annotations.Nullable;

/**
 * A part of one job's wait, in which the cause and its particulars stay the same.
 *
 * @param partition that of which {@code leastFree} and {@code mostFree} speak; null where the site
 *     has none
 * @param leastFree during the span: GPUs or MiB where they are the cause, and else processors
 * @param ceiling the limit that holds the job, if that is the cause
 * @param outage the one that is most in the job's way, if that is the cause
 */
public record WaitSpan(
    long from,
    long to,
    WaitCause cause,
    @Nullable Partition partition,
    long leastFree,
    long mostFree,
    @Nullable Ceiling ceiling,
    Downtime.@Nullable Stop outage) {
  /** One amount of a limit, which is given by its position among the site's. */
  public record Ceiling(int limit, Limit.Amount amount) {}

  /** The whole wait of a job, in order. */
  public static List<WaitSpan> of(Schedule schedule, int job) {
    Retrace run = new Retrace(schedule);
    Diagnosis diagnosis = new Diagnosis(run);
    JobDemand demand = run.demand(job);
    Map<JobDemand.Way, int[]> limits = new HashMap<>();
    Function<JobDemand.Way, int[]> limitsOf =
        way -> limits.computeIfAbsent(way, first -> limitsOn(schedule, job, way));
    List<WaitSpan> spans = new ArrayList<>();
    for (long time = schedule.workload().release(job); time < schedule.start(job); ) {
      run.advanceTo(time);
      long end = Math.min(run.nextChange(true), diagnosis.nextTurn(demand));
      WaitCause rule = diagnosis.rule(demand);
      WaitSpan span =
          rule == null
              ? forRoom(run, diagnosis, demand, end)
              : new WaitSpan(
                  time,
                  end,
                  rule,
                  null,
                  0,
                  0,
                  rule == WaitCause.LIMIT ? ceiling(demand, limitsOf) : null,
                  null);
      if (!spans.isEmpty() && spans.get(spans.size() - 1).isLike(span)) {
        span = spans.remove(spans.size() - 1).through(span);
      }
      spans.add(span);
      time = end;
    }
    return spans;
  }

  /** Whether another span has the same cause, for the same reason. */
  public boolean isLike(WaitSpan other) {
    return cause == other.cause
        && Objects.equals(partition, other.partition)
        && Objects.equals(ceiling, other.ceiling)
        && Objects.equals(outage, other.outage);
  }

  /** From this span to the end of a later one like it. */
  public WaitSpan through(WaitSpan later) {
    return new WaitSpan(
        from,
        later.to,
        cause,
        partition,
        Math.min(leastFree, later.leastFree),
        Math.max(mostFree, later.mostFree),
        ceiling,
        outage);
  }

  private static WaitSpan forRoom(Retrace run, Diagnosis diagnosis, JobDemand job, long end) {
    Diagnosis.Need need = diagnosis.need(job, diagnosis.options(job));
    WaitCause cause = diagnosis.cause(need, need.demand());
    if (cause == WaitCause.PRIORITY || cause == WaitCause.OUTAGE) {
      Downtime.Stop outage =
          cause == WaitCause.OUTAGE
              ? outage(
                  run, job, Objects.requireNonNull(diagnosis.withoutOutages(need, need.demand())))
              : null;
      return new WaitSpan(run.now(), end, cause, null, 0, 0, null, outage);
    }
    Vacancy vacancy = diagnosis.nearest(need);
    return new WaitSpan(
        run.now(),
        end,
        cause,
        vacancy.partition(),
        vacancy.free(cause),
        vacancy.free(cause),
        null,
        null);
  }

  /** Of the outages that take something idle from the job, the one that takes most. */
  private static Downtime.Stop outage(Retrace run, JobDemand job, Diagnosis.Option option) {
    Downtime downtime = run.state().downtime();
    Capacity free = run.state().capacity();
    return Stream.concat(
            downtime.active().stream(),
            downtime.ahead().stream().takeWhile(stop -> stop.from() <= option.horizon()))
        .filter(stop -> Arrays.binarySearch(option.scope().platforms(), stop.platform()) >= 0)
        .filter(
            stop ->
                stop.nodes().isEmpty()
                    || (!stop.admits(job.reservation)
                        && stop.nodes().stream().anyMatch(node -> free.processors(node) > 0)))
        .max(Comparator.comparingInt(Downtime.Stop::processors))
        .orElseThrow();
  }

  /** The positions of the limits behind a way's quotas, which stand in their order. */
  private static int[] limitsOn(Schedule schedule, int job, JobDemand.Way way) {
    List<Limit> limits = schedule.site().limits();
    return IntStream.range(0, limits.size())
        .filter(
            limit ->
                new Quotas(List.of(limits.get(limit)))
                        .of(schedule.workload(), job, way.place().partition())
                        .shared()
                        .length
                    > 0)
        .toArray();
  }

  private static Ceiling ceiling(JobDemand job, Function<JobDemand.Way, int[]> limits) {
    JobDemand.Way way =
        Arrays.stream(job.ways).filter(open -> !job.isGated(open)).findFirst().orElseThrow();
    int index = 0;
    while (way.quotas()[index].admits(job, way.leastNodes())) {
      index++;
    }
    return new Ceiling(limits.apply(way)[index], amount(way.quotas()[index], job));
  }

  /** Offers the quota more and more of the job, until it refuses. */
  private static Limit.Amount amount(Quota quota, JobDemand job) {
    if (quota.isFull()) {
      return Limit.Amount.RUNNING_JOBS;
    }
    if (!quota.admits(new JobDemand(job.job, job.width, 0, 0, 0, 0), Integer.MIN_VALUE)) {
      return Limit.Amount.CPUS;
    }
    if (!quota.admits(new JobDemand(job.job, 0, 0, 0, 0, job.gpus), Integer.MIN_VALUE)) {
      return Limit.Amount.GPUS;
    }
    return quota.admits(job, Integer.MIN_VALUE) ? Limit.Amount.NODES : Limit.Amount.MEMORY;
  }
}
