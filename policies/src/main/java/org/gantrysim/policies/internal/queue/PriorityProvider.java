package org.gantrysim.policies.internal.queue;

import com.google.auto.service.AutoService;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.BuiltInProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.QueueWeights;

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
          if (weights.equals(QueueWeights.PLAIN) && simulation.hasOnlyPools()) {
            // On several plain pools, the head of EASY reserves on one, and not on any.
            return new Backfilling(
                new Pools(simulation, 0, simulation.platforms().size()),
                Backfilling.Passing.HARMLESS,
                Order.ARRIVAL,
                Order.ARRIVAL,
                null);
          }
          Ranking ranking = new Ranking(simulation, weights);
          return weights.reservations() > 1
              ? new DeepBackfilling(simulation, ranking, weights.reservations())
              : new SiteBackfilling(
                  simulation,
                  Backfilling.Passing.HARMLESS,
                  Order.PRIORITY,
                  Order.PRIORITY,
                  ranking);
        });
  }
}
