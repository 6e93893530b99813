package org.gantrysim.policies.internal.queue;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.Predictor;
import org.gantrysim.policies.QueueOrder;
import org.gantrysim.policies.internal.PartsProvider;
import org.jspecify.annotations.Nullable;

/** Registers {@code responsive}, which is {@code easy} with other defaults. */
@AutoService(PolicyProvider.class)
public final class ResponsiveProvider extends QueueProvider implements PartsProvider {
  public ResponsiveProvider() {
    super(
        new Listing(
            "responsive",
            "EASY with learnt run times, quick jobs first, and a bound on waiting: about half the slowdown.",
            "",
            ""));
  }

  @Override
  public List<PolicyOption> options() {
    return List.of(
        with(PartOptions.ORDER, "quickest"),
        with(PartOptions.BACKFILL_ORDER, "shortest"),
        PartOptions.HALF_LIFE,
        with(PartOptions.PREDICT, "learner"),
        with(PartOptions.SHADOW, "estimates"),
        with(PartOptions.STARVE, "auto"),
        ROUTE,
        SEED);
  }

  @Override
  public Policy create(
      PolicyOptions options, @Nullable QueueOrder order, @Nullable Predictor predictor) {
    return routed(
        options,
        false,
        new BackfillingRule(
            Backfilling.Passing.HARMLESS, parts(options, order, predictor), null, false));
  }

  private static PolicyOption with(PolicyOption option, String usual) {
    return new PolicyOption(option.name(), usual, option.choices(), option.description());
  }
}
