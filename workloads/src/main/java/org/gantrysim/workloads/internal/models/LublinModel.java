package org.gantrysim.workloads.internal.models;

import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.gantrysim.workloads.internal.random.RandomStreams;

/**
 * Lublin and Feitelson's model of rigid parallel jobs, with the parameters for the whole sample
 * (batch and interactive jobs together), as given in the authors' own generator.
 *
 * <p>The logarithm of a width is two-stage uniform, with extra weight on serial jobs and powers of
 * two. The logarithm of a run time is a mixture of two gammas, and wider jobs take the longer one
 * more often. The logarithm of a gap is gamma, and passes through the {@link DailyCycle}. Times are
 * whole seconds.
 *
 * <p>The model has no parameter for load. Where one is asked for, the gaps are scaled before the
 * daily cycle, so a day keeps its 24 hours, and by the factor that gives this very draw that load:
 * the tails are too heavy for the expected load to be near.
 */
final class LublinModel implements JobModel {
  private static final double SERIAL = 0.244;
  private static final double POWER_OF_TWO = 0.576;
  private static final double LOG_WIDTH_LOW = 0.8;
  private static final double UPPER_STAGE_OCTAVES = 2.5;
  private static final double LOWER_STAGE = 0.86;

  private static final double SHORT_SHAPE = 4.2;
  private static final double SHORT_SCALE = 0.94;
  private static final double LONG_SHAPE = 312;
  private static final double LONG_SCALE = 0.03;
  private static final double SHORT_SHARE = 0.78;
  private static final double SHORT_SHARE_PER_PROCESSOR = -0.0054;
  private static final double MAX_LOG_RUNTIME = 12;

  private static final double RUSH_HOUR_GAP_SHAPE = 10.2303;
  private static final double ALL_DAY_TO_RUSH_HOUR = 1.0225;
  private static final double GAP_SCALE = 0.4871;
  private static final double MAX_LOG_GAP = 13;

  private final int processors;
  private final int maxWidth;
  private final OptionalDouble load;
  private final double logWidthHigh;
  private final double logWidthMiddle;
  private final double logWidthLow;

  LublinModel(int processors, int maxWidth, OptionalDouble load) {
    this.processors = processors;
    this.maxWidth = maxWidth;
    this.load = load;
    logWidthHigh = StrictMath.log(maxWidth) / StrictMath.log(2);
    logWidthLow = Math.min(LOG_WIDTH_LOW, logWidthHigh);
    // On small machines the authors put the middle half way up.
    logWidthMiddle =
        Math.max(logWidthLow, Math.max(logWidthHigh - UPPER_STAGE_OCTAVES, logWidthHigh / 2));
  }

  @Override
  public DrawnJobs draw(int jobs, RandomStreams streams) {
    UniformRandomProvider widthStream = streams.of("width");
    UniformRandomProvider runtimeStream = streams.of("runtime");
    ContinuousSampler shortJob = gamma(runtimeStream, SHORT_SHAPE, SHORT_SCALE);
    ContinuousSampler longJob = gamma(runtimeStream, LONG_SHAPE, LONG_SCALE);
    int[] widths = new int[jobs];
    double[] runtimes = new double[jobs];
    double work = 0;
    for (int job = 0; job < jobs; job++) {
      widths[job] = width(widthStream);
      double shortShare = SHORT_SHARE + SHORT_SHARE_PER_PROCESSOR * widths[job];
      double logRuntime;
      do {
        logRuntime = (runtimeStream.nextDouble() < shortShare ? shortJob : longJob).sample();
      } while (logRuntime > MAX_LOG_RUNTIME);
      runtimes[job] = Math.floor(StrictMath.exp(logRuntime));
      work += runtimes[job] * widths[job];
    }
    return new DrawnJobs(releases(jobs, work, streams.of("gap")), runtimes, widths);
  }

  private int width(UniformRandomProvider random) {
    double kind = random.nextDouble();
    if (kind < SERIAL) {
      return 1;
    }
    boolean lowerStage = random.nextDouble() < LOWER_STAGE;
    double from = lowerStage ? logWidthLow : logWidthMiddle;
    double to = lowerStage ? logWidthMiddle : logWidthHigh;
    double logWidth = from + (to - from) * random.nextDouble();
    if (kind < SERIAL + POWER_OF_TWO) {
      return (int) Math.min(1L << Math.round(logWidth), Integer.highestOneBit(maxWidth));
    }
    return (int) Math.min(Math.round(StrictMath.pow(2, logWidth)), maxWidth);
  }

  private double[] releases(int jobs, double work, UniformRandomProvider random) {
    ContinuousSampler gaps = gamma(random, RUSH_HOUR_GAP_SHAPE * ALL_DAY_TO_RUSH_HOUR, GAP_SCALE);
    double[] times = new double[jobs];
    for (int job = 1; job < jobs; job++) {
      double logGap;
      do {
        logGap = gaps.sample();
      } while (logGap > MAX_LOG_GAP);
      times[job] = times[job - 1] + StrictMath.exp(logGap);
    }
    double stretch = 1;
    if (load.isPresent() && jobs > 1) {
      stretch = DailyCycle.steadyTime(work / processors / load.getAsDouble()) / times[jobs - 1];
    }
    for (int job = 0; job < jobs; job++) {
      times[job] = Math.rint(DailyCycle.wallTime(times[job] * stretch));
    }
    return times;
  }

  private static ContinuousSampler gamma(UniformRandomProvider random, double shape, double scale) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale);
  }
}
