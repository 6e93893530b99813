package org.gantrysim.policies.internal.papers.moldable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.gantrysim.policies.internal.planning.Curves;
import org.junit.jupiter.api.Test;

class EstimateTest {
  private final Random random = new Random(4);

  @Test
  void narrowestWidthIsTheFirstThatMeetsTheDeadline() {
    Curves jobs = Fixtures.curves(Fixtures.randomJobs(random, 3000), Integer.MAX_VALUE);
    for (int job = 0; job < jobs.count(); job++) {
      int wanted = 1 + random.nextInt(1 << random.nextInt(31));
      double deadline = jobs.time(job, wanted) * (1 + 1e-12);
      int width = jobs.narrowest(job, deadline);
      assertThat(width).isBetween(1, wanted);
      assertThat(jobs.time(job, width)).isLessThanOrEqualTo(deadline);
      assertThat(width == 1 || jobs.time(job, width - 1) > deadline).isTrue();
      assertThat(jobs.narrowest(job, 0.999 * jobs.shortestTime(job))).isEqualTo(Curves.NONE);
    }
  }

  @Test
  void estimateIsTheLeastValueOverAllWidths() {
    for (int round = 0; round < 200; round++) {
      Curves jobs =
          Fixtures.curves(
              Fixtures.randomJobs(random, 1 + random.nextInt(4)), 1 + random.nextInt(8));
      Estimate estimate = Estimate.of(jobs, Estimate.EXACT);
      double least = leastValue(jobs, new int[jobs.count()], 0);
      assertThat(estimate.low())
          .isLessThanOrEqualTo(least)
          .isCloseTo(least, withinPercentage(1e-8));
      assertThat(value(jobs, estimate.widths(jobs))).isCloseTo(least, withinPercentage(1e-8));
    }
  }

  private static double leastValue(Curves jobs, int[] widths, int job) {
    if (job == widths.length) {
      return value(jobs, widths);
    }
    double least = Double.POSITIVE_INFINITY;
    for (widths[job] = 1; widths[job] <= jobs.processors(); widths[job]++) {
      least = Math.min(least, leastValue(jobs, widths, job + 1));
    }
    return least;
  }

  private static double value(Curves jobs, int[] widths) {
    double work = 0;
    double longest = 0;
    for (int job = 0; job < widths.length; job++) {
      work += jobs.work(job, widths[job]);
      longest = Math.max(longest, jobs.time(job, widths[job]));
    }
    return Math.max(work / jobs.processors(), longest);
  }
}
