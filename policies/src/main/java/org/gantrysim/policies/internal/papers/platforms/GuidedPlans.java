package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.SerialScheduling;
import org.gantrysim.policies.internal.planning.Skyline;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;

/**
 * The default mode. The linear program says where each job belongs, which list scheduling alone
 * gets wrong on unequal platforms. The jobs are then placed one by one, without the holes of
 * grouping and shelves, and a search improves the best plan. All effort is counted in steps.
 */
final class GuidedPlans {
  /** Advice needs a less fine program than the guarantee does. */
  private static final int PERIODS = 6;

  private static final int RUNGS = 256;

  /** How much of its time until the target a moldable job may take. */
  private static final double[] SHARES = {1, 0.5, 0.2};

  private static final int PLANS_TO_JUSTIFY = 3;
  private static final int JUSTIFICATIONS = 4;

  /** Steps for placing jobs, enough for three insertions of 100,000 jobs on four platforms. */
  private static final double STEPS = 1.2e10;

  /** The steps that sorting and list scheduling take for one job. */
  private static final double STEPS_TO_LIST = 10_000;

  /** Large inputs stop this close to the bound, where small ones go on to the bound itself. */
  private static final double CLOSE = 1.005;

  private static final int MANY_JOBS = 20_000;

  /** Stacking a plan can take quadratic time. */
  private static final int MOST_JOBS_TO_STACK = 2_000;

  private final Instance instance;
  private final PlannerSettings settings;
  private long lowerBound;
  private Plan best;
  private double stepsLeft;

  GuidedPlans(Instance instance, PlannerSettings settings) {
    this.instance = instance;
    this.settings = settings;
    stepsLeft = STEPS * instance.share();
    lowerBound = Bounds.best(instance);
    best = CappedListPlans.best(instance, lowerBound, settings.contiguous());
    if (best.makespan() > lowerBound) {
      followProgram();
    }
    if (!isGoodEnough()) {
      best = PlanSearch.improve(best, lowerBound, settings);
    }
  }

  Plan plan() {
    return best;
  }

  long lowerBound() {
    return lowerBound;
  }

  private void followProgram() {
    AllowedWidths allowed = new AllowedWidths(instance, best.makespan());
    Periods periods = new Periods(instance, lowerBound / PERIODS + 1);
    PreemptiveRelaxation relaxed =
        PreemptiveRelaxation.roughly(allowed, periods, RUNGS, lowerBound, settings.budget());
    lowerBound = relaxed.lowerBound();
    long target = Math.max(lowerBound, (long) relaxed.schedule().makespan());
    List<Allotment> advice = advice(Allotment.of(relaxed.schedule()), allowed, target);
    double insertion =
        Arrays.stream(advice.get(0).byPlatform(Orders.identity(instance.size())))
            .mapToDouble(jobs -> (double) jobs.length * jobs.length)
            .sum();
    List<Plan> inserted = new ArrayList<>(List.of(best));
    for (Priority priority : Priority.values()) {
      for (Allotment homes : advice) {
        if (priority.suits(instance) && affords(STEPS_TO_LIST * instance.size())) {
          int[] order = priority.order(homes, target);
          consider(list(homes, order));
          if (affords(insertion)) {
            inserted.add(
                consider(
                    SerialScheduling.plan(
                        instance, order, homes.widths(), homes::platform, target)));
          }
        }
      }
    }
    inserted.sort(Comparator.comparingLong(Plan::makespan));
    for (Plan promising : inserted.subList(0, Math.min(inserted.size(), PLANS_TO_JUSTIFY))) {
      Plan plan = promising;
      for (int round = 0; round < JUSTIFICATIONS && affords(2 * insertion); round++) {
        plan = consider(SerialScheduling.justify(plan, target));
      }
    }
  }

  /** The program knows how much work a width costs, but not that a job must run in one piece. */
  private List<Allotment> advice(Allotment fromProgram, AllowedWidths allowed, long target) {
    if (!instance.hasMoldableJobs()) {
      return List.of(fromProgram);
    }
    List<Allotment> advice = new ArrayList<>(List.of(Allotment.of(best)));
    for (double share : SHARES) {
      advice.add(fromProgram.hastened(allowed.curves(), target, share));
    }
    return advice;
  }

  private Plan list(Allotment homes, int[] order) {
    Plan plan = new Plan(instance);
    int[] widths = homes.widths();
    int[][] lists = homes.byPlatform(order);
    for (int platform = 0; platform < lists.length; platform++) {
      ListScheduling.fill(plan, platform, 0, lists[platform], widths, settings.contiguous());
    }
    return plan;
  }

  /** Keeps the plan if it is the best, and returns it. */
  private Plan consider(Plan plan) {
    boolean unnamed = settings.contiguous() && !plan.isContiguous();
    best = Plan.shorter(best, unnamed ? Compaction.makeContiguous(plan) : plan);
    if (unnamed && instance.size() <= MOST_JOBS_TO_STACK) {
      best = Plan.shorter(best, stack(plan));
    }
    return plan;
  }

  /** Names processors in order of start, where list scheduling would let narrow jobs overtake. */
  private Plan stack(Plan plan) {
    Plan stacked = new Plan(instance);
    Skyline[] skylines = Skyline.flat(instance);
    for (int job : plan.byStart()) {
      Skyline skyline = skylines[plan.platform(job)];
      Skyline.Spot spot = skyline.lowest(plan.width(job));
      long start = Math.max(spot.time(), instance.release(job));
      stacked.place(job, plan.platform(job), start, plan.width(job), spot.first());
      skyline.raise(spot.first(), plan.width(job), stacked.finish(job));
    }
    return stacked;
  }

  private boolean isGoodEnough() {
    return best.makespan()
        <= (instance.size() > MANY_JOBS ? (long) (CLOSE * (double) lowerBound) : lowerBound);
  }

  /** Whether more work is worth while and within the budget, from which it is then taken. */
  private boolean affords(double steps) {
    if (steps > stepsLeft || isGoodEnough() || settings.budget().isSpent()) {
      return false;
    }
    stepsLeft -= steps;
    return true;
  }
}
