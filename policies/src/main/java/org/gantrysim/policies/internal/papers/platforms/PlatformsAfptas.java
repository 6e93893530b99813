package org.gantrysim.policies.internal.papers.platforms;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;

/** Registers {@link PlatformsPlanner} as {@code platforms-afptas}. */
@AutoService(PolicyProvider.class)
public final class PlatformsAfptas extends PlannerProvider {
  public PlatformsAfptas() {
    super(
        new Listing(
            "platforms-afptas",
            "Plans rigid and moldable jobs on platforms of any sizes and speeds, by a configuration LP.",
            "(1 + eps) OPT + c pmax: "
                + statement(10, false)
                + " by default, "
                + statement(2, false)
                + " at eps=0.5, "
                + statement(10, true)
                + " with releases=ahead",
            "Bougeret, Dutot, Jansen, Robenek and Trystram, Multiple strip packing and scheduling parallel jobs in platforms, Sections 6 to 9"));
  }

  @Override
  public String question() {
    return Questions.PLATFORMS;
  }

  private static String statement(int inverseEps, boolean releases) {
    return new Accuracy(BigFraction.of(1, inverseEps), releases, Grouping.GEOMETRIC)
        .guarantee()
        .statement();
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.ACCURACY, Trait.MOLDS, Trait.RELEASES, Trait.PACKS_STRIPS);
  }

  @Override
  protected List<PolicyOption> ownOptions() {
    return List.of(Grouping.option("linear is the conference version"));
  }

  @Override
  protected Planner planner(PlannerSettings settings, PolicyOptions options) {
    return new Driver(new PlatformsPlanner(Grouping.chosenIn(options)), settings);
  }
}
