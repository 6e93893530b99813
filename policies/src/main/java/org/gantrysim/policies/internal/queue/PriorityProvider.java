package org.gantrysim.policies.internal.queue;

import com.google.auto.service.AutoService;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.BuiltInProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.QueueWeights;
import org.gantrysim.policies.internal.queue.orders.WeightedOrder;

/** Registers {@code priority}. */
@AutoService(PolicyProvider.class)
public final class PriorityProvider extends BuiltInProvider {
  public PriorityProvider() {
    super(
        new Listing(
            "priority",
            "Backfilling in the order, and with the reservations, of the site's queue block, which calibrate fits.",
            "",
            "Jackson, Snell and Clement, Core algorithms of the Maui scheduler"));
  }

  @Override
  public String question() {
    return Questions.QUEUE;
  }

  @Override
  public Policy create(PolicyOptions options) {
    return new DeferredPolicy(
        simulation -> {
          QueueWeights weights = QueueWeights.of(simulation.site());
          Parts parts =
              new Parts(
                  weights.equals(QueueWeights.PLAIN)
                      ? new Parts.Sorting(Order.ARRIVAL, null)
                      : new Parts.Sorting(new WeightedOrder(weights)));
          if (weights.reservations() > 1) {
            return new DeepBackfilling(
                simulation, new Ranking(simulation, parts), weights.reservations());
          }
          BackfillingRule rule =
              new BackfillingRule(Backfilling.Passing.HARMLESS, parts, null, false);
          return parts.isPlain() && simulation.hasOnlyPools()
              ? rule.onPools(new Pools(simulation, 0, simulation.platforms().size()))
              : rule.onSite(simulation);
        });
  }
}
