package org.gantrysim.policies.internal.papers.strips;

import java.util.Set;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/** What the strip packers share as policies: they take identical platforms, and name processors. */
abstract class StripProvider extends PlannerProvider implements Algorithm {
  static final String PAPER =
      "Bougeret, Dutot, Jansen, Robenek and Trystram, Multiple strip packing and scheduling parallel jobs in platforms";

  StripProvider(Listing listing) {
    super(listing);
  }

  @Override
  public void check(Instance run) {
    run.park().requireUniform(name());
  }

  @Override
  public String question() {
    return Questions.STRIPS;
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.PACKS_STRIPS);
  }

  @Override
  protected Planner planner(PlannerSettings settings, PolicyOptions options) {
    return new Driver(this, settings);
  }
}
