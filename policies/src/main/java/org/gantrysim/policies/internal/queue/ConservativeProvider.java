package org.gantrysim.policies.internal.queue;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.Predictor;
import org.gantrysim.policies.QueueOrder;
import org.gantrysim.policies.internal.PartsProvider;
import org.jspecify.annotations.Nullable;

/** Registers {@code conservative}. */
@AutoService(PolicyProvider.class)
public final class ConservativeProvider extends QueueProvider implements PartsProvider {
  public ConservativeProvider() {
    super(
        new Listing(
            "conservative",
            "Conservative backfilling: every job holds a reservation, which no other may delay.",
            "",
            "Mu'alem and Feitelson, Utilization, predictability, workloads, and user runtime estimates in scheduling the IBM SP2 with backfilling"));
  }

  @Override
  public List<PolicyOption> options() {
    return List.of(
        PartOptions.ORDER,
        ROUTE,
        SEED,
        PartOptions.PREDICT,
        PartOptions.STARVE,
        PartOptions.HALF_LIFE);
  }

  @Override
  public Policy create(
      PolicyOptions options, @Nullable QueueOrder order, @Nullable Predictor predictor) {
    Parts parts = parts(options, order, predictor);
    return routed(
        options,
        false,
        new QueuePolicy.Rule() {
          @Override
          public Policy onPools(Pools pools) {
            return new Conservative(pools, new Ranking(pools.simulation(), parts));
          }

          @Override
          public Policy onSite(Simulation simulation) {
            return new SiteConservative(simulation, parts);
          }
        });
  }
}
