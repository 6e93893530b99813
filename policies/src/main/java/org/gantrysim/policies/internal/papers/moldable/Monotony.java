package org.gantrysim.policies.internal.papers.moldable;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Instance;

/**
 * A job is monotone if a greater width never makes it slower, and never lowers its work. Formulas
 * always are. A table may miss by rounding, and is then planned on a monotone curve just below it.
 */
final class Monotony {
  /** A relative 1e-6, and a hair so that floating point does not refuse exactly that. */
  private static final double TOLERANCE = 1.000001e-6;

  private Monotony() {}

  /** Refuses the first job whose table is not monotone on the widths that the platform has. */
  static void require(Instance run, String policy) {
    Set<SpeedUp> checked = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int job = 0; job < run.size(); job++) {
      SpeedUp curve = run.speedUp(job);
      if (curve != null && curve.tableLength() > 0 && checked.add(curve)) {
        String fault = fault(curve, Math.min(curve.tableLength(), run.processors(0)));
        if (!fault.isEmpty()) {
          throw new InputException(
              policy
                  + " needs monotone jobs, but job "
                  + run.id(job)
                  + " "
                  + fault
                  + "; correct its table, or use platforms-afptas, which takes any curve");
        }
      }
    }
  }

  /**
   * The jobs as the paper sees them, on the one platform. In place of a table stands the highest
   * monotone curve that is nowhere above it, since being below keeps every lower bound true.
   */
  static Curves curves(Instance batch) {
    double speed = batch.park().platform(0).speed().doubleValue();
    return new Curves(batch, speed, table -> withRisingWork(table, batch.processors(0)));
  }

  private static double[] withRisingWork(SpeedUp table, int processors) {
    double[] times = new double[Math.min(table.tableLength(), processors)];
    double leastWork = Double.POSITIVE_INFINITY;
    for (int width = times.length; width >= 1; width--) {
      times[width - 1] = Math.min((double) table.tableTime(width), leastWork / width);
      leastWork = Math.min(leastWork, (double) table.tableTime(width) * width);
    }

    return times;
  }

  /** Compares each entry with the extremes before it, so that small misses cannot add up. */
  private static String fault(SpeedUp table, int widest) {
    int fastest = 1;
    int heaviest = 1;
    for (int width = 2; width <= widest; width++) {
      long time = table.tableTime(width);
      if (time > table.tableTime(fastest) * (1 + TOLERANCE)) {
        return "is slower at width "
            + entry(table, width)
            + " than at width "
            + entry(table, fastest);
      }
      if ((time + 1.0) * width < leastWork(table, heaviest) * (1 - TOLERANCE)) {
        return "does less work at width "
            + entry(table, width)
            + " than at width "
            + entry(table, heaviest);
      }
      fastest = time < table.tableTime(fastest) ? width : fastest;
      heaviest = leastWork(table, width) > leastWork(table, heaviest) ? width : heaviest;
    }
    return "";
  }

  /** Entries are whole microseconds, so the work that was meant is known only that well. */
  private static double leastWork(SpeedUp table, int width) {
    return (table.tableTime(width) - 1.0) * width;
  }

  private static String entry(SpeedUp table, int width) {
    return width + " (" + Time.seconds(table.tableTime(width)) + " s)";
  }
}
