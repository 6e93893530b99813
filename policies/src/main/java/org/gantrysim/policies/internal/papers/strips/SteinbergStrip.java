package org.gantrysim.policies.internal.papers.strips;

import com.google.auto.service.AutoService;
import org.gantrysim.engine.InputException;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Park;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Steinberg;

/**
 * Plans rigid jobs on one platform within 2 OPT, by {@link Steinberg}'s algorithm. The bound rests
 * on the work and the longest job alone, so OPT need not be contiguous.
 */
@AutoService(PolicyProvider.class)
public final class SteinbergStrip extends StripProvider {
  public SteinbergStrip() {
    super(
        new Listing(
            "steinberg",
            "Steinberg's recursive packing of one platform, with no additive term.",
            "2 OPT on one platform",
            "Steinberg, A strip-packing algorithm with absolute performance bound 2"));
  }

  @Override
  public void check(Instance run) {
    Park park = run.park();
    if (park.count() > 1) {
      throw new InputException(
          "steinberg packs one platform, not "
              + park.count()
              + (park.isUniform()
                  ? "; on identical platforms use strips-2approx"
                  : "; on unequal platforms use platforms-afptas or auto"));
    }
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return Guarantee.ratio(2);
  }

  @Override
  public void construct(Incumbent best) {
    Strips strip = Strips.of(best.batch());
    best.offerProven(
        "Steinberg's algorithm",
        Steinberg.intoStrip(strip.items(), strip.width()).toPlan(best.batch(), true));
  }
}
