package org.gantrysim.policies.internal.papers.clusters;

import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/** A planner of Jansen and Rau's, which needs platforms of one size and speed. */
abstract class ClusterProvider extends PlannerProvider {
  static final String PAPER =
      "Jansen and Rau, Linear Time Algorithms for Multiple Cluster Scheduling and Multiple Strip"
          + " Packing";

  abstract Outcome plan(Batch batch);

  @Override
  public final String question() {
    return Questions.CLUSTERS;
  }

  @Override
  protected final Planner planner(PlannerSettings settings, PolicyOptions options) {
    return Planner.of(
        run -> run.park().requireUniform(name()),
        instance -> {
          Batch batch = Batch.of(instance, settings);
          return plan(batch).withLowerBound(batch.bound());
        });
  }
}
