package org.gantrysim.policies.internal.portfolio;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;
import org.jspecify.annotations.Nullable;

/**
 * List scheduling of rigid jobs, widest first, in O(n log n). On one platform any list gives 2 OPT
 * (Garey and Graham). On N identical ones this order gives 2 OPT + pmax: until the last job starts,
 * more than half of every platform is busy, because a job wider than half always finds room where
 * the one before it ends. Neither argument covers consecutive processors.
 */
@AutoService(PolicyProvider.class)
public final class WidestFirst extends PlannerProvider implements Algorithm {
  public WidestFirst() {
    super(
        new Listing(
            "widest-first",
            "List scheduling: start the widest job that fits. Fast, and often close to the optimum.",
            "2 OPT on one platform, 2 OPT + pmax on identical ones, none on unequal ones",
            "Garey and Graham, Bounds for multiprocessor scheduling with resource constraints"));
  }

  @Override
  public String question() {
    return Questions.CLUSTERS;
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of();
  }

  @Override
  protected Planner planner(PlannerSettings settings, PolicyOptions options) {
    return new Driver(this, settings);
  }

  @Override
  public @Nullable Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return batch.park().isUniform()
        ? Guarantee.ratio(2).plusPmax(batch.platformCount() > 1 ? 1 : 0)
        : null;
  }

  @Override
  public void construct(Incumbent best) {
    Instance batch = best.batch();
    boolean contiguous = best.settings().contiguous();
    int[] widths = batch.widths();
    best.offer(
        CheapPlans.METHOD,
        ListScheduling.plan(batch, CheapPlans.widestFirst(batch, widths), widths, contiguous));
    if (!contiguous) {
      best.prove(best.makespan());
    } else if (batch.park().isUniform()) {
      best.raise(Bounds.best(batch));
    }
  }
}
