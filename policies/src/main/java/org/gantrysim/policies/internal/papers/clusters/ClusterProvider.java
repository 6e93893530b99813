package org.gantrysim.policies.internal.papers.clusters;

import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/** A planner of Jansen and Rau's, which needs platforms of one size and speed. */
abstract class ClusterProvider extends PlannerProvider implements Algorithm {
  static final String PAPER =
      "Jansen and Rau, Linear Time Algorithms for Multiple Cluster Scheduling and Multiple Strip"
          + " Packing";

  ClusterProvider(Listing listing) {
    super(listing);
  }

  /** The paper's steps, which hand their plan to {@link ClusterBatch#offer}. */
  abstract void construct(ClusterBatch batch);

  @Override
  public final String question() {
    return Questions.CLUSTERS;
  }

  @Override
  protected final Planner planner(PlannerSettings settings, PolicyOptions options) {
    return new Driver(this, settings);
  }

  @Override
  public final void check(Instance run) {
    run.park().requireUniform(name());
  }

  @Override
  public final void quick(Incumbent best) {
    ClusterBatch.offerListSchedule(best);
  }

  @Override
  public final void construct(Incumbent best) {
    construct(ClusterBatch.of(best));
  }

  /** On consecutive processors, the schemes compare with the best plan of that kind. */
  static Guarantee inModel(Guarantee guarantee, PlannerSettings settings) {
    return settings.contiguous() ? guarantee.forStrips() : guarantee;
  }
}
