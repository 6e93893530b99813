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
import org.gantrysim.policies.internal.queue.Backfilling.Passing;
import org.jspecify.annotations.Nullable;

/** Registers {@code easy}. */
@AutoService(PolicyProvider.class)
public final class EasyProvider extends QueueProvider implements PartsProvider {
  private static final PolicyOption TIES =
      PolicyOption.choice(
          "ties",
          "Decide once an instant, or after each event as the pyss simulator does.",
          "instant",
          "pyss");

  public EasyProvider() {
    super(
        new Listing(
            "easy",
            "EASY backfilling: a job may pass if it does not delay the head of the queue.",
            "",
            "Lifka, The ANL/IBM SP scheduling system"));
  }

  @Override
  public List<PolicyOption> options() {
    return List.of(
        PartOptions.ORDER,
        PartOptions.BACKFILL_ORDER,
        ROUTE,
        SEED,
        MOLD,
        EFFICIENCY,
        TIES,
        PartOptions.PREDICT,
        PartOptions.SHADOW,
        PartOptions.STARVE,
        PartOptions.HALF_LIFE);
  }

  @Override
  public Policy create(
      PolicyOptions options, @Nullable QueueOrder order, @Nullable Predictor predictor) {
    Molding molding = molding(options);
    boolean pyss = options.text(TIES.name()).equals("pyss");
    return routed(
        options,
        molding != null,
        new BackfillingRule(Passing.HARMLESS, parts(options, order, predictor), molding, pyss));
  }
}
