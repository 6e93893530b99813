package org.gantrysim.policies.internal.queue.orders;

import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;

/**
 * Orders from the literature, over a job's wait w, predicted run time r and width n, in seconds.
 * WFP3 and UNICEF are from Tang, Lan, Desai and Buettner, "Fault-aware, utility-based job
 * scheduling on Blue Gene/P systems"; F1 is from Carastan-Santos and de Camargo, "Obtaining dynamic
 * scheduling policies with simulation and machine learning". All three are as in the simulator of
 * the latter.
 */
public final class Formulas {
  private Formulas() {}

  /** (w + r) / r. */
  public static double expansion(Simulation simulation, int job, long predicted) {
    return 1 + waitOverRuntime(simulation, job, predicted);
  }

  /** (w / r)^3 n. */
  public static double wfp3(Simulation simulation, int job, long predicted) {
    double ratio = waitOverRuntime(simulation, job, predicted);
    return ratio * ratio * ratio * simulation.width(job);
  }

  /** w / (r log2 n), so that jobs of one processor go first, by arrival. */
  public static double unicef(Simulation simulation, int job, long predicted) {
    int width = simulation.width(job);
    return width == 1
        ? Double.POSITIVE_INFINITY
        : waitOverRuntime(simulation, job, predicted) * StrictMath.log(2) / StrictMath.log(width);
  }

  /**
   * The lowest n log10 r + 870 log10 s, where s is the release after the first; both are at least
   * 1.
   */
  public static double f1(Simulation simulation, int job, long predicted) {
    return -(simulation.width(job) * log10(predicted)
        + 870 * log10(simulation.release(job) - simulation.release(0)));
  }

  /** The lowest r sqrt(n), which lies between the shortest and the smallest area. */
  public static double quickest(Simulation simulation, int job, long predicted) {
    return -predicted * Math.sqrt(simulation.width(job));
  }

  private static double waitOverRuntime(Simulation simulation, int job, long predicted) {
    return (simulation.now() - simulation.release(job)) / (double) predicted;
  }

  private static double log10(long time) {
    return StrictMath.log10(Math.max(time / (double) Time.SECOND, 1));
  }
}
