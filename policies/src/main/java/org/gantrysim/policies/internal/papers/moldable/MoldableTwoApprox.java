package org.gantrysim.policies.internal.papers.moldable;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Set;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.Steinberg;

/**
 * Plans monotone moldable jobs and rigid ones on one platform within 2 OPT, in time O(n log m + n
 * log n). It takes the widths of Ludwig and Tiwari's estimate, and list scheduling then ends within
 * twice that estimate. Jansen and Land, "Scheduling monotone moldable jobs in linear time", Section
 * 3. On consecutive processors, Steinberg's algorithm gives the same bound.
 */
@AutoService(PolicyProvider.class)
public final class MoldableTwoApprox extends MoldableProvider {
  public MoldableTwoApprox() {
    super(
        new Listing(
            "moldable-2approx",
            "Chooses widths that balance work against the longest job, then list scheduling.",
            "2 OPT",
            PAPER + ", Section 3, after Ludwig and Tiwari"));
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.MOLDS);
  }

  @Override
  boolean takesRigidJobs() {
    return true;
  }

  @Override
  Guarantee guarantee(PlannerSettings settings) {
    return Guarantee.ratio(2);
  }

  @Override
  void construct(Curves jobs, Incumbent best) {
    boolean contiguous = best.settings().contiguous();
    Estimate estimate = Estimate.of(jobs, Estimate.EXACT);
    Instance batch = jobs.instance();
    int[] widths = estimate.widths(jobs);
    Plan plan =
        ListScheduling.plan(batch, CheapPlans.longestFirst(batch, widths), widths, contiguous);
    best.raise(estimate.lowerBound());
    offerConstructed(best, "list scheduling on balanced widths", plan);
    if (contiguous && plan.makespan() > 2 * estimate.lowerBound()) {
      offerConstructed(best, "Steinberg's algorithm", bySteinberg(batch, widths));
    }
  }

  private static Plan bySteinberg(Instance batch, int[] widths) {
    long[] durations = new long[widths.length];
    Arrays.setAll(durations, job -> batch.duration(job, 0, widths[job]));
    Packing packing = Steinberg.intoStrip(Rectangles.of(widths, durations), batch.processors(0));
    Plan plan = new Plan(batch);
    for (int job = 0; job < widths.length; job++) {
      plan.place(job, 0, packing.y(job), widths[job], packing.x(job));
    }
    return plan;
  }
}
