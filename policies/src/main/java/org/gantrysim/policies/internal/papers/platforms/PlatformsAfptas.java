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
  @Override
  public String name() {
    return "platforms-afptas";
  }

  @Override
  public String summary() {
    return "Plans rigid and moldable jobs on platforms of any sizes and speeds, by a configuration LP.";
  }

  @Override
  public String question() {
    return Questions.PLATFORMS;
  }

  @Override
  public String guarantee() {
    return "(1 + eps) OPT + c pmax: "
        + statement(10, false)
        + " by default, "
        + statement(2, false)
        + " at eps=0.5, "
        + statement(10, true)
        + " with releases=ahead";
  }

  private static String statement(int inverseEps, boolean releases) {
    return new Accuracy(BigFraction.of(1, inverseEps), releases, Grouping.GEOMETRIC)
        .guarantee()
        .statement();
  }

  @Override
  public String source() {
    return "Bougeret, Dutot, Jansen, Robenek and Trystram, Multiple strip packing and scheduling parallel jobs in platforms, Sections 6 to 9";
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
