package org.gantrysim.policies.internal.queue;

import com.google.auto.service.AutoService;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;

/** Registers {@code conservative}. */
@AutoService(PolicyProvider.class)
public final class ConservativeProvider extends QueueProvider {
  public ConservativeProvider() {
    super(
        new Listing(
            "conservative",
            "Conservative backfilling: every job holds a reservation, which no other may delay.",
            "",
            "Mu'alem and Feitelson, Utilization, predictability, workloads, and user runtime estimates in scheduling the IBM SP2 with backfilling"));
  }

  @Override
  public Policy create(PolicyOptions options) {
    Order order = order(options, ORDER);
    return routed(
        options,
        false,
        new QueuePolicy.Rule() {
          @Override
          public Policy onPools(Pools pools) {
            return new Conservative(pools, order);
          }

          @Override
          public Policy onSite(Simulation simulation) {
            return new SiteConservative(simulation, order);
          }
        });
  }
}
