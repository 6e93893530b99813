package org.gantrysim.policies.internal.papers.platforms;

import static org.gantrysim.policies.internal.toolkit.solver.LinearProgram.INFINITY;

import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;
import org.gantrysim.policies.internal.toolkit.solver.Status;

/**
 * The relaxation written out for a tiny instance: a row for each job and each platform, and a
 * column for every configuration, with no pooling, pricing or rounding of widths.
 */
final class ListedProgram {
  private static final double SECOND = 1e6;

  private final Instance instance;
  private final AllowedWidths allowed;
  private final Periods periods;
  private final LinearProgram program;

  private ListedProgram(AllowedWidths allowed, Periods periods, LinearProgram program) {
    this.instance = allowed.instance();
    this.allowed = allowed;
    this.periods = periods;
    this.program = program;
  }

  /** The least makespan, in microseconds. */
  static double optimum(AllowedWidths allowed, Periods periods) {
    try (LinearProgram program = LinearProgram.create()) {
      new ListedProgram(allowed, periods, program).write();
      if (program.solve(Budget.unlimited()) != Status.OPTIMAL) {
        throw new AssertionError("the listed program has no optimum");
      }
      return program.objective() * SECOND;
    }
  }

  private void write() {
    for (int job = 0; job < instance.size(); job++) {
      program.addRow(1, INFINITY);
    }
    int makespan = program.addColumn(1, 0, INFINITY, new int[0], new double[0]);
    for (int platform = 0; platform < instance.platformCount(); platform++) {
      for (int period = 0; period < periods.count(); period++) {
        boolean last = period == periods.last();
        long room = last ? -periods.start(period) : periods.length(period);
        int time = program.addRow(-INFINITY, room / SECOND);
        program.setCoefficient(time, makespan, last ? -1 : 0);
        writePeriod(platform, period, time);
      }
    }
  }

  private void writePeriod(int platform, int period, int time) {
    int size = instance.processors(platform);
    double speed = instance.park().platform(platform).speed().doubleValue();
    int[] lanes = new int[size + 1];
    for (int width = 1; width <= size; width++) {
      lanes[width] = program.addRow(0, INFINITY);
      for (int job = 0; job < instance.size(); job++) {
        boolean usable = instance.isMoldable(job) || instance.width(job) == width;
        if (usable && periods.of(job) <= period) {
          double length = instance.unroundedRuntime(job, width);
          if (length <= allowed.longest(job)) {
            double[] uses = {1, -length / speed / SECOND};
            program.addColumn(0, 0, INFINITY, new int[] {job, lanes[width]}, uses);
          }
        }
      }
    }
    writeConfigurations(new int[size + 1], size, size, lanes, time);
  }

  private void writeConfigurations(int[] counts, int width, int room, int[] lanes, int time) {
    if (width == 0) {
      int column = program.addColumn(0, 0, INFINITY, new int[] {time}, new double[] {1});
      for (int each = 1; each < counts.length; each++) {
        program.setCoefficient(lanes[each], column, counts[each]);
      }
      return;
    }
    for (int count = 0; count * width <= room; count++) {
      counts[width] = count;
      writeConfigurations(counts, width - 1, room - count * width, lanes, time);
    }
  }
}
