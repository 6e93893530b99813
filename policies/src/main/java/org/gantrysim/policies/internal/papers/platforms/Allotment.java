package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.platforms.Pouring.Piece;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.SerialScheduling;

/** A platform, period and width for each job, as advice for a plan that is still to be made. */
final class Allotment {
  private final Instance instance;
  private final int[] platforms;
  private final int[] periods;
  private final int[] widths;
  private final double[] positions;

  private Allotment(
      Instance instance, int[] platforms, int[] periods, double[] positions, int[] widths) {
    this.instance = instance;
    this.platforms = platforms;
    this.periods = periods;
    this.positions = positions;
    this.widths = widths;
  }

  /** Where the linear program runs the largest part of each job. */
  static Allotment of(FractionalSchedule schedule) {
    Instance instance = schedule.pooled().instance();
    int jobs = instance.size();
    Allotment allotment =
        new Allotment(instance, new int[jobs], new int[jobs], new double[jobs], new int[jobs]);
    double[] largest = new double[jobs];
    for (Piece piece : Pouring.pieces(schedule)) {
      int job = piece.job();
      if (piece.fraction() > largest[job]) {
        largest[job] = piece.fraction();
        allotment.platforms[job] = piece.platform();
        allotment.periods[job] = piece.period();
        allotment.positions[job] = Math.max(0, piece.position());
        allotment.widths[job] = piece.width();
      }
    }
    return allotment;
  }

  /** Where a plan has each job, all in one period. */
  static Allotment of(Plan plan) {
    int[] platforms = new int[plan.instance().size()];
    Arrays.setAll(platforms, plan::platform);
    double[] positions = new double[platforms.length];
    Arrays.setAll(positions, job -> (double) plan.start(job));
    return new Allotment(
        plan.instance(), platforms, new int[platforms.length], positions, plan.widths());
  }

  /** Widens the moldable jobs that would take more than a share of their time until the target. */
  Allotment hastened(Curves curves, long target, double share) {
    int[] wider = widths.clone();
    for (int job = 0; job < wider.length; job++) {
      double allowed = share * (double) (target - instance.release(job));
      if (instance.isMoldable(job) && (double) duration(job) > allowed) {
        double speed = instance.park().platform(platforms[job]).speed().doubleValue();
        wider[job] = curves.leanest(job, allowed * speed, instance.processors(platforms[job]));
      }
    }
    return new Allotment(instance, platforms, periods, positions, wider);
  }

  Instance instance() {
    return instance;
  }

  int platform(int job) {
    return platforms[job];
  }

  int period(int job) {
    return periods[job];
  }

  /** The jobs in an order in which each platform would start its own. */
  int[] inSequence() {
    int[] order =
        Orders.ascending(Orders.identity(positions.length), job -> Orders.key(positions[job]));
    return Orders.ascending(order, this::period);
  }

  int width(int job) {
    return widths[job];
  }

  long duration(int job) {
    return instance.duration(job, platforms[job], widths[job]);
  }

  int[] widths() {
    return widths.clone();
  }

  /** Each platform runs its own jobs by list scheduling. */
  Plan listSchedule(int[] order, boolean contiguous) {
    Plan plan = new Plan(instance);
    int[][] lists = byPlatform(order);
    for (int platform = 0; platform < lists.length; platform++) {
      ListScheduling.fill(plan, platform, 0, lists[platform], widths, contiguous);
    }
    return plan;
  }

  /** Each job takes the earliest hole on its platform, unless it would end after the target. */
  Plan serialSchedule(int[] order, long target) {
    return SerialScheduling.plan(instance, order, widths, this::platform, target);
  }

  /** About how many steps a serial schedule takes. */
  double stepsInSeries() {
    return Arrays.stream(byPlatform(Orders.identity(instance.size())))
        .mapToDouble(jobs -> (double) jobs.length * jobs.length)
        .sum();
  }

  /** The given jobs by platform, each platform's in the given order. */
  private int[][] byPlatform(int[] order) {
    int[] counts = new int[instance.platformCount()];
    Arrays.stream(order).forEach(job -> counts[platforms[job]]++);
    int[] sorted = Orders.ascending(order, this::platform);
    int[][] lists = new int[counts.length][];
    int from = 0;
    for (int platform = 0; platform < lists.length; platform++) {
      lists[platform] = Arrays.copyOfRange(sorted, from, from + counts[platform]);
      from += counts[platform];
    }
    return lists;
  }
}
