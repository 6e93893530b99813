package org.gantrysim.policies.internal.papers.strips;

import com.google.auto.service.AutoService;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;

/**
 * Plans rigid jobs on identical platforms within 2 OPT + pmax, in O(n log n): next-fit shelves in
 * one strip, which is then cut into equal parts. Bougeret et al., Algorithm 1 and Corollary 2.2.
 */
@AutoService(PolicyProvider.class)
public final class Nfdh extends StripProvider {
  public Nfdh() {
    super(
        new Listing(
            "nfdh",
            "Shelves of jobs, longest first; a job that does not fit opens the next shelf.",
            "2 OPT + pmax on identical platforms",
            PAPER + ", Algorithm 1"));
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return Guarantee.ratio(2).plusPmax(1);
  }

  @Override
  public void construct(Incumbent best) {
    best.offerProven("next-fit shelves", pack(Strips.of(best.batch())).toPlan(best.batch(), true));
  }

  static Packing pack(Strips strips) {
    return StripCut.spreadShelves(Shelves.nextFit(strips.items(), strips.width()), strips);
  }
}
