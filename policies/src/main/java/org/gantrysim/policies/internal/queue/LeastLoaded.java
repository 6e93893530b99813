package org.gantrysim.policies.internal.queue;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Simulation;

/**
 * Sends a job to the platform with the least estimated work left for its capacity, the first on a
 * tie. Estimates are scaled by the speed, so that is processor time left / processors. The sums are
 * exact, so that equal loads tie.
 */
final class LeastLoaded implements Router {
  private final Simulation simulation;
  private final List<Platform> platforms;

  /** Width x estimate over the waiting jobs, plus width x estimated finish over those running. */
  private final BigInteger[] promised;

  LeastLoaded(Simulation simulation) {
    this.simulation = simulation;
    this.platforms = simulation.platforms();
    this.promised = new BigInteger[platforms.size()];
    Arrays.fill(promised, BigInteger.ZERO);
  }

  @Override
  public int route(int job) {
    int best = Pools.NOWHERE;
    BigInteger bestWork = BigInteger.ZERO;
    for (int platform = 0; platform < promised.length; platform++) {
      int processors = platforms.get(platform).processors();
      if (processors < simulation.width(job)) {
        continue;
      }
      int busy = processors - simulation.free(platform);
      BigInteger work = promised[platform].subtract(area(busy, simulation.now()));
      if (best == Pools.NOWHERE
          || timesProcessors(work, best).compareTo(timesProcessors(bestWork, platform)) < 0) {
        best = platform;
        bestWork = work;
      }
    }
    promised[best] = promised[best].add(waitingShare(job, best));
    return best;
  }

  @Override
  public void started(int job) {
    int platform = simulation.platformOf(job);
    promised[platform] =
        promised[platform].subtract(waitingShare(job, platform)).add(runningShare(job, platform));
  }

  @Override
  public void finished(int job) {
    int platform = simulation.platformOf(job);
    promised[platform] = promised[platform].subtract(runningShare(job, platform));
  }

  private BigInteger waitingShare(int job, int platform) {
    return area(simulation.width(job), simulation.estimate(job, platform));
  }

  private BigInteger runningShare(int job, int platform) {
    int width = simulation.widthOf(job);
    return area(width, simulation.startOf(job) + simulation.estimate(job, platform, width));
  }

  private BigInteger timesProcessors(BigInteger work, int platform) {
    return work.multiply(BigInteger.valueOf(platforms.get(platform).processors()));
  }

  private static BigInteger area(int width, long time) {
    return BigInteger.valueOf(time).multiply(BigInteger.valueOf(width));
  }
}
