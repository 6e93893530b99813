package org.gantrysim.reports.internal.intervals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.ResourceUse;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.PredictionErrors;
import org.gantrysim.reports.internal.Spreads;

/**
 * One run after its warm-up, cut into batches: of equally many jobs for the figures of jobs, and of
 * equal time for utilization and the mean queue. Totals and maxima have no batches, since a batch
 * does not estimate them.
 */
public final class Batches {

  private static final Set<Figure> BATCHED =
      EnumSet.of(
          Figure.UTILIZATION,
          Figure.QUEUE_MEAN,
          Figure.WAIT_MEAN,
          Figure.WAIT_P50,
          Figure.WAIT_P95,
          Figure.WAIT_P99,
          Figure.RESPONSE_MEAN,
          Figure.RESPONSE_P50,
          Figure.RESPONSE_P95,
          Figure.RESPONSE_P99,
          Figure.SLOWDOWN_MEAN,
          Figure.SLOWDOWN_P50,
          Figure.SLOWDOWN_P95,
          Figure.SLOWDOWN_P99,
          Figure.PREDICTION_ERROR,
          Figure.PREDICTION_ACCURACY,
          Figure.PREDICTION_OUTLIVED,
          Figure.ESTIMATE_ERROR,
          Figure.ESTIMATE_ACCURACY);

  private final Statistics whole;
  private final List<Statistics> batches = new ArrayList<>();

  /** Cuts a run into {@code count} batches, each of which must get a job. */
  public Batches(Schedule schedule, int warmupJobs, SlowdownThreshold threshold, int count) {
    Workload jobs = schedule.workload();
    whole = RunStatistics.of(schedule, warmupJobs, threshold).total();
    long origin = jobs.release(warmupJobs);
    double length = (double) (jobs.release(0) + schedule.makespan() - origin) / count;
    double[] busy = new double[count];
    double[] queued = new double[count];
    for (int job = 0; job < jobs.size(); job++) {
      double start = (schedule.start(job) - origin) / length;
      addOverlaps(queued, (jobs.release(job) - origin) / length, start, 1);
      addOverlaps(busy, start, (schedule.finish(job) - origin) / length, schedule.width(job));
    }
    long measured = jobs.size() - (long) warmupJobs;
    for (int batch = 0; batch < count; batch++) {
      int from = warmupJobs + (int) (measured * batch / count);
      int to = warmupJobs + (int) (measured * (batch + 1) / count);
      batches.add(
          measure(
              schedule,
              threshold,
              from,
              to,
              busy[batch] / (double) whole.processors(),
              queued[batch]));
    }
  }

  /**
   * Adds a weight to each batch of time, in proportion to its overlap with a stretch of batches.
   */
  private static void addOverlaps(double[] sums, double from, double to, int weight) {
    for (int batch = (int) Math.max(from, 0); batch < sums.length && batch < to; batch++) {
      sums[batch] += weight * (Math.min(to, batch + 1.0) - Math.max(from, batch));
    }
  }

  private static Statistics measure(
      Schedule schedule,
      SlowdownThreshold threshold,
      int from,
      int to,
      double utilization,
      double queue) {
    int size = to - from;
    long[] waits = new long[size];
    long[] responses = new long[size];
    long[] slowdowns = new long[size];
    for (int job = from; job < to; job++) {
      long wait = schedule.start(job) - schedule.workload().release(job);
      long execution = schedule.finish(job) - schedule.start(job);

      waits[job - from] = wait;
      responses[job - from] = wait + execution;
      slowdowns[job - from] = Spreads.slowdownBits(wait + execution, execution, threshold);
    }
    return new Statistics(
        size,
        0,
        0,
        0,
        utilization,
        queue,
        0,
        Spreads.ofTimes(waits, size),
        Spreads.ofTimes(responses, size),
        Spreads.ofRatios(slowdowns, size),
        ResourceUse.NONE,
        schedule.hasPredictions()
            ? PredictionErrors.of(schedule, IntStream.range(from, to))
            : null);
  }

  /** Each figure of the whole run, with an interval where it has batches. */
  public Map<Figure, Interval> intervals() {
    return intervals(figure -> figure.of(whole), this::series);
  }

  /** The differences from another policy on the same jobs, paired batch by batch. */
  public Map<Figure, Interval> differencesFrom(Batches baseline) {
    return intervals(
        figure -> figure.of(whole) - figure.of(baseline.whole),
        figure -> {
          double[] own = series(figure);
          double[] other = baseline.series(figure);
          Arrays.setAll(own, batch -> own[batch] - other[batch]);
          return own;
        });
  }

  /** Whether the mean waits of neighbouring batches are alike, so that intervals are too narrow. */
  public boolean correlated() {
    return BatchMeans.correlated(series(Figure.WAIT_MEAN));
  }

  private double[] series(Figure figure) {
    return batches.stream().mapToDouble(figure::of).toArray();
  }

  private static Map<Figure, Interval> intervals(
      ToDoubleFunction<Figure> centre, Function<Figure, double[]> series) {
    Map<Figure, Interval> intervals = new EnumMap<>(Figure.class);
    for (Figure figure : Figure.values()) {
      double value = centre.applyAsDouble(figure);
      double[] values = series.apply(figure);
      // A batch may hold no job with a prediction.
      boolean batched = BATCHED.contains(figure) && Arrays.stream(values).noneMatch(Double::isNaN);
      intervals.put(figure, batched ? BatchMeans.interval(value, values) : Interval.point(value));
    }
    return intervals;
  }
}
