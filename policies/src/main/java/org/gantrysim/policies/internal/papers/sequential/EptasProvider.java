package org.gantrysim.policies.internal.papers.sequential;

import com.google.auto.service.AutoService;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/** The policy {@code eptas}. */
@AutoService(PolicyProvider.class)
public final class EptasProvider extends PlannerProvider {
  private static final int LARGEST_EXPONENT = 100;

  public EptasProvider() {
    super(
        new Listing(
            "eptas",
            "Plans jobs of width 1 within the accuracy eps of the optimum, and proves it.",
            "(1 + eps) OPT; for objective=max-min, at least (1 - eps) OPT",
            "Jansen, Klein and Verschae, Closing the gap for makespan scheduling via sparsification techniques"));
  }

  @Override
  public String question() {
    return Questions.SEQUENTIAL;
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.ACCURACY, Trait.NAMES_PROCESSORS);
  }

  @Override
  protected List<PolicyOption> ownOptions() {
    return List.of(
        PolicyOption.choice(
            "objective",
            "minimize the largest load or the p-norm of the loads, or maximize the least load",
            "makespan",
            "norm",
            "max-min"),
        PolicyOption.of("p", "2", "the exponent of objective=norm, from 1 to 100"));
  }

  @Override
  protected Planner planner(PlannerSettings settings, PolicyOptions options) {
    String objective = options.text("objective");
    if (objective.equals("norm")) {
      BigDecimal exponent = options.number("p");
      if (exponent.compareTo(BigDecimal.ONE) < 0
          || exponent.compareTo(BigDecimal.valueOf(LARGEST_EXPONENT)) > 0) {
        throw options.refusal(
            "p", "must be from 1 to 100; for the largest load, use objective=makespan");
      }
      return new Driver(new ObjectiveEptas(exponent), settings);
    }
    if (options.isGiven("p")) {
      throw options.refusal("p", "needs objective=norm");
    }
    return new Driver(
        objective.equals("max-min") ? new ObjectiveEptas(null) : new Eptas(), settings);
  }
}
