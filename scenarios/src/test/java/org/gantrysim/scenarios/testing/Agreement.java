package org.gantrysim.scenarios.testing;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How near a replay is to a recording, over the jobs of the replay. Times are in seconds.
 *
 * @param waits each job's wait in the replay
 * @param recorded the same jobs' waits under Slurm
 */
public record Agreement(List<Double> waits, List<Double> recorded) {
  public double meanWait() {
    return mean(waits);
  }

  public double recordedMeanWait() {
    return mean(recorded);
  }

  /** The replay's mean wait over Slurm's. */
  public double ratio() {
    return meanWait() / recordedMeanWait();
  }

  /** Pearson's, of the jobs' waits. */
  public double correlation() {
    return covariance(waits, recorded)
        / Math.sqrt(covariance(waits, waits) * covariance(recorded, recorded));
  }

  /** How far each start is from Slurm's. */
  public DoubleSummaryStatistics errors() {
    return IntStream.range(0, waits.size())
        .mapToDouble(job -> Math.abs(waits.get(job) - recorded.get(job)))
        .summaryStatistics();
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  private static double covariance(List<Double> first, List<Double> second) {
    double firstMean = mean(first);
    double secondMean = mean(second);
    return IntStream.range(0, first.size())
        .mapToDouble(job -> (first.get(job) - firstMean) * (second.get(job) - secondMean))
        .average()
        .orElseThrow();
  }
}
