package org.gantrysim.policies.internal.papers.clusters;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.Steinberg;

/**
 * Plans rigid jobs on N identical clusters or strips within 2 OPT, which no polynomial algorithm
 * beats unless P = NP: the {@link OneClusterAeptas} for one, spread by a {@link ClusterPartition}.
 * Jansen and Rau, "Linear Time Algorithms for Multiple Cluster Scheduling and Multiple Strip
 * Packing", Section 2. Unless it is to be pure, it first tries schedules that take O(n log n), as
 * that section advises.
 */
@AutoService(PolicyProvider.class)
public final class ClustersTwoApprox extends ClusterProvider {
  public ClustersTwoApprox() {
    super(
        new Listing(
            "clusters-2approx",
            "The best ratio that can be promised on identical platforms, with no additive term.",
            "2 OPT on identical platforms",
            PAPER + ", Theorems 1 and 2"));
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of();
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return inModel(Guarantee.ratio(2), settings);
  }

  @Override
  void construct(ClusterBatch batch) {
    int clusters = batch.clusters();
    if (clusters == 1) {
      String rule = batch.settings().contiguous() ? "Steinberg's algorithm" : CheapPlans.METHOD;
      batch.offer(
          rule + " alone, as there is one cluster",
          batch.planOf(withinTwoOnOne(batch.jobs(), batch.pair(0))),
          true);
      return;
    }
    if (!batch.settings().pure()) {
      Plan spread = batch.planOf(spread(batch, fastSchedule(batch)));
      if (Guarantee.ratio(2).certifies(spread, batch.best().lowerBound())) {
        batch.offer(
            Incumbent.CONSTRUCTION + "a fast schedule in place of the scheme, partitioned",
            spread,
            true);
        return;
      }
    }
    batch.throughScheme(
        ClusterPartition.slack(clusters),
        clusters == 2 ? TwoClusterPartition.secondWidth(batch.width()) : batch.width(),
        schedule -> spread(batch, schedule));
  }

  /** Any jobs on one cluster, within 2 max(pmax, work / m): Garey and Graham, or Steinberg. */
  static Packing withinTwoOnOne(Rectangles jobs, ClusterPair target) {
    return target.contiguous()
        ? Steinberg.intoStrip(jobs, target.width())
        : WarmStart.byLists(jobs, target);
  }

  /** For N = 2 the jobs that end after the last start may be too wide, so none is set apart. */
  private static SplitSchedule fastSchedule(ClusterBatch batch) {
    Packing packing =
        batch.settings().contiguous()
            ? WarmStart.byLists(batch.jobs(), batch.pair(0))
            : ThreeHalvesSchedule.of(batch.jobs(), batch.width()).packing();
    return batch.clusters() == 2
        ? new SplitSchedule(packing, new int[0])
        : SplitSchedule.atLastStart(packing);
  }

  private static Packing spread(ClusterBatch batch, SplitSchedule schedule) {
    return batch.clusters() == 2
        ? new TwoClusterPartition(schedule, batch.width())
            .spread(jobs -> withinTwoOnOne(jobs, batch.pair(0)))
        : ClusterPartition.withinTwo(schedule, batch.clusters());
  }
}
