package org.gantrysim.scenarios.internal.inspection;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.WideSum;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.internal.Spreads;
import org.gantrysim.workloads.internal.cleaning.Change;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.cleaning.RecordedPeak;
import org.gantrysim.workloads.internal.cleaning.Selection;
import org.jspecify.annotations.Nullable;

/** The figures that describe a trace's runnable jobs. Durations in a spread are seconds. */
public final class TraceProfile {
  /** A figure over the jobs that have it. */
  record Sample(int jobs, double min, Spread spread) {}

  final CleanTrace trace;
  final Workload jobs;

  /** The size of the machine, and its processors times their speeds; 0 if there is none. */
  final long processors;

  private final double capacity;

  final BigDecimal work;
  final OptionalLong peak;
  final long users;
  final long partitions;
  final long accounts;
  final long qualities;
  final long sequential;
  final long moldable;
  final long overruns;
  final @Nullable Sample widths;
  final @Nullable Sample nodes;
  final @Nullable Sample memory;
  final @Nullable Sample gpus;
  final @Nullable Sample runtimes;
  final @Nullable Sample estimates;
  final @Nullable Sample accuracy;
  final @Nullable Sample waits;

  /**
   * Measures a trace.
   *
   * @param moved whether options moved the releases, so that the recorded waits no longer give a
   *     peak
   */
  public TraceProfile(CleanTrace trace, List<Platform> platforms, boolean moved) {
    this.trace = trace;
    this.jobs = trace.workload();
    processors = platforms.stream().mapToLong(Platform::processors).sum();
    capacity =
        platforms.stream()
            .mapToDouble(platform -> platform.processors() * platform.speed().doubleValue())
            .sum();
    WideSum sum = new WideSum();
    for (int job = 0; job < jobs.size(); job++) {
      sum.addProduct(jobs.width(job), jobs.runtime(job));
    }
    work = new BigDecimal(sum.value(), 6).stripTrailingZeros();
    peak = moved ? OptionalLong.empty() : RecordedPeak.of(trace);
    users = distinct(jobs::user);
    partitions = distinct(jobs::partition);
    accounts = distinct(jobs::account);
    qualities = distinct(jobs::qos);
    sequential = all().filter(job -> jobs.width(job) == 1).count();
    moldable = all().filter(job -> jobs.speedUp(job) != null).count();
    overruns =
        all()
            .filter(
                job -> trace.has(job, Change.ESTIMATE_RAISED) || trace.has(job, Change.RUNTIME_CUT))
            .count();
    widths = sample(job -> true, jobs::width);
    nodes = sample(job -> jobs.nodes(job) > 0, jobs::nodes);
    memory = sample(job -> jobs.memory(job) > 0, job -> (double) jobs.memory(job));
    gpus = sample(job -> jobs.gpus(job) > 0, jobs::gpus);
    runtimes = sample(job -> true, job -> seconds(jobs.runtime(job)));
    estimates = sample(trace::hasEstimate, job -> seconds(jobs.estimate(job)));
    accuracy = sample(trace::hasEstimate, job -> jobs.runtime(job) / (double) jobs.estimate(job));
    waits = sample(job -> jobs.recordedWait(job) >= 0, job -> seconds(jobs.recordedWait(job)));
  }

  /**
   * The jobs with the id, user, release, run time and recorded wait of an earlier one. Reading
   * sacct has set the copies aside, so what looks alike there is the jobs of two clusters.
   */
  public long repeatedJobs() {
    record Attempt(String id, @Nullable String user, long runtime, long waited) {}
    if (trace.origin().format().equals("sacct")) {
      return 0;
    }
    long repeated = 0;
    Set<Attempt> releasedTogether = new HashSet<>();
    for (int job = 0; job < jobs.size(); job++) {
      if (job > 0 && jobs.release(job) != jobs.release(job - 1)) {
        releasedTogether = new HashSet<>();
      }
      Attempt attempt =
          new Attempt(jobs.id(job), jobs.user(job), jobs.runtime(job), jobs.recordedWait(job));
      repeated += releasedTogether.add(attempt) ? 0 : 1;
    }
    return repeated;
  }

  long firstRelease() {
    return jobs.release(0);
  }

  long lastRelease() {
    return jobs.release(jobs.size() - 1);
  }

  /** The microseconds from 1970 to the trace's time 0, or -1 if its times are not dates. */
  private long epochOffset() {
    return firstRelease() >= Selection.CALENDAR ? 0 : trace.origin().epochOffset();
  }

  /** The date of a time of the trace, in its zone, or null if its times are not dates. */
  @Nullable String date(long time) {
    return epochOffset() < 0 ? null : trace.origin().zone().date(epochOffset() + time);
  }

  /** The processors that the jobs would keep busy over the period; NaN if it has no length. */
  double meanDemand() {
    long period = lastRelease() - firstRelease();
    return period == 0 ? Double.NaN : work.doubleValue() / seconds(period);
  }

  /** The demand as a share of the machine; NaN without a machine or a period. */
  double offeredLoad() {
    return capacity == 0 ? Double.NaN : meanDemand() / capacity;
  }

  static double seconds(long time) {
    return time / (double) Time.SECOND;
  }

  private IntStream all() {
    return IntStream.range(0, jobs.size());
  }

  private long distinct(IntFunction<@Nullable String> label) {
    return all().mapToObj(label).filter(Objects::nonNull).distinct().count();
  }

  private @Nullable Sample sample(IntPredicate has, IntToDoubleFunction figure) {
    double[] sorted = all().filter(has).mapToDouble(figure).toArray();
    if (sorted.length == 0) {
      return null;
    }
    Arrays.sort(sorted);
    double mean = Arrays.stream(sorted).sum() / sorted.length;
    return new Sample(
        sorted.length,
        sorted[0],
        new Spread(mean, rank(sorted, 50), rank(sorted, 95), rank(sorted, 99), rank(sorted, 100)));
  }

  private static double rank(double[] sorted, int percent) {
    return sorted[Spreads.percentileIndex(percent, sorted.length)];
  }
}
