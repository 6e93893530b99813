package org.gantrysim.policies.internal.papers.sequential;

import java.util.Set;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.papers.sequential.machines.Assignment;
import org.gantrysim.policies.internal.papers.sequential.machines.Farm;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/** A baseline for jobs of width 1, which has no options and a known ratio. */
abstract class BaselineProvider extends PlannerProvider {
  abstract Outcome plan(FarmPlanning planning);

  @Override
  public final String question() {
    return Questions.SEQUENTIAL;
  }

  @Override
  protected final Set<Trait> traits() {
    return Set.of(Trait.NAMES_PROCESSORS);
  }

  @Override
  protected final Planner planner(PlannerSettings settings, PolicyOptions options) {
    return Planner.of(
        run -> FarmPlanning.requireSequentialJobs(run, name()),
        batch -> plan(new FarmPlanning(batch)));
  }

  /**
   * Whether a ratio survives the rounding of each job's time up to a microsecond, which the proofs
   * for speeds do not cover. It does if the rounding stays within the margin by which the stated
   * ratio exceeds the best proven one.
   */
  static boolean roundingStaysWithin(Farm farm, Assignment assignment, double margin) {
    double[] work = new double[farm.machines()];
    for (int job = 0; job < farm.jobs(); job++) {
      work[assignment.machineOf(job)] += (double) farm.size(job);
    }
    double unrounded = 0;
    for (int machine = 0; machine < work.length; machine++) {
      unrounded = Math.max(unrounded, work[machine] / farm.speed(machine));
    }
    // A search on whole microseconds may itself end one too high.
    return farm.isIdentical() || (double) assignment.makespan() <= (unrounded - 1) * margin;
  }
}
