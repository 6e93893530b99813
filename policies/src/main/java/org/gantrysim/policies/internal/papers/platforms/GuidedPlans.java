package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.DeadlinePlans;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.SerialScheduling;
import org.gantrysim.policies.internal.planning.Skyline;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;

/**
 * The default mode, which is not the paper's. The linear program says where each job belongs, which
 * list scheduling alone gets wrong on unequal platforms. The jobs are then placed one by one,
 * without the holes of grouping and shelves. All effort is counted in steps.
 */
final class GuidedPlans {
  private static final String LISTED = CheapPlans.METHOD + " guided by the LP";
  private static final String SERIAL = SerialScheduling.METHOD + " guided by the LP";
  private static final String JUSTIFIED = "forward and backward " + SerialScheduling.METHOD;

  /** Advice needs a less fine program than the guarantee does. */
  private static final int PERIODS = 6;

  private static final int RUNGS = 256;

  /** How much of its time until the target a moldable job may take. */
  private static final double[] SHARES = {1, 0.5, 0.2};

  private static final int PLANS_TO_JUSTIFY = 3;
  private static final int JUSTIFICATIONS = 4;

  /**
   * Steps for placing jobs, enough for three serial schedules of 100,000 jobs on four platforms.
   */
  private static final double STEPS = 1.2e10;

  /** The steps that sorting and list scheduling take for one job. */
  private static final double STEPS_TO_LIST = 10_000;

  /** Large inputs stop this close to the bound, where small ones go on to the bound itself. */
  private static final double CLOSE = 1.005;

  private static final int MANY_JOBS = 20_000;

  /** Stacking a plan can take quadratic time. */
  private static final int MOST_JOBS_TO_STACK = 2_000;

  private final Incumbent best;
  private final Instance batch;
  private final boolean contiguous;

  /** The program's makespan, which each platform tries to meet. */
  private final long target;

  private final List<Allotment> advice;
  private final double stepsInSeries;
  private double stepsLeft;

  private GuidedPlans(Incumbent best, FractionalSchedule schedule) {
    this.best = best;
    batch = best.batch();
    contiguous = best.settings().contiguous();
    target = Math.max(best.lowerBound(), (long) schedule.makespan());
    advice = advice(schedule);
    stepsInSeries = advice.get(0).stepsInSeries();
    stepsLeft = STEPS * batch.share();
  }

  /** List scheduling, then the program's advice, then a search, for as long as there is a gap. */
  static void offer(Incumbent best) {
    best.settings().budget().start();
    offerListSchedules(best);
    if (best.makespan() > best.lowerBound() && !best.settings().budget().isSpent()) {
      PreemptiveRelaxation relaxed = relaxRoughly(best);
      best.raise(relaxed.lowerBound());
      GuidedPlans guided = new GuidedPlans(best, relaxed.schedule());
      guided.justifyShortest(guided.placeInEachOrder());
    }
    if (!isCloseToBound(best)) {
      best.improve(PlanSearch.improve(best.plan(), best.lowerBound(), best.settings()));
    }
  }

  private static void offerListSchedules(Incumbent best) {
    Instance batch = best.batch();
    if (batch.hasMoldableJobs()) {
      best.raise(Bounds.best(batch));
      best.offer(
          CheapPlans.METHOD,
          CappedListPlans.best(
              batch, best.lowerBound(), best.settings().contiguous(), best.settings().budget()));
      DeadlinePlans.offer(best);
    } else {
      CheapPlans.offer(best);
    }
  }

  private static PreemptiveRelaxation relaxRoughly(Incumbent best) {
    AllowedWidths allowed = new AllowedWidths(best.batch(), best.makespan());
    Periods periods = new Periods(best.batch(), best.lowerBound() / PERIODS + 1);
    return PreemptiveRelaxation.roughly(
        allowed, periods, RUNGS, best.lowerBound(), best.settings().budget());
  }

  /** The program knows how much work a width costs, but not that a job must run in one piece. */
  private List<Allotment> advice(FractionalSchedule schedule) {
    Allotment fromProgram = Allotment.of(schedule);
    if (!batch.hasMoldableJobs()) {
      return List.of(fromProgram);
    }
    List<Allotment> allotments = new ArrayList<>(List.of(Allotment.of(best.plan())));
    for (double share : SHARES) {
      allotments.add(fromProgram.hastened(schedule.pooled().allowed().curves(), target, share));
    }
    return allotments;
  }

  /** Returns the plans worth justifying: the best from before, and the serial schedules. */
  private List<Plan> placeInEachOrder() {
    List<Plan> plans = new ArrayList<>(List.of(best.plan()));
    for (Priority priority : Priority.values()) {
      for (Allotment allotment : advice) {
        if (priority.suits(batch) && affords(STEPS_TO_LIST * batch.size())) {
          int[] order = priority.order(allotment, target);
          best.offer(LISTED, allotment.listSchedule(order, contiguous));
          if (affords(stepsInSeries)) {
            Plan plan = allotment.serialSchedule(order, target);
            offerOnProcessors(SERIAL, plan);
            plans.add(plan);
          }
        }
      }
    }
    return plans;
  }

  private void justifyShortest(List<Plan> plans) {
    plans.sort(Comparator.comparingLong(Plan::makespan));
    for (Plan promising : plans.subList(0, Math.min(plans.size(), PLANS_TO_JUSTIFY))) {
      Plan plan = promising;
      for (int round = 0; round < JUSTIFICATIONS && affords(2 * stepsInSeries); round++) {
        plan = SerialScheduling.justify(plan, target);
        offerOnProcessors(JUSTIFIED, plan);
      }
    }
  }

  /** A serial schedule only counts processors, so consecutive ones have yet to be found. */
  private void offerOnProcessors(String method, Plan plan) {
    best.offer(method, contiguous ? Compaction.makeContiguous(plan) : plan);
    if (contiguous && batch.size() <= MOST_JOBS_TO_STACK) {
      best.offer(method, stack(plan));
    }
  }

  /** Names processors in order of start, where list scheduling would let narrow jobs overtake. */
  private Plan stack(Plan plan) {
    Plan stacked = new Plan(batch);
    Skyline[] skylines = Skyline.flat(batch);
    for (int job : plan.byStart()) {
      Skyline skyline = skylines[plan.platform(job)];
      Skyline.Spot spot = skyline.lowest(plan.width(job));
      long start = Math.max(spot.time(), batch.release(job));
      stacked.place(job, plan.platform(job), start, plan.width(job), spot.first());
      skyline.raise(spot.first(), plan.width(job), stacked.finish(job));
    }
    return stacked;
  }

  private static boolean isCloseToBound(Incumbent best) {
    long bound = best.lowerBound();
    return best.makespan() <= (best.batch().size() > MANY_JOBS ? (long) (CLOSE * bound) : bound);
  }

  /** Whether more work is worth while and within the budget, from which it is then taken. */
  private boolean affords(double steps) {
    if (steps > stepsLeft || isCloseToBound(best) || best.settings().budget().isSpent()) {
      return false;
    }
    stepsLeft -= steps;
    return true;
  }
}
