package org.gantrysim.reports.internal;

import java.util.stream.IntStream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.WideSum;
import org.gantrysim.reports.PredictionError;
import org.jspecify.annotations.Nullable;

/** Holds a policy's predictions, and the users' estimates, against the run times. */
public final class PredictionErrors {
  private final WideSum error = new WideSum();
  private double accuracy;

  private PredictionErrors() {}

  /** Of those among some jobs that have a prediction; null if none has. */
  public static @Nullable PredictionError of(Schedule schedule, IntStream some) {
    Workload jobs = schedule.workload();
    PredictionErrors predictions = new PredictionErrors();
    PredictionErrors estimates = new PredictionErrors();
    int[] predicted = some.filter(job -> schedule.prediction(job) > 0).toArray();
    int outlived = 0;
    for (int job : predicted) {
      predictions.add(schedule.prediction(job), jobs.runtime(job));
      estimates.add(jobs.estimate(job), jobs.runtime(job));
      outlived += jobs.runtime(job) > schedule.prediction(job) ? 1 : 0;
    }
    double count = predicted.length;
    return count == 0
        ? null
        : new PredictionError(
            predicted.length,
            predictions.error.approximate() / (count * Time.SECOND),
            predictions.accuracy / count,
            outlived / count,
            estimates.error.approximate() / (count * Time.SECOND),
            estimates.accuracy / count);
  }

  private void add(long expected, long runtime) {
    error.add(Math.abs(expected - runtime));
    accuracy += Math.min(expected, runtime) / (double) Math.max(expected, runtime);
  }
}
