package org.gantrysim.policies.internal.papers.strips;

import com.google.auto.service.AutoService;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;

/**
 * Plans rigid jobs on identical platforms within 1.7 OPT + pmax, in O(n log n): first-fit shelves
 * in one strip, which is then cut into equal parts. Bougeret et al., Algorithm 1 and Corollary 2.2.
 * The ratio comes from weights on the jobs that run at one time, so OPT need not be contiguous.
 */
@AutoService(PolicyProvider.class)
public final class Ffdh extends StripProvider {
  public Ffdh() {
    super(
        new Listing(
            "ffdh",
            "Shelves of jobs, longest first; each job takes the first shelf with room.",
            "1.7 OPT + pmax on identical platforms",
            PAPER + ", Algorithm 1"));
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return Guarantee.ratio(BigFraction.of(17, 10)).plusPmax(1);
  }

  @Override
  public void construct(Incumbent best) {
    best.offerProven("first-fit shelves", pack(Strips.of(best.batch())).toPlan(best.batch(), true));
  }

  static Packing pack(Strips strips) {
    return StripCut.spreadShelves(Shelves.firstFit(strips.items(), strips.width()), strips);
  }
}
