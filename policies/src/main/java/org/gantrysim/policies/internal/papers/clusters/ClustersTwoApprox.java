package org.gantrysim.policies.internal.papers.clusters;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.Steinberg;

/**
 * Plans rigid jobs on N identical clusters or strips within 2 OPT, which no polynomial algorithm
 * beats unless P = NP: the {@link OneClusterAeptas} for one, spread by a {@link Partition}. Jansen
 * and Rau, "Linear Time Algorithms for Multiple Cluster Scheduling and Multiple Strip Packing",
 * Section 2. Unless it is to be pure, it first tries schedules that take O(n log n), as that
 * section advises.
 */
@AutoService(PolicyProvider.class)
public final class ClustersTwoApprox extends ClusterProvider {
  @Override
  public String name() {
    return "clusters-2approx";
  }

  @Override
  public String summary() {
    return "The best ratio that can be promised on identical platforms, with no additive term.";
  }

  @Override
  public String guarantee() {
    return "2 OPT on identical platforms";
  }

  @Override
  public String source() {
    return PAPER + ", Theorems 1 and 2";
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of();
  }

  @Override
  Outcome plan(Batch batch) {
    Guarantee guarantee = batch.inThisModel(Guarantee.ratio(2));
    if (batch.settings().pure()) {
      return construct(batch, guarantee);
    }
    Plan fast = batch.fastPlan();
    if (guarantee.certifies(fast, batch.bound())) {
      return Outcome.proven(fast, guarantee);
    }
    if (batch.clusters() > 1) {
      Plan spread = batch.planOf(spread(batch, fastSchedule(batch)));
      if (guarantee.certifies(spread, batch.bound())) {
        return batch.orBetter(Outcome.proven(spread, guarantee), fast);
      }
    }
    return batch.orBetter(construct(batch, guarantee), fast);
  }

  /** Any jobs on one cluster, within 2 max(pmax, work / m): Garey and Graham, or Steinberg. */
  static Packing withinTwoOnOne(Rectangles jobs, ClusterPair target) {
    return target.contiguous()
        ? Steinberg.intoStrip(jobs, target.width())
        : WarmStart.byLists(jobs, target);
  }

  private static Outcome construct(Batch batch, Guarantee guarantee) {
    int clusters = batch.clusters();
    if (clusters == 1) {
      return Outcome.proven(batch.planOf(withinTwoOnOne(batch.jobs(), batch.target(0))), guarantee);
    }
    return batch.throughScheme(
        Partition.slack(clusters),
        clusters == 2 ? TwoClusterPartition.secondWidth(batch.width()) : batch.width(),
        schedule -> spread(batch, schedule),
        guarantee);
  }

  /** For N = 2 the jobs that end after the last start may be too wide, so none is set apart. */
  private static SplitSchedule fastSchedule(Batch batch) {
    Packing packing =
        batch.settings().contiguous()
            ? WarmStart.byLists(batch.jobs(), batch.target(0))
            : ThreeHalvesSchedule.of(batch.jobs(), batch.width()).packing();
    return batch.clusters() == 2
        ? new SplitSchedule(packing, new int[0])
        : SplitSchedule.atLastStart(packing);
  }

  private static Packing spread(Batch batch, SplitSchedule schedule) {
    return batch.clusters() == 2
        ? new TwoClusterPartition(schedule, batch.width())
            .spread(jobs -> withinTwoOnOne(jobs, batch.target(0)))
        : Partition.withinTwo(schedule, batch.clusters());
  }
}
