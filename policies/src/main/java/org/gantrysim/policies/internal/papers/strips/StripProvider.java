package org.gantrysim.policies.internal.papers.strips;

import java.util.Set;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Park;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/** What the strip packers share as policies: they take identical platforms, and name processors. */
abstract class StripProvider extends PlannerProvider {
  static final String PAPER =
      "Bougeret, Dutot, Jansen, Robenek and Trystram, Multiple strip packing and scheduling parallel jobs in platforms";

  abstract Outcome plan(Instance batch, PlannerSettings settings, PolicyOptions options);

  /** Refuses platforms outside the model. */
  void check(Park park) {
    park.requireUniform(name());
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
  protected final Planner planner(PlannerSettings settings, PolicyOptions options) {
    return Planner.of(run -> check(run.park()), batch -> plan(batch, settings, options));
  }
}
