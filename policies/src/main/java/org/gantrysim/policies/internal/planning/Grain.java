package org.gantrysim.policies.internal.planning;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Set;
import java.util.TreeSet;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;

/**
 * Rounds a lower bound up to a time at which a plan can end. Were durations not rounded to
 * microseconds, some optimal plan would end at a release plus run times over one platform's speed,
 * and no real plan is shorter than that one. A moldable job can end at any time.
 */
final class Grain {
  /** On more jobs than this, a gain below a millionth of the bound is not worth a pass. */
  private static final int MANY_JOBS = 100_000;

  private Grain() {}

  /** The bound must be, rounded up to a microsecond, one that holds for unrounded durations too. */
  static long roundUp(long bound, Instance instance) {
    if (bound == 0 || instance.hasMoldableJobs()) {
      return bound;
    }
    Set<BigDecimal> speeds = new TreeSet<>();
    for (Platform platform : instance.park().platforms()) {
      speeds.add(platform.speed());
    }
    long releases = 0;
    long runtimes = 0;
    long rounded = Long.MAX_VALUE;
    // More jobs only make the grain finer, so on most traces a few of them settle the matter.
    for (int job = 0; job < instance.size() && rounded > bound; job++) {
      long finerReleases = Multiples.gcd(instance.release(job), releases);
      long finerRuntimes = Multiples.gcd(instance.runtime(job), runtimes);
      if (finerReleases != releases || finerRuntimes != runtimes) {
        releases = finerReleases;
        runtimes = finerRuntimes;
        for (BigDecimal speed : speeds) {
          rounded = Math.min(rounded, firstEnd(bound, releases, runtimes, speed));
        }
        if (instance.size() > MANY_JOBS && rounded - bound < bound / 1_000_000) {
          return bound;
        }
      }
    }
    return rounded > Time.MAX ? bound : rounded;
  }

  /** The first sum of multiples of releases and runtimes / speed above bound - 1, rounded up. */
  private static long firstEnd(long bound, long releases, long runtimes, BigDecimal speed) {
    BigInteger work = speed.movePointRight(9).toBigIntegerExact();
    BigInteger time = BigInteger.TEN.pow(9);
    BigInteger step =
        BigInteger.valueOf(releases)
            .multiply(work)
            .gcd(BigInteger.valueOf(runtimes).multiply(time));
    BigInteger steps =
        BigInteger.valueOf(bound - 1).multiply(work).divide(step).add(BigInteger.ONE);
    BigInteger end = steps.multiply(step).add(work).subtract(BigInteger.ONE).divide(work);
    return end.min(BigInteger.valueOf(Long.MAX_VALUE)).longValueExact();
  }
}
