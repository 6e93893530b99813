package org.gantrysim.policies.internal.papers.moldable;

/** Rounds big jobs to a number of item types that does not grow with n (Section 4.3). */
final class Rounding {
  private final double accuracy;
  private final double factor;

  /** The width from which a job can be compressed twice by the factor (Lemma 16). */
  private final double wide;

  private final double widthStep;
  private final double timeStep;
  private final double profitStep;

  /** The accuracy is the paper's delta. */
  Rounding(double accuracy) {
    this.accuracy = accuracy;
    factor = accuracy / (4 * (Math.sqrt(1 + accuracy) + 1));
    wide = 1 / (2 * factor - factor * factor);
    widthStep = StrictMath.log1p(factor);
    timeStep = StrictMath.log1p(4 * factor);
    profitStep = StrictMath.log1p(accuracy / wide);
  }

  double accuracy() {
    return accuracy;
  }

  /** The paper's rho, for which (1 + 4 rho)^2 = 1 + delta. */
  double factor() {
    return factor;
  }

  KnapsackItem item(BigJob job, double deadline) {
    int size = width(job.first().width());
    double profit =
        job.second().width() < wide
            ? narrowProfit(job.savedWork(), deadline)
            : width(job.second().width()) * time(job.second().time(), deadline / 2)
                - size * time(job.first().time(), deadline);
    return new KnapsackItem(job.job(), size, profit, size >= wide);
  }

  /** Rounds down the time of a job in a shelf, of which it fills over half (Lemma 17). */
  double time(double time, double height) {
    return down(time, height / 2, timeStep);
  }

  /** Equation (25). The whole number above the geometric step is still at most the true width. */
  private int width(int width) {
    return width <= wide ? width : (int) Math.min(width, Math.ceil(down(width, wide, widthStep)));
  }

  /** Equation (26). */
  private double narrowProfit(double profit, double deadline) {
    double least = accuracy / 2 * deadline;
    return profit < least
        ? 0
        : least
            * StrictMath.exp(Math.ceil(StrictMath.log(profit / least) / profitStep) * profitStep);
  }

  private static double down(double value, double first, double step) {
    return first * StrictMath.exp(Math.floor(StrictMath.log(value / first) / step) * step);
  }
}
