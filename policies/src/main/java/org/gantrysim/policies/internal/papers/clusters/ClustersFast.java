package org.gantrysim.policies.internal.papers.clusters;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;

/**
 * Plans rigid jobs on N identical clusters in O(n log n), without a solver: within 3/2 OPT + pmax
 * for N = 1, and otherwise within 9/4, (9i + 5)/(4i + 2) or (9i + 10)/(4i + 4) OPT for N = 3i, 3i +
 * 1 or 3i + 2. Jansen and Rau, "Linear Time Algorithms for Multiple Cluster Scheduling and Multiple
 * Strip Packing", Lemma 6 and Theorem 6.
 */
@AutoService(PolicyProvider.class)
public final class ClustersFast extends ClusterProvider {
  public ClustersFast() {
    super(
        new Listing(
            "clusters-fast",
            "Schedules on one cluster and cuts the schedule into many. Needs no solver.",
            "3/2 OPT + pmax on one platform; on N = 3i, 3i + 1 or 3i + 2 identical ones 9/4,"
                + " (9i + 5)/(4i + 2) or (9i + 10)/(4i + 4) OPT",
            PAPER + ", Lemma 6 and Theorem 6"));
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of();
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    int clusters = batch.platformCount();
    return clusters == 1
        ? Guarantee.of(BigFraction.of(3, 2), BigFraction.ONE)
        : Guarantee.ratio(ClusterPartition.fastRatio(clusters));
  }

  /** It is as quick as a list schedule, and may be shorter. */
  @Override
  public boolean needsConstruction(Incumbent best) {
    return true;
  }

  @Override
  void construct(ClusterBatch batch) {
    ThreeHalvesSchedule schedule = ThreeHalvesSchedule.of(batch.jobs(), batch.width());
    Packing spread =
        batch.clusters() == 1
            ? schedule.packing()
            : ClusterPartition.withinFastRatio(schedule.split(), batch.clusters());
    batch.offer(
        Incumbent.CONSTRUCTION
            + "the 3/2 schedule"
            + (batch.clusters() == 1 ? "" : ", partitioned"),
        spread.toPlan(batch.best().batch(), false),
        true);
    batch.raiseByOneCluster(schedule.lowerBound());
  }
}
