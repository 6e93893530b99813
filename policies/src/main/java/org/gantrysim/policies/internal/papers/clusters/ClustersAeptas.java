package org.gantrysim.policies.internal.papers.clusters;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.PlannerSettings;

/**
 * Plans rigid jobs on N identical clusters or strips within (1 + eps) OPT + pmax: the {@link
 * Scheme} for one, cut into N equal parts. Jansen and Rau, "Linear Time Algorithms for Multiple
 * Cluster Scheduling and Multiple Strip Packing", Theorems 3 to 5. A solver does the guessing, so
 * the time is bounded by {@code limit} and not linear in n.
 */
@AutoService(PolicyProvider.class)
public final class ClustersAeptas extends ClusterProvider {
  public ClustersAeptas() {
    super(
        new Listing(
            "clusters-aeptas",
            "As close to the optimum as you ask, plus one job's time. For many short jobs.",
            "(1 + eps) OPT + pmax on identical platforms",
            PAPER + ", Theorems 3 to 5"));
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.ACCURACY);
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return inModel(Guarantee.of(settings.eps().add(1), BigFraction.ONE), settings);
  }

  @Override
  void construct(ClusterBatch batch) {
    batch.throughScheme(
        batch.settings().eps(),
        batch.width(),
        schedule -> ClusterPartition.intoEqualParts(schedule, batch.clusters()));
  }
}
