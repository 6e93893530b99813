package org.gantrysim.policies.internal.portfolio;

import com.google.auto.service.AutoService;
import java.util.Set;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/** Registers {@link Portfolio}, the planner for those who do not want to choose one. */
@AutoService(PolicyProvider.class)
public final class Auto extends PlannerProvider {
  public Auto() {
    super(
        new Listing(
            "auto",
            "Start here: runs the planners that apply, then improves the best plan until the limit.",
            "the strongest that the run proves, such as 1.004 OPT",
            ""));
  }

  @Override
  public String question() {
    return Questions.BEST;
  }

  @Override
  protected String defaultLimit() {
    return "10s";
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.ACCURACY, Trait.MOLDS, Trait.AHEAD_BY_DEFAULT);
  }

  @Override
  protected Planner planner(PlannerSettings settings, PolicyOptions options) {
    return new Portfolio(settings);
  }
}
