package org.gantrysim.policies.internal.papers.sequential;

import java.util.List;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/** A baseline for jobs of width 1, which has no options and a known ratio. */
abstract class BaselineProvider extends PlannerProvider implements Algorithm {
  private final String method;

  /** The factor by which the ratio stated for speeds exceeds the best proven one. */
  private final double margin;

  BaselineProvider(Listing listing, String method, double margin) {
    super(listing);
    this.method = method;
    this.margin = margin;
  }

  abstract BigFraction ratio(long machines, boolean identical);

  abstract MachineAssignment allocate(UniformInstance instance, long lowerBound);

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
    return new Driver(this, settings);
  }

  @Override
  public final void check(Instance run) {
    UniformBatch.requireSequentialJobs(run, name());
  }

  @Override
  public final Guarantee guarantee(Instance batch, PlannerSettings settings) {
    List<Platform> machines = UniformInstance.fastest(batch.size(), UniformBatch.platforms(batch));
    return Guarantee.ratio(ratio(machines.size(), UniformInstance.haveOneSpeed(machines)));
  }

  @Override
  public final void construct(Incumbent best) {
    UniformIncumbent machines = new UniformIncumbent(best);
    MachineAssignment allocation = allocate(machines.instance(), best.lowerBound());
    machines.offer(method, allocation);
    if (survivesRounding(machines.instance(), allocation)) {
      best.prove(allocation.makespan());
    }
  }

  /**
   * Whether a ratio survives the rounding of each job's time up to a microsecond, which the proofs
   * for speeds do not cover. It does if the rounding stays within the margin.
   */
  private boolean survivesRounding(UniformInstance instance, MachineAssignment allocation) {
    double[] work = new double[instance.machines()];
    for (int job = 0; job < instance.jobs(); job++) {
      work[allocation.machineOf(job)] += (double) instance.size(job);
    }
    double unrounded = 0;
    for (int machine = 0; machine < work.length; machine++) {
      unrounded = Math.max(unrounded, work[machine] / instance.speed(machine));
    }
    // A search on whole microseconds may itself end one too high.
    return instance.isIdentical() || (double) allocation.makespan() <= (unrounded - 1) * margin;
  }
}
